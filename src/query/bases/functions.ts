// The functions of a base that stand alone, and those that it calls on files and links.
import { escapeHtml } from '../../html/escape.js';
import type { Builtin, Semantics } from '../compile.js';
import { asDuration, Duration, endOfDay, Moment, readMoment } from '../dates.js';
import { FileFields, FileRow } from '../file-fields.js';
import type { Library } from '../library.js';
import { finite } from '../operators.js';
import { linkLabel, toText, type Spelling } from '../value-text.js';
import { asLink, asList, compare, isEmpty, isTruthy, LinkValue, type Value } from '../values.js';
import { contains } from './methods.js';

interface Context extends Pick<Semantics, 'link'> {
  library: Library;
  spelling: Spelling;
  rowAt: (link: LinkValue) => FileRow | undefined;
}

function numberOf(value: Value = null): Value {
  if (value instanceof Moment || value instanceof Duration) return value.time;
  return typeof value === 'object' || typeof value === 'function' || value === ''
    ? null
    : finite(Number(value));
}

function dateOf(value: Value = null): Value {
  if (value instanceof LinkValue) return readMoment(linkLabel(value));
  if (typeof value === 'string') return readMoment(value.trim());
  return value instanceof Moment ? value : null;
}

function inOrder(values: Value[]): Value[] {
  return values.filter((value) => value !== null).sort(compare);
}

export function functions({ library, spelling, link, rowAt }: Context): Record<string, Builtin> {
  const toLink = (value: Value): LinkValue | undefined => {
    return typeof value === 'string' && value !== '' ? link(value) : asLink(value);
  };
  const toFile = (value: Value = null): FileFields | null => {
    if (value instanceof FileFields) return value;
    const found = toLink(value);
    return (value instanceof FileRow ? value : found && rowAt(found))?.file ?? null;
  };
  const labelled: Builtin = (value = null, label = null) => {
    return toLink(value)?.with(isEmpty(label) ? {} : { label: toText(label, spelling) }) ?? null;
  };
  const hasLink: Builtin = (from = null, to = null) => {
    const [file, target] = [toFile(from), toLink(to)];
    return file !== null && target !== undefined && library.hasLink(file.record, target);
  };
  const hasTag: Builtin = (file = null, ...tags) => {
    const own = toFile(file)?.get('tags') ?? null;
    return tags.some((given) => asList(given).some((tag) => contains(own, tag, spelling)));
  };
  const inFolder: Builtin = (file = null, folder) => {
    const path = asLink(file)?.path ?? '';
    const isAbove = (name: string): boolean =>
      name === '' || (path.startsWith(name) && path[name.length] === '/');
    return typeof folder === 'string' && library.meaningsOfPath(folder).some(isAbove);
  };

  return {
    date: dateOf,
    duration: asDuration,
    now: () => endOfDay(library.options.today()),
    today: library.options.today,
    number: numberOf,
    list: (value = null) => asList(value),
    min: (...values) => inOrder(values)[0] ?? null,
    max: (...values) => inOrder(values).at(-1) ?? null,
    file: toFile,
    link: labelled,
    image: (value = null) => toLink(value)?.with({ isEmbed: true }) ?? null,
    html: (value = null) => toText(value, spelling),
    escapeHTML: (value = null) => escapeHtml(toText(value, spelling)),
    '.asFile': toFile,
    '.asLink': labelled,
    '.hasLink': hasLink,
    '.linksTo': hasLink,
    '.hasTag': hasTag,
    '.inFolder': inFolder,
    '.hasProperty': (file = null, name) => {
      return typeof name === 'string' && Object.hasOwn(toFile(file)?.record.properties ?? {}, name);
    },
    // As the first release of Bases wrote them.
    not: (value = null) => !isTruthy(value),
    empty: (value = null) => isEmpty(value),
    contains: (within = null, sought = null) => contains(within, sought, spelling),
    taggedWith: hasTag,
    linksTo: hasLink,
    inFolder,
  };
}
