// Whatever tree the writer is given, the generator shows its text unchanged, with the markup that it had,
// and none of its comments.
import fc from 'fast-check';
import { parseFragment } from 'parse5';
import { expect, test } from 'vitest';
import { childrenOf, paragraph, text } from '../../src/document/nodes.js';
import { writeMarkdown } from '../../src/document/write-markdown.js';
import { parseMarkdown } from '../../src/markdown/parse-markdown.js';
import { PageOutline } from '../../src/page/page-outline.js';

const SETTINGS = { seed: 5, numRuns: Number(process.env.URSA_PROPERTY_RUNS ?? 600) };
const PIECES = [
  ...'\\`*_{}[]()#+-.!|<>&$%^~=:;"\'@/?,',
  ...' \n\ta1é語😀\u00a0',
  ...`[[ ]] ![[ %% $$ == --> <-- <-> ==> <== <=> << >> -- --- ::: ~~ ** [^1] ^[ [!note] [x] {.a} {#b} {id=c} <width=5>
    1. 2) #tag ^id &amp; &#65; <b> </b> <!-- http://a.example/b_c www.a.example a@b.example //a.example mailto:a ([ref](a))
    [a]: |---| word !!! ??? === #1 #1a <= <- [TOC] __ _a b_ $a b$`.split(/\s+/),
];
const MARKS = { emphasis: 'em', strong: 'strong', delete: 'del', link: 'a', inlineCode: 'code' };
const TAGS = {
  heading: 'h2',
  listItem: 'li',
  blockquote: 'blockquote',
  tableCell: 'td',
  code: 'pre',
  figure: 'figure',
};
const COMPARED = new Set([...Object.values(MARKS), ...Object.values(TAGS), 'sup', 'dt', 'dd', 'h1', 'hr']);

const literal = fc
  .array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 6 })
  .map((pieces) => pieces.join(''));
const some = (item, maxLength = 3) => fc.array(item, { minLength: 1, maxLength });
const node = (type, fields) => fc.record({ type: fc.constant(type), ...fields }, { noNullPrototype: true });
const fixed = fc.constant;
const image = { type: 'image', url: 'https://a.example/a.png', alt: 'A', width: '5px' };

const remark = some(fc.oneof(literal, fc.constantFrom('\n```\n', '\n<textarea\n', '\n\n    '))).map((parts) =>
  parts.join(''),
);

const { inlines, blocks } = fc.letrec((tie) => ({
  inlines: some(
    fc.oneof(
      { maxDepth: 3, depthIdentifier: 'inline' },
      literal.map(text),
      literal.map(text),
      node('inlineCode', { value: literal }),
      node('comment', { remark }),
      fc.constantFrom({ type: 'break' }, image, { type: 'anchor', id: 'x' }),
      ...['emphasis', 'strong', 'delete'].map((type) => node(type, { children: tie('inlines') })),
      node('link', { url: fixed('https://a.example/(a)'), children: tie('inlines') }),
      node('element', { tag: fixed('sup'), children: tie('inlines') }),
    ),
  ),
  words: tie('inlines').map((children) => [text('w'), ...children]),
  cell: node('tableCell', { colSpan: fc.constantFrom(1, 1, 1, 2), children: tie('blocks') }),
  blocks: some(
    fc.oneof(
      { maxDepth: 2, depthIdentifier: 'block' },
      { weight: 6, arbitrary: tie('inlines').map(paragraph) },
      node('heading', { depth: fixed(2), children: tie('inlines') }),
      node('code', { value: literal, lang: fc.constantFrom(undefined, 'ad-note', 'col') }),
      node('comment', { remark }),
      node('aside', { kind: fixed('infobox'), children: tie('blocks') }),
      node('callout', { kind: fixed('navbox'), title: tie('words'), children: tie('blocks') }),
      node('figure', { image: fixed(image), children: tie('inlines') }),
      node('blockquote', { children: tie('blocks') }),
      node('list', {
        ordered: fc.boolean(),
        numbering: fc.constantFrom(undefined, undefined, 'a'),
        children: some(node('listItem', { children: tie('blocks') })),
      }),
      node('table', { children: some(node('tableRow', { children: some(tie('cell'), 2) }), 2) }),
      node('definitionList', {
        children: fc.tuple(
          node('term', { children: tie('words') }),
          node('description', { children: tie('blocks').map((rest) => [...rest, paragraph([text('w')])]) }),
        ),
      }),
    ),
    2,
  ),
}));

const visible = (value, tags) =>
  Array.from(value.replace(/\s/g, ''), (sign) => `${sign} in ${[...new Set(tags)].sort()}`);

/** Each visible character, with the elements that it should stand in. */
function expected(tree, tags = []) {
  const tag = tree.tag ?? MARKS[tree.type] ?? TAGS[tree.type] ?? { term: 'dt', description: 'dd' }[tree.type];
  const inside = [...tags, ...(tag ? [tag] : []), ...(tree.type === 'code' ? ['code'] : [])];
  return 'value' in tree
    ? visible(tree.value, inside)
    : childrenOf(tree).flatMap((child) => expected(child, inside));
}

function shown(element, tags = []) {
  if (element.nodeName === '#text') return visible(element.value, tags);
  const tag = element.tagName === 's' ? 'del' : element.tagName;
  return (element.childNodes ?? []).flatMap((child) =>
    shown(child, COMPARED.has(tag) ? [...tags, tag] : tags),
  );
}

function expectRoundTrip(children) {
  const markdown = writeMarkdown({ type: 'root', children });
  const outline = new PageOutline('page.md');
  const html = parseMarkdown(markdown, outline);
  expect(shown(parseFragment(html)), markdown).toEqual(expected({ type: 'root', children }));
  expect([...outline.links, ...outline.problems], markdown).toEqual([]);
}

test('literal text survives', () => {
  const longer = some(literal, 4).map((parts) => [paragraph([text(parts.join(''))])]);
  fc.assert(fc.property(longer, expectRoundTrip), SETTINGS);
});

test('inline markup survives', () => {
  fc.assert(
    fc.property(inlines, (children) => expectRoundTrip([paragraph(children)])),
    SETTINGS,
  );
});

test('nested blocks survive', () => {
  fc.assert(fc.property(blocks, expectRoundTrip), { ...SETTINGS, numRuns: Math.ceil(SETTINGS.numRuns / 3) });
});
