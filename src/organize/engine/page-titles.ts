// The titles that pages give themselves, and a way to keep one that came from a file's name.
import { isDeepStrictEqual } from 'node:util';
import { isUnicode } from '../../encoding/decode.js';
import { parseMarkdown } from '../../markdown/parse-markdown.js';
import { FOLDER_PAGE_NAMES } from '../../names/file-kinds.js';
import { folderPageRank } from '../../names/output-paths.js';
import { PageOutline } from '../../page/page-outline.js';
import { folderOf, nameOf, withoutExtension, type SourcePath } from '../../names/paths.js';
import { readableName } from '../../names/titles.js';
import { textProperty } from '../../settings/properties.js';
import { parseWikitextPage } from '../../wikitext/site-page.js';
import { revised, type SourceDocument } from './documents.js';
import { applyEdits, offsetOfLine, quoted, withPlainLineEnds, type TextEdit } from './exact-text.js';
import type { SettingsByFolder } from './folder-settings.js';
import { privacyOf } from './layout-privacy.js';

const PLAIN_HEADING = /^\n*# ([\p{L}\p{N} ,']+)(?:\n|$)/u;
/** Most bodies that open otherwise need no parsing to see that they have no title. */
const MAY_OPEN_WITH_HEADING = /^\s*(?:#(?!#)|[<=[_]|%%|(?:.+\n){1,5} *=+ *(?:\n|$))/;

const headings = new WeakMap<SourceDocument, string>();

function openingHeading({ path, format, text, bodyStart }: SourceDocument): string {
  const body = withPlainLineEnds(text.slice(bodyStart));
  const plain = format === 'markdown' ? PLAIN_HEADING.exec(body)?.[1] : undefined;
  if (plain !== undefined) return plain.trim();
  if (!MAY_OPEN_WITH_HEADING.test(body)) return '';
  const outline = new PageOutline(path);
  if (format === 'wikitext') parseWikitextPage(body, outline, 1);
  else parseMarkdown(body, outline);
  return outline.openingHeading ?? '';
}

export function ownTitleOf(page: SourceDocument): string | undefined {
  if (!page.settings || page.settings.title !== undefined) return page.settings?.title;
  const heading = headings.get(page) ?? openingHeading(page);
  headings.set(page, heading);
  return heading || undefined;
}

export function givenTitleOf(folder: SourcePath, folders: SettingsByFolder): string | undefined {
  const { properties } = folders.of(folder);
  return textProperty(properties, 'label') ?? textProperty(properties, 'title');
}

/** Undefined for the front page, whose title is the site's name. */
export function titleFromPath(path: SourcePath, folders: SettingsByFolder): string | undefined {
  const name = withoutExtension(nameOf(path));
  const standsForFolder = FOLDER_PAGE_NAMES.includes(name.toLowerCase()) && folderPageRank(path) < Infinity;
  if (!standsForFolder) return readableName(name);
  if (folderOf(path) === '') return undefined;
  return givenTitleOf(folderOf(path), folders) ?? readableName(nameOf(folderOf(path)));
}

function titleLine(title: string, { language = 'yaml', encoding }: SourceDocument): string {
  if (language === 'toml') return `title = ${quoted(title, encoding)}`;
  if (language === 'json') return `"title": ${quoted(title, encoding)},`;
  const isPlain = /^\p{L}[\p{L}\p{N} ,.'’()-]*$/u.test(title) && !/^(?:true|false|null)$/i.test(title);
  return `title: ${isPlain && isUnicode(encoding) ? title : quoted(title, encoding)}`;
}

function placeOfTitle({ format, language, text, headerStart }: SourceDocument): number {
  if (format === 'yaml' && /^---\s*$/m.exec(text)?.index === 0) return offsetOfLine(text, 2);
  const brace = language === 'json' ? /^\s*\{(?:[ \t]*\r?\n)?/.exec(text.slice(headerStart))?.[0] : undefined;
  return headerStart + (brace?.length ?? 0);
}

/** Writes the title into the front matter. Undefined where that would not be read back as meant. */
export function titleEdit(page: SourceDocument, title: string): TextEdit | undefined {
  const lineEnd = /\r\n?|\n/.exec(page.text)?.[0] ?? '\n';
  const line = titleLine(title, page) + lineEnd;
  const start = placeOfTitle(page);
  const text = page.format === 'yaml' || page.bodyStart > 0 ? line : `---${lineEnd}${line}---${lineEnd}`;
  const edit = { start, end: start, text };
  const titled = revised(page, page.path, applyEdits(page.text, [edit]));
  const isAsPrivate = isDeepStrictEqual(privacyOf(titled), privacyOf(page));
  return titled.settings?.title === title && isAsPrivate ? edit : undefined;
}
