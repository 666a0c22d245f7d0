// The formulas and filters of a base, which are written like JavaScript.
import { constant, readWholeExpression, type Expression, type Grammar } from '../expression.js';
import { readPattern } from '../patterns.js';
import { Scanner } from '../scanner.js';

const TEXT = /"((?:[^"\\]|\\[^])*)"|'((?:[^'\\]|\\[^])*)'/y;
const PATTERN = /\/((?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+)\/([a-z]*)/y;
const ESCAPES: Record<string, string> = { n: '\n', t: '\t' };

/** Their first value is a formula for each item, which finds the item under these names. */
const ITEM_NAMES = new Map([
  ['.filter', ['value', 'index']],
  ['.map', ['value', 'index']],
  ['.reduce', ['value', 'index', 'acc']],
]);

const GRAMMAR: Grammar = {
  levels: [/\|\|/y, /&&/y, /[=!]=/y, /[<>]=?/y, /[+-]/y, /[*/%]/y],
  name: /[\p{L}_$][\p{L}\p{M}\p{N}_$]*/uy,
  readText(scanner) {
    const match = scanner.take(TEXT);
    return (match?.[1] ?? match?.[2])?.replace(/\\([nt"'\\])/g, (_, sign: string) => ESCAPES[sign] ?? sign);
  },
  readOwnValue(scanner) {
    const match = scanner.take(PATTERN);
    return match ? constant(readPattern(match[1] ?? '', match[2])) : undefined;
  },
  call(name, values) {
    const names = ITEM_NAMES.get(name);
    const [list, body, ...rest] = values;
    if (!names || !list || !body) return { type: 'call', name, values };
    return { type: 'call', name, values: [list, { type: 'lambda', names, body }, ...rest] };
  },
};

export function readFormula(text: string): Expression {
  return readWholeExpression(new Scanner(text, /\s*/y), GRAMMAR);
}
