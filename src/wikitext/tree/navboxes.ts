// A navigation box as a folded callout: its title, and a list with a line for each group of links.
import { inlinesOf, paragraph, text, textOf, visit } from '../../document/nodes.js';
import { countWords } from '../../document/omissions.js';
import { tidyInlines } from '../../document/tidy-inlines.js';
import type { Attributes, Block, Element, Inline, List, Table, TableRow } from '../../document/tree.js';
import { filledCells, isOnlyPictures, joinRuns, withoutEmphasis } from './layout.js';

const MOST_WORDS_IN_TITLE = 20;
const FEWEST_LINKS = 8;
const LEAST_SHARE_OF_LINKS = 0.7;

/** "View, talk, edit": the links to a box's own template. */
export function isNavbar({ class: classes = '' }: Attributes): boolean {
  return /(?:^|\s)navbar(?:\s|$)/.test(classes) && /plainlinks|noprint/.test(classes);
}

export function navbar(blocks: Block[]): Element {
  return {
    type: 'element',
    tag: 'small',
    attributes: { class: 'navbar' },
    children: inlinesOf(unfold(blocks)),
  };
}

/** Wikis write the links as a list, and their style sheet puts it on one line. */
function onOneLine({ children: items }: List): Inline[] {
  const inlines = (block: Block): Inline[] =>
    block.type === 'list' ? [text('('), ...onOneLine(block), text(')')] : inlinesOf([block]);
  return joinRuns(items.map((item) => joinRuns(item.children.map(inlines), ' ')));
}

/** Pictures at the side of the box reach across all rows, and belong to none. */
function textCells(row: TableRow): TableRow['children'] {
  const cells = filledCells(row);
  return cells.filter(
    (cell) => !isOnlyPictures(cell.children) || (cells.length <= 2 && !(Number(cell.rowSpan) > 1)),
  );
}

function rowBlocks(row: TableRow): Block[] {
  const cells = textCells(row);
  const pictures = filledCells(row).filter((cell) => !cells.includes(cell));
  const aside = pictures.flatMap((cell) => cell.children);
  const [first, second] = cells;
  if (!first || !second) return [...aside, ...unfold(first?.children ?? [])];

  const label: Inline = { type: 'strong', children: withoutEmphasis(inlinesOf(first.children)) };
  const content = unfold(second.children);
  const links = content[0]?.type === 'paragraph' ? inlinesOf(content.splice(0, 1)) : [];
  const colon = links.length === 0 || textOf([label]).trimEnd().endsWith(':') ? ' ' : ': ';
  const children = [paragraph([label, text(colon), ...links]), ...content];
  return [...aside, { type: 'list', ordered: false, children: [{ type: 'listItem', children }] }];
}

function tableBlocks(table: Table): Block[] {
  if (table.children.some((row) => textCells(row).length > 2)) return [table];
  const blocks: Block[] = table.caption?.length ? [paragraph(table.caption)] : [];
  for (const block of table.children.flatMap(rowBlocks)) {
    const last = blocks.at(-1);
    if (block.type === 'list' && last?.type === 'list') last.children.push(...block.children);
    else blocks.push(block);
  }
  return blocks;
}

function unfold(blocks: Block[]): Block[] {
  return blocks.flatMap((block): Block[] => {
    if (block.type === 'table') return tableBlocks(block);
    if (block.type === 'aside' && block.kind === 'notice') return unfold(block.children);
    return [block.type === 'list' && !block.ordered ? paragraph(onOneLine(block)) : block];
  });
}

/** A grid stays a table, but its first row may still be the title. */
function withTitleApart([first, ...rest]: Block[]): Block[] {
  if (first?.type !== 'table') return first ? [first, ...rest] : [];
  const { caption = [], children: rows } = first;
  if (caption.length > 0) return [paragraph(caption), { ...first, caption: undefined }, ...rest];
  const [title, ...others] = rows[0] ? filledCells(rows[0]) : [];
  if (!title || others.length > 0) return [first, ...rest];
  return [...title.children, { ...first, children: rows.slice(1) }, ...rest];
}

/** Without a title there would be nothing to click, so such a box stays open. */
export function navbox(blocks: Block[]): Block[] {
  const [first, ...children] = unfold(withTitleApart(blocks));
  if (!first) return [];
  const words = countWords(textOf([first]));
  if (first.type !== 'paragraph' || children.length === 0 || words === 0 || words > MOST_WORDS_IN_TITLE)
    return [{ type: 'aside', kind: 'notice', children: [first, ...children] }];
  // The navbar would garble the title, so it goes to the foot.
  const isBar = (node: Inline): node is Element =>
    node.type === 'element' && node.attributes?.class === 'navbar';
  const title = tidyInlines(withoutEmphasis(first.children.filter((node) => !isBar(node))));
  const foot = first.children
    .filter(isBar)
    .map((bar) => paragraph(withoutEmphasis([{ ...bar, attributes: {} }])));
  return [{ type: 'callout', kind: 'navbox', title, children: [...children, ...foot] }];
}

/** For a box that no class names: a title above groups of little else than links. */
export function looksLikeNavbox({ children: [title, ...rows] }: Table): boolean {
  if (title?.children.length !== 1 || rows.some((row) => textCells(row).length > 2)) return false;
  const lists = rows.flatMap((row) => textCells(row).slice(-1));
  const labels: string[] = [];
  visit(lists, (node) => {
    if (node.type === 'link') labels.push(textOf(node.children));
  });
  const allWords = countWords(lists.map((cell) => textOf([cell])).join(' '));
  const hasGroups = labels.length >= Math.max(FEWEST_LINKS, 2 * lists.length);
  return hasGroups && countWords(labels.join(' ')) >= LEAST_SHARE_OF_LINKS * allWords;
}
