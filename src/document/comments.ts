// Editors' comments. In code, and in places within HTML, `%%` is text that readers would see, so
// a comment is only ever written at the end of a paragraph or as a block of its own.
import { contains, textOf, visit } from './nodes.js';
import { countWords } from './omissions.js';
import type { Block, Comment, Inline, Node } from './tree.js';

const isComment = (node: Node): node is Comment => node.type === 'comment';

export function commentsIn(nodes: readonly Node[]): Comment[] {
  const comments: Comment[] = [];
  visit(nodes, (node) => {
    if (isComment(node)) comments.push(node);
  });
  return comments;
}

/** A copy. A paragraph that held nothing else goes too, so that its cell counts as empty. */
export function withoutComments<Kept extends Node>(nodes: readonly Kept[]): Kept[] {
  return nodes.flatMap((node): Kept[] => {
    if (isComment(node)) return [];
    if (!('children' in node) || !contains([node], isComment)) return [node];
    const copy = { ...node, children: withoutComments<Node>(node.children) };
    if (node.type === 'table' && node.caption) return [{ ...copy, caption: withoutComments(node.caption) }];
    if (node.type === 'callout') return [{ ...copy, title: withoutComments(node.title) }];
    return node.type === 'paragraph' && copy.children.length === 0 ? [] : [copy];
  });
}

/** Keeps the comments that have a paragraph of Markdown to follow, and hands the others to `displaced`. */
function keepAtParagraphs(blocks: readonly Block[], displaced: Comment[]): Block[] {
  const inside = <Parent extends { children: Block[] }>(parent: Parent): Parent => ({
    ...parent,
    children: keepAtParagraphs(parent.children, displaced),
  });
  return blocks.flatMap((node): Block[] => {
    if (node.type === 'paragraph' && countWords(textOf(node.children)) > 0) return [node];
    if (node.type === 'list' && !node.numbering) return [{ ...node, children: node.children.map(inside) }];
    if (node.type === 'blockquote' || node.type === 'container' || node.type === 'footnoteDefinition')
      return [inside(node)];
    for (const comment of commentsIn([node])) displaced.push(comment);
    return withoutComments([node]);
  });
}

/** Moves the comments of tables, headings and the like out to the top level, just after their block. */
export function settleComments(blocks: readonly Block[]): Block[] {
  return blocks.flatMap((node) => {
    if (!contains([node], isComment)) return [node];
    const displaced: Comment[] = [];
    return [...keepAtParagraphs([node], displaced), ...displaced];
  });
}

export function writeComment({ remark }: Comment): string {
  const lines = remark
    .replace(/%(?=%)/g, '% ')
    .trim()
    .split(/\r\n?|\n/);
  if (lines.length === 1) return lines[0] ? `%% ${lines[0]} %%` : '';
  // A line that opened code or HTML would change what counts as a comment further down.
  const harmless = lines.map((line) => line.trimEnd().replace(/^([^\p{L}<`~]*)(<|```|~~~)/u, '$1\\$2'));
  return `%%\n${harmless.join('\n')}\n%%`;
}

/** `write` is given the content without its comments, which follow it. */
export function withCommentsAtEnd(nodes: readonly Inline[], write: (nodes: Inline[]) => string): string {
  const pieces = [write(withoutComments(nodes)), ...commentsIn(nodes).map(writeComment)];
  return pieces.filter(Boolean).join(' ');
}
