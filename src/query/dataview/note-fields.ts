// A note as Dataview sees it: front matter, inline fields, `file`, and its tasks.
import { nameOf } from '../../names/paths.js';
import type { InlineField, ListItem } from '../../page/query-facts.js';
import { findWikilinks } from '../../page/wikilink.js';
import { InputError } from '../../problems/problems.js';
import { isMapping } from '../../settings/properties.js';
import { Moment, readDuration, readMoment } from '../dates.js';
import { COMMON_FILE_FIELDS, type FieldReader, type RowReaders } from '../file-fields.js';
import { tagAndParents, withoutInlineComments, type FileRecord, type Library } from '../library.js';
import { Fields, FieldsOfItem, LinkValue, type Value } from '../values.js';

const NUMBER = /^-?\d{1,15}(?:\.\d+)?$/;
const LISTED_VALUE = / *(!?\[\[[^[\]]*\]\] *|"(?:[^"\\]|\\.)*" *|[^,"[\] ][^,"[\]]*)(?:,|$)/y;
const DATE_IN_NAME = /(\d{4})-(\d\d)-(\d\d)|(\d{4})(\d\d)(\d\d)/;
const NOT_IN_NAMES = /[^\p{L}\p{M}\p{N}\p{Extended_Pictographic}_-]+/gu;
const TASK_DATE = /(🗓|📅|📆|✅|➕|🛫|⏳|⌛)\uFE0F? *(\d{4}-\d\d-\d\d)/gu;
const TASK_DATE_NAMES: Record<string, string> = {
  '✅': 'completion',
  '➕': 'created',
  '🛫': 'start',
  '⏳': 'scheduled',
  '⌛': 'scheduled',
};

/** `Hit Points` is also `hit-points`. */
function simpleKey(key: string): string {
  const dashed = key.toLowerCase().replace(/\s+/g, '-');
  return dashed.replace(NOT_IN_NAMES, '');
}

/** With a space in place of the T, a date is text to Dataview, and queries count on that. */
function readTime(text: string): Value {
  return (text.includes(' ') ? null : readMoment(text)) ?? readDuration(text);
}

/** Undefined for plain words, which never make a list: only quoted ones do. */
function readTyped(text: string, file: FileRecord, library: Library): Value | undefined {
  if (/^"(?:[^"\\]|\\.)*"$/.test(text)) return text.slice(1, -1).replace(/\\(["\\])/g, '$1');
  if (NUMBER.test(text)) return Number(text);
  if (/^(?:[tT]rue|[fF]alse)$/.test(text)) return text.toLowerCase() === 'true';
  if (/^#[^\s#,]+$/.test(text)) return text;
  const value = library.readProperty(text, file, readTime);
  return typeof value === 'string' ? undefined : value;
}

function readInlineValue(text: string, file: FileRecord, library: Library): Value {
  if (text === '' || text === 'null') return null;
  const single = readTyped(text, file, library);
  if (single !== undefined) return single;
  const items: Value[] = [];
  for (let at = 0; at < text.length;) {
    LISTED_VALUE.lastIndex = at;
    const match = LISTED_VALUE.exec(text);
    const item = match ? readTyped(match[1]?.trim() ?? '', file, library) : undefined;
    if (!match || item === undefined) return text;
    at += match[0].length;
    items.push(item);
  }
  return items;
}

/** A key that stands several times holds the list of its values. */
function gather(entries: [string, Value][]): Map<string, Value> {
  const lists = new Map<string, Value[]>();
  const add = (key: string, value: Value): unknown => lists.get(key)?.push(value) ?? lists.set(key, [value]);
  for (const [key, value] of entries) add(key, value);
  const written = new Set(lists.keys());
  for (const [key, value] of entries) if (!written.has(simpleKey(key))) add(simpleKey(key), value);
  return new Map(Array.from(lists, ([key, list]) => [key, list.length === 1 ? (list[0] ?? null) : list]));
}

function readFields(fields: InlineField[], file: FileRecord, library: Library): [string, Value][] {
  return fields.map(([key, text]) => [key, readInlineValue(text, file, library)]);
}

function noteFields(file: FileRecord, library: Library): Map<string, Value> {
  const properties = Object.entries(file.properties).map(([key, value]): [string, Value] => {
    return [key, library.readProperty(value, file, readTime)];
  });
  return gather([...properties, ...readFields(file.fields, file, library)]);
}

export function dateInName(name: string): Moment | null {
  const parts = DATE_IN_NAME.exec(name)?.slice(1).filter(Boolean);
  return parts ? readMoment(parts.join('-')) : null;
}

function dayOf(file: FileRecord, library: Library): Value {
  const fields = noteFields(file, library);
  for (const value of [fields.get('date'), fields.get('day')].flat()) {
    const day = value instanceof LinkValue ? dateInName(value.path) : value;
    if (day instanceof Moment) return day;
  }
  return dateInName(nameOf(file.source));
}

function asTyped(value: unknown): Value {
  if (Array.isArray(value)) return value.map(asTyped);
  if (isMapping(value))
    return new Fields(new Map(Object.entries(value).map(([key, inner]) => [key, asTyped(inner)])));
  if (typeof value === 'string') return withoutInlineComments(value);
  return typeof value === 'number' || typeof value === 'boolean' ? value : null;
}

function itemFields(item: ListItem, children: Fields[], file: FileRecord, library: Library): Fields {
  const { status, text, line, section, parent = null, fields = [] } = item;
  const dates = Array.from(text.matchAll(TASK_DATE), ([, sign = '', day = '']): InlineField => {
    return [TASK_DATE_NAMES[sign] ?? 'due', day];
  });
  const link = new LinkValue(file.source, library.pathOf(file.source), {
    subpath: section?.replace(NOT_IN_NAMES, ' ').trim(),
  });
  const place = { line, parent, link, section: link, header: link, path: link.path };
  const ofAnyItem = {
    ...place,
    text,
    children,
    subtasks: children,
    task: status !== undefined,
    annotated: fields.length > 0,
    tags: text.match(/(?<!\S)#[\p{L}\p{N}_/-]+/gu) ?? [],
    outlinks: findWikilinks(text).map(({ target }) => library.readLink(target, file)),
  };
  const written = new Fields(gather(readFields([...fields, ...dates], file, library)));
  const itemOf = (values: Record<string, Value>): Fields =>
    new FieldsOfItem(new Map(Object.entries(values)), written);
  if (status === undefined) return itemOf(ofAnyItem);
  const completed = status.toLowerCase() === 'x';
  const fullyCompleted = completed && children.every((child) => child.get('fullyCompleted') !== false);
  return itemOf({ ...ofAnyItem, status, checked: status !== ' ', completed, fullyCompleted });
}

function listItemsOf(file: FileRecord, library: Library): Fields[] {
  const children = new Map<number | undefined, Fields[]>();
  const lastFirst = file.listItems.toReversed().map((item) => {
    const fields = itemFields(item, children.get(item.line)?.toReversed() ?? [], file, library);
    if (!children.get(item.parent)?.push(fields)) children.set(item.parent, [fields]);
    return fields;
  });
  return lastFirst.reverse();
}

const FILE_FIELDS: Record<string, FieldReader> = {
  ...COMMON_FILE_FIELDS,
  link: (file, library) => library.linkTo(file),
  aliases: ({ aliases }) => aliases,
  etags: ({ tags }) => tags.map((tag) => `#${tag}`),
  tags: ({ tags }) => [...new Set(tags.flatMap(tagAndParents))].map((tag) => `#${tag}`),
  outlinks: (file, library) => library.linksFrom(file),
  inlinks: (file, library) => library.linkingTo(library.linkTo(file)).map((other) => library.linkTo(other)),
  frontmatter: ({ properties }) => asTyped(properties),
  day: dayOf,
  tasks: (file, library) => listItemsOf(file, library).filter((item) => item.get('task')),
  lists: (file, library) => {
    if (!library.options.hasListItems)
      throw new InputError('file.lists is known only in a vault that has the Dataview plugin');
    return listItemsOf(file, library);
  },
};

export const NOTE_READERS: RowReaders = {
  file: new Map(Object.entries(FILE_FIELDS)),
  properties: noteFields,
};
