// Values as text, and text as values.
import { nameOf } from '../names/paths.js';
import { Duration, durationInWords, Moment } from './dates.js';
import { spend, spendOnText } from './limits.js';
import { asLink, entriesOf, Fields, LinkValue, type Value } from './values.js';

/** Where the two languages spell values differently. */
export interface Spelling {
  nothing: string;
  date: (moment: Moment) => string;
  locale: string;
}

export function linkLabel({ path, look }: LinkValue): string {
  const name = nameOf(path).replace(/\.md$/, '');
  return look.label ?? (look.subpath ? `${name} > ${look.subpath}` : name);
}

function linkTarget({ path, look }: LinkValue): string {
  return look.subpath ? `${path}#${look.subpath}` : path;
}

function spell(value: Value, spelling: Spelling): string {
  if (value === null) return spelling.nothing;
  if (value instanceof Moment) return spelling.date(value);
  if (value instanceof Duration) return durationInWords(value, spelling.locale);
  if (Array.isArray(value)) return joinValues(value, ', ', spelling);
  const link = asLink(value);
  if (link) return `${link.look.isEmbed ? '!' : ''}[[${linkTarget(link)}|${linkLabel(link)}]]`;
  if (!(value instanceof Fields)) return typeof value === 'function' ? '' : String(value);
  const entries = entriesOf(value).map(([name, field]) => `${name}: ${toText(field, spelling)}`);
  return `{ ${entries.join(', ')} }`;
}

/** Markdown, so that a link is still one when it has been joined to other text. */
export function toText(value: Value, spelling: Spelling): string {
  if (typeof value === 'string') return value;
  spend(1);
  const text = spell(value, spelling);
  spendOnText(text.length);
  return text;
}

export function joinValues(list: Value[], separator: string, spelling: Spelling): string {
  const texts = list.map((item) => toText(item, spelling));
  spendOnText(texts.reduce((length, text) => length + text.length + separator.length, 0));
  return texts.join(separator);
}

export function repeatText(text: string, times: number): string {
  const count = Math.max(0, Math.floor(times));
  spendOnText(text.length * count);
  return text.repeat(count);
}

export function replaceText(text: string, sought: string, replacement: string): string {
  const pieces = text.split(sought);
  spendOnText(text.length + pieces.length * replacement.length);
  return pieces.join(replacement);
}

export function roundTo(value: number, digits: number): number {
  return digits >= 1 ? Number(value.toFixed(Math.min(digits, 100))) : Math.round(value);
}
