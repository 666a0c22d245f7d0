// The operators of a base. They convert text to what the other side is, and order nothing against a missing value.
import { Duration, Moment, readDuration, readMoment, UNITS } from '../dates.js';
import { add, divide, multiply, remainder, subtract, type Operator } from '../operators.js';
import type { Spelling } from '../value-text.js';
import { compare, equals, typeName, type Value } from '../values.js';

function convertedFor(other: Value, value: Value): Value {
  if (typeof other === 'number' && value instanceof Duration) return value.time;
  if (typeof value !== 'string') return value;
  if (other instanceof Moment) return readMoment(value) ?? readDuration(value) ?? value;
  if (other instanceof Duration) return readDuration(value) ?? value;
  return typeof other === 'number' && value.trim() !== '' && Number.isFinite(Number(value))
    ? Number(value)
    : value;
}

export function looselyEquals(a: Value, b: Value): boolean {
  if (typeof a === 'string' && typeof b === 'string') return a === b;
  if (Array.isArray(a) !== Array.isArray(b)) {
    const [list, single] = Array.isArray(a) ? [a, b] : [b as Value[], a];
    return list.length === 1 && looselyEquals(list[0] ?? null, single);
  }
  return equals(convertedFor(b, a), convertedFor(a, b));
}

function ordering(holds: (order: number) => boolean): Operator {
  return (a, b) => {
    const [left, right] = [convertedFor(b, a), convertedFor(a, b)];
    return left !== null && typeName(left) === typeName(right) && holds(compare(left, right));
  };
}

/** The time between two dates is also documented as milliseconds, which people divide into days. */
function divideTime(a: Value, b: Value): Value {
  const isConversion = a instanceof Duration && typeof b === 'number' && b >= UNITS.seconds;
  return divide(isConversion ? a.time : a, b);
}

export function operatorsFor(spelling: Spelling): Map<string, Operator> {
  const operators: Record<string, Operator> = {
    '=': looselyEquals,
    '!=': (a, b) => !looselyEquals(a, b),
    '<': ordering((order) => order < 0),
    '<=': ordering((order) => order <= 0),
    '>': ordering((order) => order > 0),
    '>=': ordering((order) => order >= 0),
    '+': (a, b) => add(a, a instanceof Moment ? convertedFor(a, b) : b, spelling),
    '-': (a, b) => subtract(convertedFor(b, a), convertedFor(a, b)),
    '*': multiply,
    '/': divideTime,
    '%': remainder,
  };
  return new Map(Object.entries(operators));
}
