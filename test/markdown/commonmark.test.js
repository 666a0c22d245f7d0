import { createRequire } from 'node:module';
import { DomUtils, parseDocument } from 'htmlparser2';
import { expect, test } from 'vitest';
import { escapeHtml } from '../../src/html/escape.js';
import { parseBody } from '../support/markdown.js';

const { tests: examples } = createRequire(import.meta.url)('commonmark-spec');

/** The examples that come out otherwise on purpose. docs/writing.md lists the reasons. */
const DELIBERATE = {
  'an image with a title, alone in its paragraph, is a figure': [
    572, 573, 576, 577, 584, 585, 586, 588, 589, 591,
  ],
  'bare addresses are links': [602, 608, 611, 612],
};

function showLink({ kind, target, className }) {
  if (kind === 'asset') return escapeHtml(target);
  return `href="${escapeHtml(target)}"${className ? ` class="${className}"` : ''}`;
}

/** The document's shape, less the heading ids and code colours that every page gets. */
function shapeOf(node) {
  if (!node.children) return node.type === 'text' && /^\n*$/.test(node.data) ? [] : node.data;
  const attributes = { ...node.attribs };
  if (/^h\d$/.test(node.name)) delete attributes.id;
  const isColoured = attributes.class?.startsWith('language-');
  return [
    {
      name: node.name,
      attributes,
      children: isColoured ? DomUtils.textContent(node) : node.children.flatMap(shapeOf),
    },
  ];
}

test('with the extensions off, the examples of the CommonMark spec pass', () => {
  const differing = examples.filter((example) => {
    const [markdown, expected] = [example.markdown, example.html].map((text) => text.replaceAll('→', '\t'));
    const { html } = parseBody(markdown, { extensions: false }, showLink);
    const [ours, theirs] = [html, expected].map((text) => JSON.stringify(shapeOf(parseDocument(text))));
    return ours !== theirs;
  });
  expect(differing.map(({ number }) => number)).toEqual(
    Object.values(DELIBERATE)
      .flat()
      .sort((a, b) => a - b),
  );
});
