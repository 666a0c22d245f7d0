import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parseBody } from '../support/markdown.js';

// A fixture file is a run of cases: a title, the Markdown and the HTML, each ended by a line with one dot.
// A title may end in the switches of a dialect: {lineBreaks wideTags}.
const FIXTURES = join(import.meta.dirname, 'fixtures');

describe.each(readdirSync(FIXTURES))('%s', (name) => {
  const parts = readFileSync(join(FIXTURES, name), 'utf8').split(/^\.\n/m);
  for (let at = 0; at + 2 < parts.length; at += 3) {
    const [title, markdown, html] = parts.slice(at, at + 3);
    const switches = /\{([\w ]+)\}$/.exec(title.trim())?.[1].split(' ') ?? [];
    const dialect = Object.fromEntries(switches.map((key) => [key, true]));
    test(title.trim(), () => expect(parseBody(markdown, { dialect }).html.trimEnd()).toBe(html.trimEnd()));
  }
});

test('without the extensions, their syntax is text', () => {
  const markdown = '[[a]] #b c --> d ==> e <== f ([ref](https://example.org))';
  expect(parseBody(markdown, { extensions: false }).html).toBe(
    '<p>[[a]] #b c --&gt; d ==&gt; e &lt;== f (<a href="https://example.org">ref</a>)</p>\n',
  );
});

test('each link knows its line, past comments, tables and raw HTML', () => {
  const markdown =
    'a\n[b](2)\n%%\nx\n%%\n[[6]] %% y\nz %%\n\n| h |\n|---|\n| [c](11) |\n\n<div>\n<img src="14">\n</div>\n';
  const { links } = parseBody(markdown).outline;
  expect(links.map(({ line }) => line)).toEqual([2, 6, 11, 14]);
});

test('a faulty formula and an unclosed comment are reported with their lines', () => {
  const { problems } = parseBody('a\n\n$\\nosuch$\n\n%% rest').outline;
  expect(problems.map(({ line, message }) => `${line} ${message}`)).toEqual([
    '5 this %% comment is never closed, so the rest of the page is left out',
    '3 this formula is shown as typed: Undefined control sequence: \\nosuch',
  ]);
});

test.each(['> ', '- '])('text under too many levels of %j is kept, with a warning', (marker) => {
  const { html, outline } = parseBody(`${marker.repeat(150)}deep\n\nafter`);
  expect(html).toMatch(/deep.*after/s);
  expect(outline.problems).toMatchObject([
    { line: 1, message: expect.stringContaining('nested too deeply') },
  ]);
});

test('a formula spans a blank line only between signs on lines of their own', () => {
  expect(parseBody('$$\na\n\nb\n$$').html).toMatch(/^<div class="math-block">.*<\/div>\n$/s);
  expect(parseBody('$$ a\n\nb\n$$').html).not.toContain('<math');
  expect(parseBody('$$\na\n\nb $$').html).not.toContain('<math');
});

test("a size after the bar of a picture's description is its size, as in Obsidian", () => {
  expect(parseBody('![Map|200](a.png) ![|20x10](a.png) ![1|2 scale](a.png)').html).toBe(
    '<p><img src="«asset a.png»" alt="Map" width="200"> <img src="«asset a.png»" alt="" width="20" height="10"> <img src="«asset a.png»" alt="1|2 scale"></p>\n',
  );
});

test('attribute groups past the limit of one paragraph stay text', () => {
  const { html } = parseBody(`${'*a*{.b} '.repeat(501)}end`);
  expect(html).toContain('<em class="b">a</em> <em>a</em>{.b} end');
});

test.each(['$a[i](x)$', '$R[[x]]$', '$[0,1](t)$', '$(0,1]$', '$\\sqrt[3](\\alpha)$', '$x \\in [a, b)$'])(
  'the brackets of %s are no link',
  (formula) => expect(parseBody(formula).html).toContain('<math'),
);
