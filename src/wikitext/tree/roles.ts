// Tells infoboxes, navigation boxes and notices from the tables and divisions that they are made of.
import { contains, inlinesOf, paragraph, text, textOf } from '../../document/nodes.js';
import type { Attributes, Block, Node } from '../../document/tree.js';
import { holdsFacts, infobox } from './infoboxes.js';
import { filledCells, isOnlyPictures } from './layout.js';
import { isNavbar, looksLikeNavbox, navbar, navbox } from './navboxes.js';

const INFOBOX_CLASS = /(?:^|\s)(?:[\w-]*infobox(?:_v\d|table)?|taxobox|sidebar)(?:\s|$)/i;
const NAVBOX_CLASS = /(?:^|\s)nav(?:igation)?[-_]?(?:box|table|frame)(?:\s|$)/i;
const NOTICE_CLASS = /(?:^|\s)(?:[a-z]?mbox|messagebox|notice|side-box)(?:\s|$)/i;
const INFOBOX_NAME = /info ?box|taxobox/i;
const WIDEST_ICON = 80;
const LONGEST_NOTICE = 1000;

export function namesInfobox(template: string): boolean {
  return INFOBOX_NAME.test(template);
}

/** Whether a table says that it is a box, or part of one, whose rows then have a meaning. */
export function namesBox({ class: classes = '', style = '', align = '' }: Attributes): boolean {
  return (
    INFOBOX_CLASS.test(classes) || /nav|collapsible|wikitable/i.test(classes) || floatsRight(align, style)
  );
}

function floatsRight(align: string, style: string): boolean {
  return align.toLowerCase() === 'right' || /float\s*:\s*right/i.test(style);
}

function isIcon(nodes: readonly Node[]): boolean {
  const isLarge = (node: Node): boolean =>
    node.type === 'image' && !(Number.parseInt(node.width ?? node.height ?? '', 10) <= WIDEST_ICON);
  return isOnlyPictures(nodes) && !contains(nodes, isLarge);
}

/** The cells of a table of one row, or else the blocks, each by itself. */
function partsOf(blocks: Block[]): Block[][] {
  const [table] = blocks;
  if (blocks.length > 1 || table?.type !== 'table' || table.caption?.length)
    return blocks.map((block) => [block]);
  const [row, ...others] = table.children;
  return row && others.length === 0 ? filledCells(row).map((cell) => cell.children) : [blocks];
}

/** A few sentences in a frame, mostly with an icon before them. */
function asNotice(blocks: Block[], isNamed: boolean): Block[] | undefined {
  const parts = partsOf(blocks);
  const hasIcon = isIcon(parts[0] ?? []);
  if (!isNamed && !(hasIcon && parts.filter((part) => !isIcon(part)).length === 1)) return undefined;
  const children = parts.flat();
  const isProse = children.every(({ type }) => type === 'paragraph' || type === 'list');
  if (!isProse || textOf(children).length > LONGEST_NOTICE) return undefined;
  if (hasIcon && children[1]?.type === 'paragraph') {
    const [icon = [], words = []] = children.splice(0, 2).map((block) => inlinesOf([block]));
    const inLine = icon.map((node) => (node.type === 'image' ? { ...node, align: undefined } : node));
    children.unshift(paragraph([...inLine, text(' '), ...words]));
  }
  return [{ type: 'aside', kind: 'notice', children }];
}

/** `blocks` are what a table or a `div` with these attributes came to. */
export function inItsRole(tag: 'table' | 'div', attributes: Attributes, blocks: Block[]): Block[] {
  const { class: classes = '', style = '', align = '', role } = attributes;
  const [first] = blocks;
  if (!first || (blocks.length === 1 && first.type === 'callout')) return blocks;
  if (isNavbar(attributes)) return [paragraph([navbar(blocks)])];
  if (INFOBOX_CLASS.test(classes)) return [infobox(blocks)];
  if (NAVBOX_CLASS.test(classes) || role === 'navigation') return navbox(blocks);

  const isNamed = NOTICE_CLASS.test(classes);
  const isFrame = tag === 'table' || /border\s*:\s*(?!\s|none|0)/.test(style);
  const notice = isNamed || isFrame ? asNotice(blocks, isNamed) : undefined;
  if (notice) return notice;
  const floats = floatsRight(tag === 'table' ? align : '', style);
  const isFacts = blocks.length === 1 && first.type === 'table' && holdsFacts(first);
  return floats && isFacts ? [infobox(blocks)] : blocks;
}

/** A template's table may be a box that no class or style gives away. */
export function inTemplatesRole(template: string, blocks: Block[]): Block[] {
  return blocks.flatMap((block) => {
    if (block.type !== 'table') return [block];
    if (namesInfobox(template)) return holdsFacts(block) ? [infobox([block])] : [block];
    return looksLikeNavbox(block) ? navbox([block]) : [block];
  });
}
