// Makes the graph's pages and files, with their names.
import { Fingerprint } from '../algorithms/fingerprint.js';
import type { SourceFile } from '../source/source-file.js';
import type { Asset, Folder, Page, Text } from './graph.js';
import { folderPageRank, NOT_FOUND_PATH, pageOutput } from '../names/output-paths.js';
import { FOLDER_PAGE_NAMES } from '../names/file-kinds.js';
import type { ParsedPage, PageSummary } from '../page/parsed-page.js';
import { nameOf, withoutExtension, type SourcePath } from '../names/paths.js';
import { readableName, sortKeyOf } from '../names/titles.js';

/** The title that a page gives itself, as opposed to one taken from its file name. */
export function ownTitle(page: Pick<PageSummary, 'settings' | 'openingHeading'>): string | undefined {
  return page.settings.title ?? (page.openingHeading || undefined);
}

function titleFromName(source: SourcePath, folder: Folder): string {
  const name = withoutExtension(nameOf(source));
  const standsForFolder = FOLDER_PAGE_NAMES.includes(name.toLowerCase()) && folderPageRank(source) < Infinity;
  return standsForFolder ? folder.title : readableName(name);
}

export function createText(file: SourceFile, parsed: ParsedPage, folder: Folder): Text {
  return { file, parsed, passwords: parsed.passwords ?? folder.passwords, destinations: [], key: undefined };
}

export function createPage({ file, parsed, passwords }: Text, folder: Folder): Page {
  const { settings } = parsed;
  const output = pageOutput(file.path);
  const title = ownTitle(parsed) ?? titleFromName(file.path, folder);
  const label = (!passwords && settings.menuLabel) || title;
  const sortKey = sortKeyOf((!passwords && settings.sortAs) || label);
  const hidden =
    settings.hidden || (!passwords && settings.redirect !== undefined) || output === NOT_FOUND_PATH;
  const listed = !hidden && folder.listed;
  const identity = new Fingerprint().text(file.path).text(title).text(label).text(sortKey);
  return {
    kind: 'page',
    file,
    parsed,
    passwords,
    destinations: [],
    key: undefined,
    output,
    folder,
    title,
    label,
    sortKey,
    identity: identity.number(passwords ? 1 : 0).value,
    hidden,
    listed,
    searchable: listed && !passwords && !settings.noSearch && folder.searchable,
    redirect: undefined,
    tags: [],
    backlinks: [],
    embedders: [],
    citers: [],
  };
}

export function createAsset(file: SourceFile, title: string): Asset {
  const identity = new Fingerprint().text(file.path).value;
  return { kind: 'file', file, output: file.path, title, label: title, sortKey: sortKeyOf(title), identity };
}
