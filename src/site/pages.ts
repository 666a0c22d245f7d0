// Makes the graph's pages and files, with their names.
import { isShown, type Fate } from '../privacy/fate.js';
import { FOLDER_PAGE_NAMES, isHandWrittenPage } from '../names/file-kinds.js';
import { folderPageRank, NOT_FOUND_PATH, pageOutput } from '../names/output-paths.js';
import { nameOf, withoutExtension, type SourcePath } from '../names/paths.js';
import { readableName, sortKeyOf } from '../names/titles.js';
import { ownTitle } from '../page/parsed-page.js';
import type { PublishedText } from '../privacy/decide.js';
import type { SourceFile } from '../source/source-file.js';
import type { Asset, Folder, Page } from './graph.js';

function titleFromName(source: SourcePath, folder: Folder): string {
  const name = withoutExtension(nameOf(source)).replace(/\.excalidraw$/i, '');
  const standsForFolder = FOLDER_PAGE_NAMES.includes(name.toLowerCase()) && folderPageRank(source) < Infinity;
  return standsForFolder ? folder.title : readableName(name);
}

export function createPage({ path, fate, facts, ownFacts }: PublishedText, folder: Folder): Page {
  const { settings } = facts;
  const output = pageOutput(path);
  const title = ownTitle(facts) ?? titleFromName(path, folder);
  const label = settings.menuLabel ?? title;
  const isMenu = facts.menuHtml !== undefined;
  const hasNothingToList =
    isMenu || settings.redirect !== undefined || settings.isSnippet || output === NOT_FOUND_PATH;
  const listed = fate.isListed === true && !hasNothingToList;
  return {
    kind: 'page',
    path,
    fate,
    facts,
    ownFacts,
    destinations: [],
    output,
    folder,
    title,
    label,
    sortKey: sortKeyOf(settings.sortAs ?? label, settings.order),
    hidden: fate.isHidden === true || hasNothingToList,
    listed,
    searchable: listed && isShown(fate) && !settings.noSearch && folder.searchable,
    redirect: undefined,
    forwardsTo: undefined,
    tags: [],
    backlinks: [],
  };
}

/** For a folder's own page. Any other README keeps that name, which tells it from the folder. */
export function nameReadme(page: Page, folderTitle: string): void {
  if (ownTitle(page.facts) || withoutExtension(nameOf(page.path)).toLowerCase() !== 'readme') return;
  page.title = folderTitle;
  page.label = page.facts.settings.menuLabel ?? folderTitle;
}

export function createAsset(file: SourceFile, fate: Fate): Asset {
  const { path } = file;
  const title = isHandWrittenPage(path) ? readableName(withoutExtension(nameOf(path))) : nameOf(path);
  return { kind: 'file', path, file, fate, output: path, title, label: title, sortKey: sortKeyOf(title) };
}
