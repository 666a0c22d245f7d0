// Data as readable HTML: for YAML pages, and for `render-frontmatter`.
import { escapeHtml } from '../html/escape.js';
import { isMapping, withoutPasswords, type Properties } from '../settings/properties.js';

/** More columns than this read better as one table a record. */
const MOST_COLUMNS = 8;

/** Keys that steer the generator, and are not part of what a page says. */
const CONTROL_KEY =
  /^(?:title|template|draft|hidden|no[-_]?(?:search|header|footer)|redirect|alias(?:es)?|menu-.*|(?:generate-)?auto-index.*|render-frontmatter|specialCharacters)$/i;

const TAG_KEY = /^(?:tags|categories)$/i;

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

/** What a YAML page shows of its documents. Only the first has settings, and the theme shows its tags. */
export function shownDocuments(documents: unknown[]): unknown[] {
  return documents.map((document, at) => {
    if (!isMapping(document)) return document;
    const data = withoutPasswords(document);
    return at === 0 ? withoutKeys(withoutControlKeys(data), TAG_KEY) : data;
  });
}

function scalarHtml(value: unknown): string {
  const text = escapeHtml(String(value ?? '').trimEnd());
  return /^https?:\/\/\S+$/.test(text) ? `<a href="${text}">${text}</a>` : text.replaceAll('\n', '<br>\n');
}

function mappingHtml(mapping: Properties): string {
  const rows = Object.entries(mapping).map(([key, value]) => {
    return `<tr><th scope="row">${escapeHtml(key)}</th><td>${dataHtml(value)}</td></tr>\n`;
  });
  return rows.length > 0 ? `<table class="data">\n<tbody>\n${rows.join('')}</tbody>\n</table>\n` : '';
}

function recordsHtml(records: Properties[], columns: string[]): string {
  const head = columns.map((column) => `<th scope="col">${escapeHtml(column)}</th>`).join('');
  const rows = records.map((record) => {
    const cells = columns.map((column) => (Object.hasOwn(record, column) ? dataHtml(record[column]) : ''));
    return `<tr><td>${cells.join('</td><td>')}</td></tr>\n`;
  });
  return `<table class="data">\n<thead><tr>${head}</tr></thead>\n<tbody>\n${rows.join('')}</tbody>\n</table>\n`;
}

function listHtml(items: unknown[]): string {
  if (items.length === 0) return '';
  if (items.length > 1 && items.every(isMapping)) {
    const columns = [...new Set(items.flatMap(Object.keys))];
    if (columns.length > 0 && columns.length <= MOST_COLUMNS) return recordsHtml(items, columns);
  }
  return `<ul class="data">\n${items.map((item) => `<li>${dataHtml(item)}</li>\n`).join('')}</ul>\n`;
}

export function dataHtml(value: unknown): string {
  if (Array.isArray(value)) return listHtml(value);
  return isMapping(value) ? mappingHtml(value) : scalarHtml(value);
}

/** The words of the same data, for search. */
export function dataText(value: unknown): string {
  if (Array.isArray(value)) return value.map(dataText).join('\n');
  if (!isMapping(value)) return String(value ?? '');
  return Object.entries(value)
    .map(([key, child]) => `${key}: ${dataText(child)}`)
    .join('\n');
}
