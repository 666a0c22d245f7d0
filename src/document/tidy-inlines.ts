// Parsers may nest and space inline nodes in any way. This brings them to a form that Markdown can hold.
import { text } from './nodes.js';
import { INLINE_TAGS, isSafeUrl } from './safety.js';
import type { Inline } from './tree.js';

const EMPHASES = new Set(['emphasis', 'strong', 'delete']);
const UNTIDY_SPACE = /[ \n]{2}|[^\n -~\u00a0-\uffff]/;

export function isVoidTag(tag: string): boolean {
  return tag === 'img' || tag === 'wbr';
}

/** Adds a node, joined with the last one where they are of a kind. */
function append(nodes: Inline[], node: Inline): void {
  const last = nodes.at(-1);
  if (node.type === 'text' && last?.type === 'text') {
    nodes[nodes.length - 1] = text(last.value + node.value);
  } else if (node.type === 'inlineCode' && last?.type === 'inlineCode') {
    nodes[nodes.length - 1] = { type: 'inlineCode', value: last.value + node.value };
  } else if (
    EMPHASES.has(node.type) &&
    last?.type === node.type &&
    'children' in last &&
    'children' in node
  ) {
    for (const child of node.children) append(last.children, child);
  } else if (node.type !== 'text' || node.value !== '') {
    nodes.push(node);
  }
}

/** Removes the spaces and breaks at one end, and returns them in reading order. */
function takeEdge(nodes: Inline[], edge: 'start' | 'end'): Inline[] {
  const taken: Inline[] = [];
  if (edge === 'start') nodes.reverse();
  for (let node = nodes.at(-1); node?.type === 'text' || node?.type === 'break'; node = nodes.at(-1)) {
    if (node.type === 'text' && /[^ \n]/.test(node.value)) {
      const space = edge === 'start' ? node.value.charAt(0) : node.value.slice(-1);
      if (space !== ' ' && space !== '\n') break;
      nodes[nodes.length - 1] = text(edge === 'start' ? node.value.slice(1) : node.value.slice(0, -1));
      taken.push(text(space));
      break;
    }
    taken.push(node);
    nodes.pop();
  }
  if (edge === 'start') nodes.reverse();
  return edge === 'start' ? taken : taken.reverse();
}

function collapseSpace(value: string): string {
  if (!UNTIDY_SPACE.test(value)) return value;
  const printable = value.replace(/[^\P{Cc}\t\n\r\f]/gu, '');
  return printable.replace(/[ \t\n\r\f]{2,}|[\t\r\f]/g, (space) => (space.includes('\n') ? '\n' : ' '));
}

function isPointless(node: Inline, open: readonly string[]): boolean {
  if (node.type === 'element') return !INLINE_TAGS.has(node.tag);
  return open.includes(node.type) || (node.type === 'link' && !isSafeUrl(node.url));
}

function tidyInto(result: Inline[], nodes: readonly Inline[], open: readonly string[]): Inline[] {
  for (const node of nodes) {
    if (node.type === 'image' && !isSafeUrl(node.url)) {
      append(result, text(node.alt));
    } else if (node.type === 'inlineCode' || node.type === 'inlineMath') {
      append(result, node.value.trim() ? node : text(node.value));
    } else if (!('children' in node) || (node.type === 'element' && isVoidTag(node.tag))) {
      append(result, node);
    } else if (isPointless(node, open)) {
      tidyInto(result, node.children, open);
    } else {
      const children = tidyRun(node.children, [...open, node.type]);
      for (const space of takeEdge(children, 'start')) append(result, space);
      const trailing = takeEdge(children, 'end');
      if (children.length > 0) append(result, { ...node, children });
      for (const space of trailing) append(result, space);
    }
  }
  return result;
}

function tidyRun(nodes: readonly Inline[], open: readonly string[]): Inline[] {
  const spaced: Inline[] = [];
  for (const node of tidyInto([], nodes, open)) {
    append(spaced, node.type === 'text' ? text(collapseSpace(node.value)) : node);
  }
  return spaced;
}

/** Joins neighbours, moves white space out of markup, trims the ends, and drops what is empty or unsafe. */
export function tidyInlines(nodes: readonly Inline[]): Inline[] {
  const result = tidyRun(nodes, []);
  takeEdge(result, 'start');
  takeEdge(result, 'end');
  return result;
}
