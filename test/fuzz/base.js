// Any YAML or formula is answered or left out. Nothing throws, and nothing in an answer can run.
import { parseFragment } from 'parse5';
import { ask } from '../query/support.js';
import { checkHarmless } from '../support/harmless.js';

const CALLS = `if date duration link image html file list number .format .relative .map .reduce .repeat .replace .split .toFixed
  .round .flat .sort .contains .hasTag .hasLink .asFile .values .toString .median`;
const PARTS = `( ) ) ) [ ] { } , . + - * / % == < ! && " ' \\ /a/ /(/ value acc this file note formula.a level born skills 0 1
  99999999999999999999 "" "1y" "9999999999y" "Do" now() .length .days "<script>" "javascript://a" \0`;
const KEYS = `filters: formulas: views: summaries: properties: and: not: order: sort: groupBy: limit: image: cardSize: name:`;

export default {
  name: 'base',
  tokens: [
    ...CALLS.split(/\s+/).map((name) => `${name}(`),
    ...PARTS.split(/\s+/),
    ...KEYS.split(' ').flatMap((key) => [`\n${key} `, `\n  ${key} `]),
    ...['\nviews:\n- type: cards', '\n- type: list', '\n  - ', ' &a ', ' *a', ' '],
  ],
  check(text) {
    const start = text.slice(0, 24);
    const unclosed = ')'.repeat(Math.max(0, start.split('(').length - start.split(')').length));
    const views = [{ type: 'cards', order: ['formula.a'], image: 'formula.a', groupBy: 'formula.a' }];
    const withFormulas = [text, start + unclosed].map((a) => JSON.stringify({ formulas: { a }, views }));
    for (const base of [text, ...withFormulas]) checkHarmless(parseFragment(ask('base', base).html));
  },
};
