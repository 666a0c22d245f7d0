import { expect, test } from 'vitest';
import { htmlLibrary, parseHtml } from '../../src/html/parser.js';
import { parseBody } from '../support/markdown.js';

function depthOf(node) {
  return node.parent ? depthOf(node.parent) + 1 : 0;
}

test('tags that are never closed nest only so deep, and a closing tag still ends them', () => {
  const { children } = parseHtml(`<section>${'<div>'.repeat(2000)}<i id="in"></i></section><i id="out"></i>`);
  const depths = ['in', 'out'].map((id) => depthOf(htmlLibrary().DomUtils.getElementById(id, children)));
  expect(depths).toEqual([513, 1]);
});

test('links past that depth are still found', () => {
  const { links } = parseBody(`${'<div>'.repeat(2000)}\n<a href="deep.md">x</a>`).outline;
  expect(links).toMatchObject([{ target: 'deep.md', line: 2 }]);
});
