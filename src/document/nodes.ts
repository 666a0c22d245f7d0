// Making, walking and reading the nodes of a document tree.
import type { Block, Inline, Link, Node, Paragraph, Text } from './tree.js';

const INLINE_PARENTS = new Set(['emphasis', 'strong', 'delete', 'link', 'element']);

export function text(value: string): Text {
  return { type: 'text', value };
}

export function paragraph(children: Inline[]): Paragraph {
  return { type: 'paragraph', children };
}

export function link(url: string, children: Inline[]): Link {
  return { type: 'link', url, children };
}

/** Everything directly below a node, captions, titles and a figure's image included. */
export function childrenOf(node: Node): readonly Node[] {
  if (node.type === 'table' && node.caption) return [...node.caption, ...node.children];
  if (node.type === 'figure') return [node.image, ...node.children];
  if (node.type === 'callout') return [...node.title, ...node.children];
  return 'children' in node ? node.children : [];
}

/** Calls `visitor` for the nodes and all below them, in reading order. */
export function visit(nodes: readonly Node[], visitor: (node: Node) => void): void {
  for (const node of nodes) {
    visitor(node);
    visit(childrenOf(node), visitor);
  }
}

export function contains(nodes: readonly Node[], test: (node: Node) => boolean): boolean {
  return nodes.some((node) => test(node) || contains(childrenOf(node), test));
}

/** The characters that a reader sees, without markup. */
export function textOf(nodes: readonly Node[]): string {
  let result = '';
  for (const node of nodes) {
    if (node.type === 'break') result += '\n';
    else result += 'value' in node ? node.value : textOf(childrenOf(node));
  }
  return result;
}

/** Like `textOf`, with the descriptions of pictures, and with blocks kept apart. */
export function wordsIn(nodes: readonly Node[]): string {
  const pieces = nodes.map((node) => {
    if (node.type === 'image') return ` ${node.alt} `;
    if (node.type === 'break') return '\n';
    if ('value' in node) return node.value;
    return wordsIn(childrenOf(node)) + (INLINE_PARENTS.has(node.type) ? '' : '\n');
  });
  return pieces.join('');
}

function inlinesOfNode(node: Node): Inline[] {
  switch (node.type) {
    case 'paragraph':
    case 'preformatted':
      return node.children;
    case 'heading':
    case 'term':
      return [{ type: 'strong', children: node.children }];
    case 'comment':
      return [node];
    case 'callout':
      return joinLines([node.title, ...node.children.map(inlinesOfNode)]);
    case 'figure':
      return [node.image, { type: 'break' }, ...node.children];
    case 'code':
      return joinLines(node.value.split('\n').map((value) => (value ? [{ type: 'inlineCode', value }] : [])));
    case 'math':
      return [{ type: 'inlineMath', value: node.value }];
    case 'table':
      return joinLines([node.caption ?? [], ...node.children.map(inlinesOfNode)]);
    default:
      return joinLines(childrenOf(node).map(inlinesOfNode));
  }
}

function joinLines(lines: Inline[][]): Inline[] {
  const filled = lines.filter((line) => line.length > 0);
  return filled.flatMap((line, index): Inline[] => (index === 0 ? line : [{ type: 'break' }, ...line]));
}

/** Blocks as lines of inline content, for places that cannot hold blocks. */
export function inlinesOf(blocks: readonly Block[]): Inline[] {
  return joinLines(blocks.map(inlinesOfNode));
}
