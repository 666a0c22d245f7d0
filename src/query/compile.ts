// Turns an expression into nested closures, since a filter runs once for every page. No text becomes code.
import { InputError } from '../problems/problems.js';
import type { Expression } from './expression.js';
import { spend } from './limits.js';
import type { Operator } from './operators.js';
import { Fields, isTruthy, type LinkValue, type Value } from './values.js';

export type Evaluate = (row: Fields) => Value;
export type Builtin = (...values: Value[]) => Value;

/** What names, signs and calls mean in one language, for a query on one page. */
export interface Semantics {
  /** The page that the query stands on. */
  here: Fields;
  link: (typed: string) => LinkValue;
  member: (of: Value, key: Value) => Value;
  operator: (sign: string) => Operator | undefined;
  builtin: (name: string) => Builtin | undefined;
  /** For the expressions that this language evaluates in a way of its own. */
  special: (expression: Expression, dialect: Semantics) => Evaluate | undefined;
}

function partsOf(expression: Expression): Expression[] {
  switch (expression.type) {
    case 'list':
      return expression.items;
    case 'object':
      return expression.entries.map(([, value]) => value);
    case 'member':
      return [expression.of, expression.key];
    case 'call':
      return expression.values;
    case 'lambda':
      return [expression.body];
    case 'not':
      return [expression.of];
    default:
      return 'left' in expression ? [expression.left, expression.right] : [];
  }
}

const sameForAllRows = new WeakMap<Expression, boolean>();

function isSameForAllRows(expression: Expression): boolean {
  if (expression.type === 'name') return expression.name === 'this';
  const isSame = sameForAllRows.get(expression) ?? partsOf(expression).every(isSameForAllRows);
  sameForAllRows.set(expression, isSame);
  return isSame;
}

function compileCall(name: string, values: Evaluate[], dialect: Semantics): Evaluate {
  const builtin = dialect.builtin(name);
  if (!builtin) throw new InputError(`the function ${name.replace(/^\./, '')}() is not known`);
  const [first, second] = values;
  // Nearly all calls are of these two shapes, and spreading a list costs more than most functions do.
  if (first && values.length === 1) return (row) => builtin(first(row));
  if (first && second && values.length === 2) return (row) => builtin(first(row), second(row));
  return (row) => builtin(...values.map((value) => value(row)));
}

function compileLambda(names: string[], body: Evaluate): Evaluate {
  return (row) =>
    (...values) => {
      spend(1);
      return body(new Fields(new Map(names.map((name, at) => [name, values[at] ?? null])), row));
    };
}

function compileParts(expression: Expression, dialect: Semantics): Evaluate {
  const parts = partsOf(expression).map((part) => compile(part, dialect));
  const [first = () => null, second = () => null] = parts;
  switch (expression.type) {
    case 'value':
      return () => expression.value;
    case 'name':
      return expression.name === 'this' ? () => dialect.here : (row) => row.get(expression.name) ?? null;
    case 'link':
      return () => dialect.link(expression.typed);
    case 'list':
      return (row) => parts.map((part) => part(row));
    case 'object':
      return (row) =>
        new Fields(new Map(expression.entries.map(([key], at) => [key, parts[at]?.(row) ?? null])));
    case 'member':
      return (row) => dialect.member(first(row), second(row));
    case 'call':
      return compileCall(expression.name, parts, dialect);
    case 'lambda':
      return compileLambda(expression.names, first);
    case 'not':
      return (row) => !isTruthy(first(row));
    case 'and':
      return (row) => isTruthy(first(row)) && isTruthy(second(row));
    case 'or':
      return (row) => isTruthy(first(row)) || isTruthy(second(row));
    case 'operator': {
      const operate = dialect.operator(expression.sign);
      if (!operate) throw new InputError(`the operator ${expression.sign} is not known`);
      return (row) => operate(first(row), second(row));
    }
  }
}

export function compile(expression: Expression, dialect: Semantics): Evaluate {
  const evaluate = dialect.special(expression, dialect) ?? compileParts(expression, dialect);
  if (expression.type === 'value' || !isSameForAllRows(expression)) return evaluate;
  let value: Value | undefined;
  return (row) => (value === undefined ? (value = evaluate(row)) : value);
}
