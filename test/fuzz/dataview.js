// Any text is answered or shown as code. Nothing throws, and nothing in an answer can run.
import { parseFragment } from 'parse5';
import { ask } from '../query/support.js';
import { checkHarmless } from '../support/harmless.js';

const CALLS = `date dur dateformat durationformat link embed elink meta map filter reduce sum sort flat join split replace
  regexreplace padleft round choice default contains object extract string display number currencyformat`;
const PARTS = `( ) ) ) [ ] { } , , . : + - * / % = != < ! " \\ // (x)=> x this row rows key file file.tasks file.lists file.day
  file.inlinks level born rest skills faction [[Ada]] [[]] [[ ]] #npc 0 1 99999999999999999999 1.5 "" "a" "yyyy" "(" null
  date(today) date(9999-12-31) dur(1y) dur(99999999999d) <script> "<img/src=x/onerror=y>" "[a](javascript:b)" "$x$" \0`;

export default {
  name: 'dataview',
  tokens: [
    ...CALLS.split(/\s+/).map((name) => `${name}(`),
    ...PARTS.split(/\s+/),
    ...['FROM', 'WHERE', 'SORT', 'GROUP BY', 'FLATTEN', 'LIMIT', 'AS', 'AND', 'DESC'].map(
      (word) => ` ${word} `,
    ),
    ...[' ', '\n'],
  ],
  check(text) {
    // A long run of random tokens is hardly ever a query, so its start is tried too, and all of it as a text.
    const start = text.slice(0, 24);
    const unclosed = ')'.repeat(Math.max(0, start.split('(').length - start.split(')').length));
    const quoted = `"${text.replace(/["\\]/g, '\\$&')}"`;
    for (const query of [text, start + unclosed, quoted])
      checkHarmless(parseFragment(ask('dataview', `TABLE ${query}`).html));
  },
};
