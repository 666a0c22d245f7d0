// Outline resolves a link to another page only as `[plain words](./Page.md)`: with no tooltip, and no
// brackets, picture or emphasis in the words.
import { text, textOf, visit } from '../../../src/document/nodes.js';
import type { Block, Inline, Link, Node } from '../../../src/document/tree.js';
import { decodeUrlPart, nameOf, withoutExtension } from '../../../src/names/paths.js';
import { LOSSES } from '../losses.js';
import type { View } from '../view.js';

const PAGE_URL = /^\.\.?\/.*\.md$/;

const isPageLink = (node: Node): node is Link => node.type === 'link' && PAGE_URL.test(node.url);

function reshaped({ url, title = '', children }: Link, view: View): Inline[] {
  view.leaveOut(LOSSES.linkDetail, title);
  const before: Inline[] = [];
  visit(children, (node) => {
    if (node.type === 'image' || node.type === 'comment') before.push(node, text(' '));
  });
  const words = textOf(children).replaceAll('[', '(').replaceAll(']', ')').replace(/\s+/g, ' ').trim();
  const label = words || withoutExtension(nameOf(decodeUrlPart(url)));
  return [...before, { type: 'link', url, children: [text(label)] }];
}

export function reshapePageLinks(blocks: Block[], view: View): void {
  const reshape = <Child extends Node>(nodes: Child[]): (Child | Inline)[] =>
    nodes.flatMap((node): (Child | Inline)[] => (isPageLink(node) ? reshaped(node, view) : [node]));
  visit(blocks, (node) => {
    if (node.type === 'table' && node.caption) node.caption = reshape(node.caption);
    if ('children' in node) Object.assign(node, { children: reshape<Node>(node.children) });
  });
}
