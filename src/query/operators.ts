// Arithmetic. What makes no sense for its values, such as a sum with a missing one, gives null.
import { Duration, later, Moment, scaled, sumOfDurations, timeBetween } from './dates.js';
import { spend, spendOnText } from './limits.js';
import { repeatText, toText, type Spelling } from './value-text.js';
import { entriesOf, Fields, type Value } from './values.js';

export type Operator = (a: Value, b: Value) => Value;

export function finite(value: number): number | null {
  return Number.isFinite(value) ? value : null;
}

export function add(a: Value, b: Value, spelling: Spelling): Value {
  if (typeof a === 'number' && typeof b === 'number') return finite(a + b);
  if (typeof a === 'string' || typeof b === 'string') {
    const text = toText(a, spelling) + toText(b, spelling);
    spendOnText(text.length);
    return text;
  }
  if (a instanceof Duration && b instanceof Duration) return sumOfDurations(a, b);
  if (a instanceof Moment && b instanceof Duration) return later(a, b);
  if (a instanceof Duration && b instanceof Moment) return later(b, a);
  if (a instanceof Fields && b instanceof Fields)
    return new Fields(new Map([...entriesOf(a), ...entriesOf(b)]));
  if (!Array.isArray(a) || !Array.isArray(b)) return null;
  spend(a.length + b.length);
  return a.concat(b);
}

export function subtract(a: Value, b: Value): Value {
  if (typeof a === 'number' && typeof b === 'number') return finite(a - b);
  if (a instanceof Moment && b instanceof Moment) return timeBetween(b, a);
  const negated = b instanceof Duration ? scaled(b, -1) : null;
  if (negated && a instanceof Moment) return later(a, negated);
  return negated && a instanceof Duration ? sumOfDurations(a, negated) : null;
}

export function multiply(a: Value, b: Value): Value {
  if (typeof b !== 'number') return typeof a === 'number' ? multiply(b, a) : null;
  if (typeof a === 'number') return finite(a * b);
  if (typeof a === 'string') return repeatText(a, b);
  return a instanceof Duration ? scaled(a, b) : null;
}

export function divide(a: Value, b: Value): Value {
  if (typeof b !== 'number') return null;
  if (typeof a === 'number') return finite(a / b);
  return a instanceof Duration ? scaled(a, 1 / b) : null;
}

export function remainder(a: Value, b: Value): Value {
  return typeof a === 'number' && typeof b === 'number' ? finite(a % b) : null;
}
