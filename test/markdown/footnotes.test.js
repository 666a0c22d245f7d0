import MarkdownIt from 'markdown-it';
import plugin from 'markdown-it-footnote';
import { expect, test } from 'vitest';
import { footnotes } from '../../src/markdown/footnotes.js';
import { parseBody } from '../support/markdown.js';

test.each([
  'a[^1] b[^x] c[^1]\n\n[^x]: Two\n\n    paragraphs\n[^1]: One\n[^unused]: Never',
  'a^[inline *note*] b[^list] c[^empty]\n\n[^list]:\n    - item\n\n[^empty]:',
  'a[^1]\n\n[^1]: Names another[^2] and^[holds one]\n[^2]: Last',
  '[^unused]: Never',
])('footnotes come out as the plugin writes them: %j', (markdown) => {
  expect(new MarkdownIt().use(footnotes).render(markdown)).toBe(
    new MarkdownIt().use(plugin).render(markdown),
  );
});

test('notes defined directly under a heading are listed there, with their numbers', () => {
  const markdown = 'a[^1][^2][^3]\n\n[^1]: Last\n\n# Notes\n\n[^2]: Here\n[^3]: Too\n\n# Links';
  const html = new MarkdownIt().use(footnotes).render(markdown);
  expect(html.match(/Notes|Links|Here|Too|Last|value="\d"/g)).toEqual([
    'Notes',
    'value="2"',
    'Here',
    'Too',
    'Links',
    'Last',
  ]);
});

test('so are those in a footnotes block, which draws nothing itself', () => {
  const { html } = parseBody('a[^1]\n\n::: footnotes\n[^1]: Here\n:::\n\nAfter');
  expect(html.match(/aside|Here|After/g)).toEqual(['Here', 'After']);
});
