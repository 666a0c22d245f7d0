// The tree that both languages are read into, and the part of their grammar that they share.
import type { Scanner } from './scanner.js';
import type { Value } from './values.js';

export type Expression =
  | { type: 'value'; value: Value }
  | { type: 'name'; name: string }
  | { type: 'link'; typed: string }
  | { type: 'list'; items: Expression[] }
  | { type: 'object'; entries: [string, Expression][] }
  | { type: 'member'; of: Expression; key: Expression }
  /** `a.f(b)` is a call of `.f` with `a` and `b`. */
  | { type: 'call'; name: string; values: Expression[] }
  | { type: 'lambda'; names: string[]; body: Expression }
  | { type: 'not'; of: Expression }
  | { type: 'and' | 'or'; left: Expression; right: Expression }
  | { type: 'operator'; sign: string; left: Expression; right: Expression };

export interface Grammar {
  /** Signs between two values, from those that bind least. */
  levels: RegExp[];
  name: RegExp;
  /** Quoted text, which it returns without its quotes. */
  readText: (scanner: Scanner) => string | undefined;
  /** The values that only this language can write. */
  readOwnValue: (scanner: Scanner) => Expression | undefined;
  /** What a call means, given its name and what stands in its brackets. */
  call: (name: string, values: Expression[]) => Expression;
}

/** The name of the call in `((x) => x + 1)(2)`. */
export const APPLY = '()';

const NUMBER = /\d+(?:\.\d+)?/y;
const NOT = /!(?!\[\[)/y;
const WORDS = new Map<string, Value>([
  ['true', true],
  ['True', true],
  ['false', false],
  ['False', false],
  ['null', null],
]);

export function constant(value: Value): Expression {
  return { type: 'value', value };
}

export function member(of: Expression, key: string): Expression {
  return { type: 'member', of, key: constant(key) };
}

function joined(sign: string, left: Expression, right: Expression): Expression {
  if (/^(?:and|&+)$/i.test(sign)) return { type: 'and', left, right };
  if (/^(?:or|\|+)$/i.test(sign)) return { type: 'or', left, right };
  return { type: 'operator', sign: sign === '==' ? '=' : sign, left, right };
}

function readEntry(scanner: Scanner, grammar: Grammar): [string, Expression] {
  const key = grammar.readText(scanner) ?? scanner.take(grammar.name)?.[0] ?? scanner.fail('a name');
  scanner.expectSign(':');
  return [key, readExpression(scanner, grammar)];
}

function readSimple(scanner: Scanner, grammar: Grammar): Expression {
  const readItem = (): Expression => readExpression(scanner, grammar);
  const own = grammar.readOwnValue(scanner);
  if (own) return own;
  const text = grammar.readText(scanner);
  if (text !== undefined) return constant(text);
  const number = scanner.take(NUMBER);
  if (number) return constant(Math.min(Number(number[0]), Number.MAX_VALUE));
  if (scanner.takeSign('[')) return { type: 'list', items: scanner.itemsUpTo(']', readItem) };
  if (scanner.takeSign('{')) {
    return { type: 'object', entries: scanner.itemsUpTo('}', () => readEntry(scanner, grammar)) };
  }
  if (scanner.takeSign('(')) {
    const inner = readItem();
    scanner.expectSign(')');
    return inner;
  }
  const name = scanner.take(grammar.name)?.[0] ?? scanner.fail('a value');
  if (WORDS.has(name)) return constant(WORDS.get(name) ?? null);
  return scanner.takeSign('(')
    ? grammar.call(name, scanner.itemsUpTo(')', readItem))
    : { type: 'name', name };
}

function readOperand(scanner: Scanner, grammar: Grammar): Expression {
  const readNegated = (): Expression => scanner.nested(() => readOperand(scanner, grammar));
  const readItem = (): Expression => readExpression(scanner, grammar);
  if (scanner.take(NOT)) return { type: 'not', of: readNegated() };
  if (scanner.takeSign('-')) return joined('-', constant(0), readNegated());

  let operand = readSimple(scanner, grammar);
  for (;;) {
    if (scanner.takeSign('[')) {
      operand = { type: 'member', of: operand, key: readItem() };
      scanner.expectSign(']');
    } else if (scanner.takeSign('.')) {
      const name = scanner.take(grammar.name)?.[0] ?? scanner.fail('a name');
      operand = scanner.takeSign('(')
        ? grammar.call(`.${name}`, [operand, ...scanner.itemsUpTo(')', readItem)])
        : member(operand, name);
    } else if (operand.type === 'lambda' && scanner.takeSign('(')) {
      operand = { type: 'call', name: APPLY, values: [operand, ...scanner.itemsUpTo(')', readItem)] };
    } else return operand;
  }
}

function readLevel(scanner: Scanner, grammar: Grammar, level: number): Expression {
  const signs = grammar.levels[level];
  if (!signs) return readOperand(scanner, grammar);
  let left = readLevel(scanner, grammar, level + 1);
  for (let sign = scanner.take(signs); sign; sign = scanner.take(signs)) {
    left = joined(sign[0], left, readLevel(scanner, grammar, level + 1));
  }
  return left;
}

export function readExpression(scanner: Scanner, grammar: Grammar): Expression {
  return scanner.nested(() => readLevel(scanner, grammar, 0));
}

export function readWholeExpression(scanner: Scanner, grammar: Grammar): Expression {
  const expression = readExpression(scanner, grammar);
  if (!scanner.isAtEnd) scanner.fail('an operator');
  return expression;
}
