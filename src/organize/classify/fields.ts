// Finds "label: value" pairs in all the forms that infoboxes and stat blocks take.
import { isMapping } from '../../settings/properties.js';
import { BOLD, withoutBold, type BodyOutline, type Line } from './body-outline.js';

/** From a plain label to its first value. */
export type Fields = Map<string, string>;

const LONGEST_LABEL = 32;
const LONGEST_LINE = 600;
/** With more rows than this, a header names columns of a list, and not the fields of one thing. */
const MOST_RECORD_ROWS = 4;

/** `Range: 60 ft.; Duration = 1 hour` */
const LABELLED =
  /(?:^|[;|,·•] ?|\. )(\p{L}[\p{L} .&/_'’-]{0,31})(?: ?\([^()]{0,20}\))? ?[:=] ?(?=([^;|·•]{1,80}))/gu;
/** `AC 15, Hit Points 22, Agility d6` */
const LABEL_THEN_NUMBER =
  /(?<=^|[,;:|·•(] ?|[\d)] )(\p{Lu}[\p{L}.]{0,14}(?: \p{L}{2,12})?|hp) ?([+−–-]?d?\d+)(?!\p{L}{3})/gu;
/** `6 HP, 1 Armor, 12 STR` */
const NUMBER_THEN_LABEL =
  /(?<=^|[,;:|·•(] ?|[\p{L})] )(\d+) ?(\p{Lu}\p{L}{1,9}|hp|armou?r)(?= ?[,;|·•)]| \d|$)/gu;

/** `  - "hp": !!int "90"`, as in the YAML or JSON of a fenced stat block. */
const DATA_LINE = /^(?:- )?"?([\p{L}_][\p{L}_ -]{0,31})"?: (?:!!\w+ )?["']?(.*?)["']?,?$/u;

/** `Hit_Points:`, `hitPoints` and `Hit Points (HP)` all give `hit points`. */
export function plainLabel(text: string): string {
  const spaced = text.replace(/\([^()]*\)/g, ' ').replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ');
  return (spaced.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []).join(' ');
}

/** A number or dice, as opposed to the explanation that a rule page puts after the same label. */
export function isStatValue(value: string): boolean {
  return /^[\s(+−–-]*(?:d?\d|[½¼⅛●•☐])/i.test(value);
}

function add(fields: Fields, label: string, value: string): void {
  if (label.length > LONGEST_LABEL * 2) return;
  const [key, text] = [plainLabel(label), value.replace(/^[\s:.=]+|^[–—-] /, '').trim()];
  if (key.length > LONGEST_LABEL || !/\p{L}/u.test(key) || text === '') return;
  const earlier = fields.get(key);
  if (earlier === undefined || (!isStatValue(earlier) && isStatValue(text)))
    fields.set(key, text.slice(0, 200));
}

function addProperties(fields: Fields, properties: unknown, depth = 0): void {
  if (Array.isArray(properties) && depth < 3) {
    for (const item of properties) addProperties(fields, item, depth + 1);
  }
  if (!isMapping(properties) || depth > 3) return;
  for (const [key, value] of Object.entries(properties)) {
    const values = isMapping(value) ? Object.values(value) : [value].flat();
    add(
      fields,
      key,
      values.map((item) => (typeof item === 'object' && item ? '…' : (item ?? ''))).join(', '),
    );
    addProperties(fields, value, depth + 1);
  }
}

/** One cell may hold several labels, one above the other, and the next cell their values. */
function addStacked(fields: Fields, left: string, right: string): boolean {
  const [labels, values] = [left.split(/\s*\n\s*/), right.split(/\s*\n\s*/)];
  const isStacked = labels.length > 1 && labels.length === values.length && values.every(isStatValue);
  if (isStacked) labels.forEach((label, at) => add(fields, label, values[at] ?? ''));
  return isStacked;
}

function addTable(fields: Fields, rows: string[][]): void {
  const filled = rows.filter((row) => row.some(Boolean));
  filled.forEach((row, at) => {
    const below = filled[at + 1];
    const headsNumbers = below?.length === row.length && below.every(isStatValue) && !row.some(isStatValue);
    const headsRecord = at === 0 && filled.length <= MOST_RECORD_ROWS && row.length > 2;
    if (below && (headsRecord || (headsNumbers && (at > 0 || filled.length <= MOST_RECORD_ROWS)))) {
      row.forEach((label, column) => add(fields, label, below[column] ?? ''));
    }
    for (let column = 0; column + 1 < row.length; column++) {
      // In a wide row, labels and values may take turns.
      const [label = '', value = ''] = row.slice(column, column + 2);
      if (addStacked(fields, label, value)) continue;
      if (column === 0 || (isStatValue(value) && (at > 0 || filled.length === 1) && label.length < 16))
        add(fields, label, value);
    }
  });
}

function addLine(fields: Fields, { text, isHeading, isCode }: Line, next: Line | undefined): void {
  const runs = text.slice(0, LONGEST_LINE).split(BOLD);
  const line = runs.join('');
  const standsAlone = isHeading || (runs.length === 3 && runs[0] === '' && /^:?$/.test(runs[2] ?? ''));
  if (standsAlone && next && !next.isHeading && next.text.length < 40 && !next.text.startsWith(BOLD)) {
    add(fields, line, withoutBold(next.text));
  }
  for (let at = 1; at < runs.length; at += 2) {
    // A bold word in the middle of a sentence is only stressed.
    const isStressed =
      /\p{Ll} $/u.test(runs[at - 1] ?? '') && at === 1 && !`${runs[at]}${runs[at + 1]?.[0]}`.includes(':');
    if (!isStressed) add(fields, runs[at] ?? '', runs[at + 1] ?? '');
  }
  const [, key, data] = (isCode && DATA_LINE.exec(line)) || [];
  if (key && data) return add(fields, key, data);
  for (const [, label = '', value = ''] of line.matchAll(LABELLED)) add(fields, label, value);

  const leading = [...line.matchAll(LABEL_THEN_NUMBER)].map(
    ([, label = '', value = '']) => [label, value] as const,
  );
  const trailing = [...line.matchAll(NUMBER_THEN_LABEL)].map(
    ([, value = '', label = '']) => [label, value] as const,
  );
  const pairs = trailing.length > leading.length ? trailing : leading;
  if (pairs.length > 1 || line.length < 50) for (const [label, value] of pairs) add(fields, label, value);
}

export function findFields(properties: unknown, { lines, tables }: BodyOutline): Fields {
  const fields: Fields = new Map();
  addProperties(fields, properties);
  for (const rows of tables) addTable(fields, rows);
  lines.forEach((line, at) => addLine(fields, line, lines[at + 1]));
  return fields;
}
