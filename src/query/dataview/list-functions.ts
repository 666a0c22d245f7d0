// Dataview's functions on lists and objects.
import type { Builtin } from '../compile.js';
import { spend } from '../limits.js';
import { divide, multiply, type Operator } from '../operators.js';
import { joinValues, type Spelling } from '../value-text.js';
import {
  asList,
  compare,
  equals,
  Fields,
  flatten,
  isTruthy,
  unique,
  type Lambda,
  type Value,
} from '../values.js';

const itself: Lambda = (value = null) => value;

function asLambda(value: Value | undefined): Lambda {
  return typeof value === 'function' ? value : itself;
}

/** Gives anything but a list back as it is. */
function onList(work: (list: Value[], ...rest: Value[]) => Value): Builtin {
  return (list = null, ...rest) => {
    if (!Array.isArray(list)) return list;
    spend(list.length);
    return work(list, ...rest);
  };
}

/** Either one list, or its items one by one. */
function itemsOf(values: Value[]): Value[] {
  const [first = null] = values;
  const items = values.length === 1 && Array.isArray(first) ? first : values;
  spend(items.length);
  return items;
}

function verdicts(values: Value[]): boolean[] {
  const [list = null, test] = values;
  if (typeof test === 'function') return asList(list).map((item) => isTruthy(test(item)));
  return itemsOf(values).map(isTruthy);
}

function extreme(list: Value[], measure: Lambda, direction: number): Value {
  const measured = list.map((item) => ({ item, size: measure(item) })).filter(({ size }) => size !== null);
  const [first = { item: null, size: null }] = measured;
  return measured.reduce((best, next) => (compare(next.size, best.size) * direction > 0 ? next : best), first)
    .item;
}

function fold(list: Value[], operate: Operator | undefined): Value {
  const present: Value[] = list.filter((item) => item !== null);
  return present.length > 0 && operate ? present.reduce((total, item) => operate(total, item)) : null;
}

function has(within: Value, sought: Value, isLoose: boolean, ignoresCase: boolean): boolean {
  if (typeof within === 'string') {
    if (typeof sought !== 'string') return false;
    return ignoresCase ? within.toLowerCase().includes(sought.toLowerCase()) : within.includes(sought);
  }
  if (Array.isArray(within)) {
    spend(within.length);
    return within.some((item) => (isLoose ? has(item, sought, isLoose, ignoresCase) : equals(item, sought)));
  }
  if (within instanceof Fields && typeof sought === 'string') return (within.get(sought) ?? null) !== null;
  return equals(within, sought);
}

function container(isLoose: boolean, ignoresCase: boolean): Builtin {
  return (within = null, sought = null) => {
    if (!Array.isArray(sought)) return has(within, sought, isLoose, ignoresCase);
    spend(sought.length);
    return sought.map((item) => has(within, item, isLoose, ignoresCase));
  };
}

function lengthOf(value: Value = null): number {
  if (value instanceof Fields) return value.names().length;
  return typeof value === 'string' ? value.length : asList(value).length;
}

function objectOf(...values: Value[]): Fields {
  const keys = values.filter((_, at) => at % 2 === 0);
  return new Fields(
    new Map(keys.map((key, at) => [typeof key === 'string' ? key : '', values[at * 2 + 1] ?? null])),
  );
}

function extract(from: Value = null, ...keys: Value[]): Value {
  if (Array.isArray(from)) return itemsOf([from]).map((item) => extract(item, ...keys));
  if (!(from instanceof Fields)) return null;
  return objectOf(...keys.flatMap((key) => [key, typeof key === 'string' ? (from.get(key) ?? null) : null]));
}

function sortBy(list: Value[], measure: Lambda): Value[] {
  const measured = list.map((item) => ({ item, size: measure(item) }));
  return measured.sort((a, b) => compare(a.size, b.size)).map(({ item }) => item);
}

function numberOr(value: Value | undefined, fallback: number): number {
  return typeof value === 'number' ? value : fallback;
}

export function listFunctions(
  spelling: Spelling,
  operator: (sign: string) => Operator | undefined,
): Record<string, Builtin> {
  const reverse = onList((list) => list.toReversed());
  return {
    list: (...values) => values,
    array: (...values) => values,
    object: objectOf,
    extract,
    length: lengthOf,
    contains: container(true, false),
    icontains: container(true, true),
    econtains: container(false, false),
    all: (...values) => verdicts(values).every(Boolean),
    any: (...values) => verdicts(values).some(Boolean),
    none: (...values) => !verdicts(values).some(Boolean),
    min: (...values) => extreme(itemsOf(values), itself, -1),
    max: (...values) => extreme(itemsOf(values), itself, 1),
    minby: onList((list, measure) => extreme(list, asLambda(measure), -1)),
    maxby: onList((list, measure) => extreme(list, asLambda(measure), 1)),
    sum: onList((list) => fold(list, operator('+'))),
    product: onList((list) => fold(list, multiply)),
    average: onList((list) => divide(fold(list, operator('+')), list.filter((item) => item !== null).length)),
    reduce: onList((list, how) => fold(list, typeof how === 'string' ? operator(how) : asLambda(how))),
    filter: onList((list, test) => list.filter((item) => isTruthy(asLambda(test)(item)))),
    map: onList((list, change) => list.map((item) => asLambda(change)(item))),
    sort: onList((list, measure) => sortBy(list, asLambda(measure))),
    reverse: (value = null) => (typeof value === 'string' ? [...value].reverse().join('') : reverse(value)),
    unique: onList(unique),
    flat: onList((list, depth) => flatten(list, numberOr(depth, 1))),
    slice: onList((list, start, end) => list.slice(numberOr(start, 0), numberOr(end, list.length))),
    nonnull: (...values) => itemsOf(values).filter((item) => item !== null),
    firstvalue: onList((list) => list.find((item) => item !== null) ?? null),
    ldefault: (value = null, fallback = null) => value ?? fallback,
    join: (list = null, separator) => {
      return joinValues(itemsOf([list]), typeof separator === 'string' ? separator : ', ', spelling);
    },
  };
}
