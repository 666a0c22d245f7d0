// What an expression can give, and what all kinds of value have in common.
import { compareText } from '../algorithms/compare-text.js';
import type { SourcePath } from '../names/paths.js';
import { Duration, Moment } from './dates.js';
import { spend } from './limits.js';
import { compareWords } from './word-order.js';

export type Value =
  null | boolean | number | string | Value[] | Moment | Duration | LinkValue | Fields | RegExp | Lambda;

export type Lambda = (...values: Value[]) => Value;

export class LinkValue {
  constructor(
    /** The file that it reaches, if the reader may see that. */
    readonly source: SourcePath | undefined,
    /** That file's path in the vault, or else the name as it was typed. */
    readonly path: string,
    readonly look: { label?: string; subpath?: string; isEmbed?: boolean } = {},
  ) {}

  with(look: LinkValue['look']): LinkValue {
    return new LinkValue(this.source, this.path, { ...this.look, ...look });
  }
}

/** Values by name: an object, a page, or a row, which may add its own to those of another. */
export class Fields {
  constructor(
    private readonly own: ReadonlyMap<string, Value>,
    private readonly outer?: Fields,
  ) {}

  /** Set for a page, and for its `file`: these equal any link to the page. */
  get link(): LinkValue | undefined {
    return this.outer?.link;
  }

  get(name: string): Value | undefined {
    const value = this.own.get(name);
    return value === undefined ? this.outer?.get(name) : value;
  }

  names(): string[] {
    return [...new Set([...(this.outer?.names() ?? []), ...this.own.keys()])];
  }
}

/** Of a task or another item of a list, which is shown as its text. */
export class FieldsOfItem extends Fields {}

export function fieldsOf(values: Record<string, Value>, outer?: Fields): Fields {
  return new Fields(new Map(Object.entries(values)), outer);
}

export function entriesOf(fields: Fields): [string, Value][] {
  return fields.names().map((name) => [name, fields.get(name) ?? null]);
}

export function asList(value: Value): Value[] {
  if (value === null) return [];
  return Array.isArray(value) ? value : [value];
}

export function asLink(value: Value): LinkValue | undefined {
  if (value instanceof LinkValue) return value;
  return value instanceof Fields ? value.link : undefined;
}

/** As Dataview names them. Values of different types sort by these names. */
export function typeName(value: Value): string {
  if (typeof value !== 'object') return typeof value;
  if (value === null) return 'null';
  if (Array.isArray(value)) return 'array';
  if (value instanceof Moment) return 'date';
  if (value instanceof Duration) return 'duration';
  return value instanceof LinkValue ? 'link' : 'object';
}

export function isEmpty(value: Value): boolean {
  if (value === null || value === '') return true;
  if (Array.isArray(value)) return value.length === 0;
  return value instanceof Fields && !value.link && value.names().length === 0;
}

export function isTruthy(value: Value): boolean {
  if (typeof value !== 'object') return Boolean(value);
  return value instanceof Duration ? value.time !== 0 : !isEmpty(value);
}

function compareLists(a: Value[], b: Value[]): number {
  for (let at = 0; at < a.length && at < b.length; at++) {
    spend(1);
    const order = compare(a[at] ?? null, b[at] ?? null);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}

function sortedEntries(fields: Fields): Value[] {
  return entriesOf(fields).sort(([a], [b]) => compareText(a, b));
}

/** An order over all values, with null first. */
export function compare(a: Value, b: Value): number {
  if (a === b) return 0;
  if (a === null || b === null) return a === null ? -1 : 1;
  if (typeof a === 'string' && typeof b === 'string') return compareWords(a, b);
  if (typeof a === typeof b && (typeof a === 'number' || typeof a === 'boolean'))
    return Number(a) - Number(b);
  if (a instanceof Moment && b instanceof Moment) return a.time - b.time;
  if (a instanceof Duration && b instanceof Duration) return a.time - b.time;
  if (Array.isArray(a) && Array.isArray(b)) return compareLists(a, b);

  const [first, second] = [asLink(a), asLink(b)];
  if (first && second) {
    return (
      compareWords(first.path, second.path) ||
      compareWords(first.look.subpath ?? '', second.look.subpath ?? '')
    );
  }
  if (a instanceof Fields && b instanceof Fields) return compareLists(sortedEntries(a), sortedEntries(b));
  return compareText(typeName(a), typeName(b));
}

/** The same as a comparison that gives 0, without the cost of putting words in order. */
export function equals(a: Value, b: Value): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return a === b;
  const first = asLink(a);
  const second = first && asLink(b);
  if (first && second) return first.path === second.path && first.look.subpath === second.look.subpath;
  return compare(a, b) === 0;
}

export function unique(list: Value[]): Value[] {
  const sorted = list.map((value, at) => ({ value, at })).sort((a, b) => compare(a.value, b.value));
  const firsts = sorted.filter(({ value }, at) => at === 0 || !equals(value, sorted[at - 1]?.value ?? null));
  return firsts.sort((a, b) => a.at - b.at).map(({ value }) => value);
}

export function flatten(list: Value[], depth: number, flat: Value[] = []): Value[] {
  spend(list.length);
  for (const item of list) {
    if (Array.isArray(item) && depth >= 1) flatten(item, depth - 1, flat);
    else flat.push(item);
  }
  return flat;
}
