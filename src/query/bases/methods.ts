// The functions that a base calls on a value: `name.lower()`. On a value of another type they give null.
import type { Builtin } from '../compile.js';
import { isoText, Moment, startOfDay } from '../dates.js';
import { spend } from '../limits.js';
import { finite } from '../operators.js';
import { matches, replacePattern, splitText } from '../patterns.js';
import { joinValues, repeatText, replaceText, roundTo, toText, type Spelling } from '../value-text.js';
import {
  asList,
  compare,
  entriesOf,
  Fields,
  flatten,
  isEmpty,
  isTruthy,
  LinkValue,
  typeName,
  unique,
  type Value,
} from '../values.js';
import { formatMoment, relativeDay } from './date-format.js';
import { looselyEquals } from './signs.js';

function onText(work: (text: string, ...rest: Value[]) => Value): Builtin {
  return (value, ...rest) => (typeof value === 'string' ? work(value, ...rest) : null);
}

function onNumber(work: (value: number, other: number) => Value): Builtin {
  return (value, other) =>
    typeof value === 'number' ? work(value, typeof other === 'number' ? other : 0) : null;
}

function onDate(work: (value: Moment, other: Value) => Value): Builtin {
  return (value, other = null) => (value instanceof Moment ? work(value, other) : null);
}

/** A property of the type "list" may hold one value without being written as a list. */
function onList(work: (list: Value[], ...rest: Value[]) => Value): Builtin {
  return (value = null, ...rest) => {
    if (value === null) return null;
    const list = asList(value);
    spend(list.length);
    return work(list, ...rest);
  };
}

function onNumbers(work: (sorted: number[]) => number): Builtin {
  return onList((list) =>
    finite(work(list.filter((item) => typeof item === 'number').sort((a, b) => a - b))),
  );
}

function sum(numbers: number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

function mean(numbers: number[]): number {
  return sum(numbers) / numbers.length;
}

function deviation(numbers: number[]): number {
  const middle = mean(numbers);
  return Math.sqrt(mean(numbers.map((number) => (number - middle) ** 2)));
}

function median(sorted: number[]): number {
  return mean(sorted.slice(Math.floor((sorted.length - 1) / 2), Math.floor(sorted.length / 2) + 1));
}

/** A tag is found with or without its sign, and by a tag above it. */
function isTag(item: Value, sought: Value): boolean {
  if (typeof item !== 'string' || typeof sought !== 'string' || !item.startsWith('#')) return false;
  const start = sought.startsWith('#') ? 0 : 1;
  const end = start + sought.length;
  return (
    (item.length === end || item[end] === '/') &&
    item.slice(start, end).toLowerCase() === sought.toLowerCase()
  );
}

export function contains(within: Value, sought: Value, spelling: Spelling): boolean {
  if (Array.isArray(within)) {
    spend(within.length);
    return within.some((item) => looselyEquals(item, sought) || isTag(item, sought));
  }
  if (within === null || sought === null) return false;
  if (within instanceof LinkValue && typeof sought !== 'string') return looselyEquals(within, sought);
  if (typeof sought === 'object' && !(sought instanceof Moment)) return false;
  return toText(within, spelling).includes(toText(sought, spelling));
}

function isType(value: Value = null, name: Value = null): boolean {
  const type = Array.isArray(value)
    ? 'list'
    : value instanceof Fields && value.link
      ? 'file'
      : typeName(value);
  return typeof name === 'string' && type === name.toLowerCase();
}

function replace(text: string, sought: Value = null, replacement: Value = null): Value {
  if (typeof replacement !== 'string') return null;
  if (sought instanceof RegExp) return replacePattern(text, sought, replacement);
  return typeof sought === 'string' ? replaceText(text, sought, replacement) : null;
}

function slice(value: Value = null, start: Value = null, end: Value = null): Value {
  if (typeof value !== 'string' && !Array.isArray(value)) return null;
  if (Array.isArray(value)) spend(value.length);
  return value.slice(typeof start === 'number' ? start : 0, typeof end === 'number' ? end : undefined);
}

function call(formula: Value | undefined, ...values: Value[]): Value {
  return typeof formula === 'function' ? formula(...values) : null;
}

export function methods(spelling: Spelling, today: () => Moment): Record<string, Builtin> {
  const has = (within: Value) => (sought: Value) => contains(within, sought, spelling);
  const reverse = onList((list) => list.toReversed());
  return {
    isTruthy: (value = null) => isTruthy(value),
    isEmpty: (value = null) => isEmpty(value),
    isType,
    toString: (value: Value = null) => toText(value, spelling),
    contains: (within = null, sought = null) => contains(within, sought, spelling),
    containsAll: (within = null, ...sought) => flatten(sought, 1).every(has(within)),
    containsAny: (within = null, ...sought) => flatten(sought, 1).some(has(within)),

    startsWith: onText((text, start) => typeof start === 'string' && text.startsWith(start)),
    endsWith: onText((text, end) => typeof end === 'string' && text.endsWith(end)),
    lower: onText((text) => text.toLowerCase()),
    upper: onText((text) => text.toUpperCase()),
    title: onText((text) => text.toLowerCase().replace(/(?<!\S)\p{L}/gu, (letter) => letter.toUpperCase())),
    trim: onText((text) => text.trim()),
    repeat: onText((text, times) => (typeof times === 'number' ? repeatText(text, times) : null)),
    replace: onText(replace),
    split: onText((text, separator, limit) => {
      return typeof separator === 'string' || separator instanceof RegExp
        ? splitText(text, separator, limit)
        : null;
    }),
    matches: (pattern, text) =>
      pattern instanceof RegExp && typeof text === 'string' && matches(pattern, text),
    reverse: (value = null) => (typeof value === 'string' ? [...value].reverse().join('') : reverse(value)),
    slice,

    abs: onNumber((value) => Math.abs(value)),
    ceil: onNumber((value) => Math.ceil(value)),
    floor: onNumber((value) => Math.floor(value)),
    round: onNumber(roundTo),
    toFixed: onNumber((value, digits) => value.toFixed(Math.min(Math.max(digits, 0), 100))),

    date: onDate(startOfDay),
    time: onDate((value) => isoText(value).split('T')[1] ?? '00:00:00'),
    format: onDate((value, format) =>
      typeof format === 'string' ? formatMoment(value, format, spelling.locale) : null,
    ),
    relative: onDate((value) => relativeDay(value, today(), spelling.locale)),

    filter: onList((list, test) => list.filter((item, at) => isTruthy(call(test, item, at)))),
    map: onList((list, change) => list.map((item, at) => call(change, item, at))),
    reduce: onList((list, step, start = null) =>
      list.reduce((total, item, at) => call(step, item, at, total), start),
    ),
    flat: onList((list) => flatten(list, Infinity)),
    join: onList((list, separator) =>
      joinValues(list, typeof separator === 'string' ? separator : ',', spelling),
    ),
    sort: onList((list) => list.toSorted(compare)),
    unique: onList(unique),
    min: onList((list) => list.filter((item) => item !== null).sort(compare)[0] ?? null),
    max: onList((list) => list.toSorted(compare).at(-1) ?? null),
    sum: onNumbers(sum),
    mean: onNumbers(mean),
    median: onNumbers(median),
    stddev: onNumbers(deviation),

    keys: (value) => (value instanceof Fields ? value.names() : null),
    values: (value) => (value instanceof Fields ? entriesOf(value).map(([, field]) => field) : null),
  };
}
