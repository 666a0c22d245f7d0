// Data as readable HTML: for YAML pages, and for `render-frontmatter`.
import { oneOf } from '../algorithms/patterns.js';
import { escapeHtml } from '../html/escape.js';
import { isMapping, withoutPasswords, type Properties } from '../settings/properties.js';

/** More columns than this read better as one table a record. */
const MOST_COLUMNS = 8;

/** Keys that steer the generator, and are not part of what a page says. */
const CONTROL_KEY = oneOf(
  `title template draft hidden no[-_]?(?:search|header|footer) redirect alias(?:es)? menu-.*
  (?:generate-)?auto-index.* render-frontmatter specialCharacters`,
  'i',
);

const TAG_KEY = /^(?:tags|categories)$/i;

/** What other tools and their plugins keep in a note, and what the theme shows in its own place. */
const HOUSEKEEPING_KEY = oneOf(
  `css-?class(?:es)? permalink redirect_from publish public private visibility unlisted lang dir
  date u?id order nav_order sidebar_.* snippet icon banner(?:[-_].*)?
  (?:dg|excalidraw|kanban|bc)-.* obsidian.*Mode`,
  'i',
);

/** Gives the HTML of a text that holds links, and undefined for any other. */
type LinkWriter = (text: string) => string | undefined;

/** A key that holds records steers nothing, whatever its name: it is data. */
function withoutKeys(properties: Properties, pattern: RegExp): Properties {
  const entries = Object.entries(properties);
  return Object.fromEntries(
    entries.filter(([key, value]) => !pattern.test(key) || [value].flat().some(isMapping)),
  );
}

export function withoutControlKeys(properties: Properties): Properties {
  return withoutKeys(properties, CONTROL_KEY);
}

function isFilledIn(value: unknown): boolean {
  return Array.isArray(value) ? value.some(isFilledIn) : value !== null && value !== '';
}

function withoutListOfOne(value: unknown): unknown {
  return Array.isArray(value) && value.length === 1 ? value[0] : value;
}

/** What a note shows of its properties without being asked. */
export function noteProperties(properties: Properties): Properties {
  const told = withoutKeys(withoutKeys(withoutControlKeys(properties), TAG_KEY), HOUSEKEEPING_KEY);
  const filled = Object.entries(told).filter(([, value]) => isFilledIn(value));
  return Object.fromEntries(filled.map(([key, value]) => [key, withoutListOfOne(value)]));
}

/** What a YAML page shows of its documents. Only the first has settings, and the theme shows its tags. */
export function shownDocuments(documents: unknown[]): unknown[] {
  return documents.map((document, at) => {
    if (!isMapping(document)) return document;
    const data = withoutPasswords(document);
    return at === 0 ? withoutKeys(withoutControlKeys(data), TAG_KEY) : data;
  });
}

function scalarHtml(value: unknown, linked?: LinkWriter): string {
  const html = typeof value === 'string' ? linked?.(value) : undefined;
  if (html !== undefined) return html;
  const text = escapeHtml(String(value ?? '').trimEnd());
  return /^https?:\/\/\S+$/.test(text) ? `<a href="${text}">${text}</a>` : text.replaceAll('\n', '<br>\n');
}

function mappingHtml(mapping: Properties, linked?: LinkWriter): string {
  const rows = Object.entries(mapping).map(([key, value]) => {
    return `<tr><th scope="row">${escapeHtml(key)}</th><td>${dataHtml(value, linked)}</td></tr>\n`;
  });
  return rows.length > 0 ? `<table class="data">\n<tbody>\n${rows.join('')}</tbody>\n</table>\n` : '';
}

function recordsHtml(records: Properties[], columns: string[], linked?: LinkWriter): string {
  const head = columns.map((column) => `<th scope="col">${escapeHtml(column)}</th>`).join('');
  const rows = records.map((record) => {
    const cells = columns.map((column) =>
      Object.hasOwn(record, column) ? dataHtml(record[column], linked) : '',
    );
    return `<tr><td>${cells.join('</td><td>')}</td></tr>\n`;
  });
  return `<table class="data">\n<thead><tr>${head}</tr></thead>\n<tbody>\n${rows.join('')}</tbody>\n</table>\n`;
}

function listHtml(items: unknown[], linked?: LinkWriter): string {
  if (items.length === 0) return '';
  if (items.length > 1 && items.every(isMapping)) {
    const columns = [...new Set(items.flatMap(Object.keys))];
    if (columns.length > 0 && columns.length <= MOST_COLUMNS) return recordsHtml(items, columns, linked);
  }
  return `<ul class="data">\n${items.map((item) => `<li>${dataHtml(item, linked)}</li>\n`).join('')}</ul>\n`;
}

export function dataHtml(value: unknown, linked?: LinkWriter): string {
  if (Array.isArray(value)) return listHtml(value, linked);
  return isMapping(value) ? mappingHtml(value, linked) : scalarHtml(value, linked);
}

/** The words of the same data, for search. */
export function dataText(value: unknown): string {
  if (Array.isArray(value)) return value.map(dataText).join('\n');
  if (!isMapping(value)) return String(value ?? '');
  return Object.entries(value)
    .map(([key, child]) => `${key}: ${dataText(child)}`)
    .join('\n');
}
