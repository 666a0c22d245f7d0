import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readPlainHeader } from '../../src/settings/plain-header.js';
import { parseYaml } from '../../src/settings/yaml.js';

test('a header that is read without the YAML parser means to it what was read', () => {
  const pick = (...values) => fc.constantFrom(...values);
  const word = pick('oak', 'Ash tree', 'маяк', '灯台', '𠮷', 'e5', 'No', 'Infinity', 'True', 'null', '12');
  const sign = pick(
    ...` \t\r\u0085\u00a0\u2028\u0301:#,[]{}&*!|>'"%@\`-_.()/?~=<\\`,
    ' - ',
    ': ',
    ' #',
    '...',
  );
  const text = fc
    .array(fc.oneof({ arbitrary: word, weight: 3 }, sign), { minLength: 1, maxLength: 3 })
    .map((pieces) => pieces.join(''));
  const list = fc.array(text, { maxLength: 3 }).map((items) => `[${items.join(', ')}]`);
  const key = pick('title', 'tags', 'menu-label', 'a_1', 'Draft', 'True', 'constructor', ' title', '- a');
  const line = fc.tuple(key, pick(': ', ': ', ':  ', ':'), fc.oneof(text, list));
  const header = fc
    .array(line, { maxLength: 2 })
    .map((lines) => lines.map((one) => `${one.join('')}\n`).join(''));

  const headers = fc.sample(header, { seed: 8, numRuns: 20_000 });
  const plain = headers.filter((one) => readPlainHeader(one));
  expect(plain.length).toBeGreaterThan(500);
  for (const one of plain) expect([readPlainHeader(one)], one).toEqual(parseYaml(one));
});
