// Turns the block tags that the builder collected into the blocks of a document.
import { commentsIn } from '../../document/comments.js';
import { inlinesOf, paragraph, text, textOf } from '../../document/nodes.js';
import { tidyInlines } from '../../document/tidy-inlines.js';
import type { Attributes, Block, Definition, Inline, List, TableRow } from '../../document/tree.js';
import { withCodeSpans } from './formats.js';
import { inItsRole } from './roles.js';
import { tableBlocks, tableCell } from './tables.js';

/** A block-level HTML element. */
export interface Box {
  type: 'box';
  tag: string;
  attributes: Attributes;
  children: Content[];
}

export type Content = Box | Block | { type: 'run'; children: Inline[] };

const NUMBERINGS = ['a', 'A', 'i', 'I'] as const;

function isBox<Tag extends string>(content: Content, ...tags: Tag[]): content is Box & { tag: Tag } {
  return content.type === 'box' && (tags as string[]).includes(content.tag);
}

function paragraphOf(run: Inline[]): Block[] {
  const children = tidyInlines(withCodeSpans(run));
  // Wikis make room with lines of non-breaking spaces.
  const isBlank = children.every(
    (node) =>
      node.type === 'break' || node.type === 'comment' || (node.type === 'text' && node.value.trim() === ''),
  );
  return isBlank ? commentsIn(children) : [paragraph(children)];
}

/** Whether a code block would lose nothing of it that matters: a bare URL can still be read there. */
function fitsCodeBlock(node: Inline): boolean {
  if (node.type === 'element' && node.tag === 'code') return node.children.every(fitsCodeBlock);
  return (
    node.type === 'text' ||
    node.type === 'break' ||
    (node.type === 'link' && textOf(node.children).includes('://'))
  );
}

function withoutSharedIndent(code: string): string {
  const indents = code.match(/^ *(?=[^ \n])/gm) ?? [];
  const shared = indents.reduce((least, indent) => Math.min(least, indent.length), code.length);
  return code.replace(/^ +/gm, (indent) => indent.slice(shared));
}

function preformatted(box: Box): Block[] {
  const children = box.children.flatMap((child) =>
    child.type === 'run' ? child.children : inlinesOf(convert(child)),
  );
  if (children.every(fitsCodeBlock)) {
    const value = withoutSharedIndent(textOf(children).replace(/^\n+/, '').trimEnd());
    return value === '' ? [] : [{ type: 'code', value }];
  }
  const last = children.at(-1);
  if (last?.type === 'text') children[children.length - 1] = text(last.value.trimEnd());
  return [{ type: 'preformatted', children }];
}

function numberingOf({ type = '', style = '' }: Attributes): List['numbering'] {
  const [, size, signs] = /list-style(?:-type)?\s*:\s*(lower|upper)-(alpha|latin|roman)/.exec(style) ?? [];
  const styled = signs === 'roman' ? 'i' : signs && 'a';
  const asked = (size === 'upper' ? styled?.toUpperCase() : styled) ?? type;
  return NUMBERINGS.find((numbering) => numbering === asked);
}

/** Content between the items belongs to the item before it. Where the count jumps, a new list begins. */
function list({ tag, attributes, children }: Box): Block[] {
  const ordered = tag === 'ol';
  const numbering = ordered ? numberingOf(attributes) : undefined;
  const lists: List[] = [];
  let next = Number.parseInt(attributes.start ?? '1', 10);
  for (const child of children) {
    const isItem = isBox(child, 'li');
    const blocks = isItem ? blocksOf(child) : convert(child);
    if (isItem || (lists.length === 0 && blocks.length > 0)) {
      const value = isItem && ordered ? Number.parseInt(child.attributes.value ?? '', 10) : NaN;
      const start = Number.isNaN(value) ? next : value;
      if (lists.length === 0 || !Object.is(start, next))
        lists.push({ type: 'list', ordered, numbering, start, children: [] });
      lists.at(-1)?.children.push({ type: 'listItem', children: [] });
      next = start + 1;
    }
    for (const block of blocks) lists.at(-1)?.children.at(-1)?.children.push(block);
  }
  return lists.filter((each) => each.children.some((item) => item.children.length > 0));
}

/** A formula on an indented line of its own is how wikis display one. */
function displayed(blocks: Block[]): Block[] {
  return blocks.map((block) => {
    const only = block.type === 'paragraph' && block.children.length === 1 ? block.children[0] : undefined;
    return only?.type === 'inlineMath' ? { type: 'math', value: only.value } : block;
  });
}

/** A colon that follows no term only indents, and goes. Deeper ones become quotes, to show who answers whom. */
function definitionList(box: Box, isNested: boolean): Block[] {
  const indented: Block[] = [];
  const definitions: Definition[] = [];
  for (const child of box.children) {
    const parts = isBox(child, 'dd', 'dt') ? child.children : [child];
    const blocks = parts.flatMap((part) => (isBox(part, 'dl') ? definitionList(part, true) : convert(part)));
    if (isBox(child, 'dt')) {
      const termLength = blocks[0]?.type === 'paragraph' ? 1 : 0;
      definitions.push({ type: 'term', children: inlinesOf(blocks.splice(0, termLength)) });
    }
    if (definitions.length === 0) displayed(blocks).forEach((block) => indented.push(block));
    else if (blocks.length > 0) definitions.push({ type: 'description', children: blocks });
  }
  const isReply = isNested && indented.some((block) => block.type === 'paragraph');
  const blocks: Block[] = isReply ? [{ type: 'blockquote', children: indented }] : indented;
  return definitions.length > 0 ? [...blocks, { type: 'definitionList', children: definitions }] : blocks;
}

/** What stands in a table but in no cell is shown before the table, as browsers do. */
function table(box: Box): Block[] {
  const strays: Content[] = [];
  const captions: Block[] = [];
  const rows: TableRow[] = [];
  for (const child of box.children) {
    if (isBox(child, 'caption')) {
      blocksOf(child).forEach((block) => captions.push(block));
    } else if (isBox(child, 'tr')) {
      const cells = child.children
        .filter((part) => isBox(part, 'td', 'th'))
        .map((cell) => tableCell(cell.tag, cell.attributes, blocksOf(cell)));
      if (cells.length > 0) rows.push({ type: 'tableRow', children: cells });
      child.children.filter((part) => !isBox(part, 'td', 'th')).forEach((part) => strays.push(part));
    } else {
      strays.push(child);
    }
  }
  return [...strays.flatMap(convert), ...tableBlocks(box.attributes, captions, rows)];
}

function convertBox(box: Box): Block[] {
  if (box.tag === 'pre') return preformatted(box);
  if (box.tag === 'ul' || box.tag === 'ol') return list(box);
  if (box.tag === 'dl') return definitionList(box, false);
  if (box.tag === 'table') return table(box);
  const children = blocksOf(box);
  if (children.length === 0) return [];
  if (box.tag === 'div') return inItsRole('div', box.attributes, children);
  if (box.tag === 'blockquote') return [{ type: 'blockquote', children }];
  if (!/^h\d$/.test(box.tag)) return children;
  // A heading that was never closed must not swallow the rest of the page.
  return [
    { type: 'heading', depth: Number(box.tag[1]), children: inlinesOf(children.slice(0, 1)) },
    ...children.slice(1),
  ];
}

function convert(content: Content): Block[] {
  if (content.type === 'run') return paragraphOf(content.children);
  return content.type === 'box' ? convertBox(content) : [content];
}

/** Items that stand in no list are gathered into one. `revise` is given what each child came to. */
export function blocksOf(box: Box, revise = (_: Content, blocks: Block[]): Block[] => blocks): Block[] {
  const children: Content[] = [];
  let implied: Box | undefined;
  for (const child of box.children) {
    if (!isBox(child, 'li')) {
      implied = undefined;
      children.push(child);
    } else {
      if (!implied) children.push((implied = { type: 'box', tag: 'ul', attributes: {}, children: [] }));
      implied.children.push(child);
    }
  }
  return joinBulletLists(children.flatMap((child) => revise(child, convert(child))));
}

/** A blank line between bullets ends the list on a wiki, but nobody means two lists by it. */
function joinBulletLists(blocks: Block[]): Block[] {
  const joined: Block[] = [];
  for (const block of blocks) {
    const last = joined.at(-1);
    if (block.type === 'list' && last?.type === 'list' && !block.ordered && !last.ordered) {
      block.children.forEach((item) => last.children.push(item));
    } else {
      joined.push(block);
    }
  }
  return joined;
}
