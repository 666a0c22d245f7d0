// The one Markdown writer. It uses HTML only where Markdown cannot hold the content.
import { commentsIn, settleComments, withCommentsAtEnd, withoutComments, writeComment } from './comments.js';
import type { Flavour } from './escape.js';
import { paragraph, textOf } from './nodes.js';
import type { Omissions } from './omissions.js';
import { plainBlocks } from './plain-tree.js';
import { CONTAINER_TAGS, isSafeUrl, safeAttributes } from './safety.js';
import { tidyInlines } from './tidy-inlines.js';
import type {
  Aside,
  Block,
  Callout,
  Container,
  DefinitionList,
  Figure,
  Heading,
  Inline,
  List,
  Root,
} from './tree.js';
import { openingTag, writeHtml } from './write-html.js';
import { longestRun, safeTex, writeImage, writeLines, writeOneLine } from './write-inline.js';
import { htmlAround, inlineContent, writeTable } from './write-table.js';

export type { Flavour };

export interface WriteOptions {
  /** `ursa` unless given. */
  flavour?: Flavour;
  /** Told of the comments, which plain Markdown cannot hide. */
  omissions?: Omissions;
}

/** Puts the marker before the first line, and indents the others to match. */
function hang(marker: string, content: string, indent = marker.length): string {
  return content === ''
    ? marker.trimEnd()
    : marker + content.replace(/\n(?=[^\n])/g, `\n${' '.repeat(indent)}`);
}

/** In a fence of these, the generator reads Markdown or runs a query, and the code would not stay code. */
const ACTIVE_LANGUAGE = /^(?:ad-.*|col|col-md|dataview|base)$/i;

function fencedCode(code: string, lang = ''): string {
  const fence = '`'.repeat(Math.max(3, longestRun(code, /`+/g) + 1));
  const value = code.replace(/\r\n?/g, '\n').replace(/\n$/, '');
  const name = lang.replace(/[^\w+#.-]/g, '').replace(ACTIVE_LANGUAGE, '');
  return `${fence}${name}\n${value}\n${fence}`;
}

function preformatted(children: Inline[]): string {
  const isPlain = children.every((node) => node.type === 'text' || node.type === 'inlineCode');
  return isPlain ? fencedCode(textOf(children)) : `<pre>${writeHtml(children)}</pre>`;
}

function heading({ depth, id, children }: Heading, flavour: Flavour): string {
  const fitsBraces = id !== undefined && /^[\p{L}\p{N}][\p{L}\p{N}-]*$/u.test(id);
  const anchor: Inline[] = id && !fitsBraces ? [{ type: 'anchor', id }] : [];
  // Hashes at the end would be read as a closing sequence.
  const content = writeOneLine([...anchor, ...children], flavour).replace(/(^| )#(#*)$/, '$1\\#$2');
  if (content === '') return '';
  return `${'#'.repeat(Math.min(6, Math.max(1, depth)))} ${content}${fitsBraces ? ` {#${id}}` : ''}`;
}

function figure({ image, children }: Figure): string {
  const caption = tidyInlines(children);
  if (!isSafeUrl(image.url)) return writeLines(caption, 'ursa');
  if (caption.every((node) => node.type === 'text'))
    return writeImage(image, 'ursa', undefined, textOf(caption));
  return `${writeImage(image, 'ursa', 'figure')}\n${writeLines(caption, 'ursa')}`;
}

function container({ tag, attributes, children }: Container): string {
  const content = writeBlocks(children, 'ursa');
  if (content === '' || !CONTAINER_TAGS.has(tag)) return content;
  return `${openingTag(tag, safeAttributes(attributes))}\n\n${content}\n\n</${tag}>`;
}

function quoted(content: string): string {
  const lines = content === '' ? [] : content.split('\n');
  return lines.map((line) => (line === '' ? '>' : `> ${line}`)).join('\n');
}

function aside({ kind, children }: Aside): string {
  const content = writeBlocks(children, 'ursa');
  const fence = ':'.repeat(Math.max(3, longestRun(content, /:{3,}/g) + 1));
  return content && `${fence} ${kind}\n\n${content}\n\n${fence}`;
}

function callout({ kind, title, children }: Callout): string {
  const opening = `[!${kind}]- ${writeOneLine(title, 'ursa')}`.trimEnd();
  return quoted([opening, writeBlocks(children, 'ursa')].filter(Boolean).join('\n\n'));
}

/** Markdown counts only in figures. */
function letteredList({ numbering, start = 1, children }: List): string {
  const items = children.map((item) =>
    htmlAround('<li>', 'li', inlineContent(item), () => writeBlocks(item.children, 'ursa')),
  );
  const opening = openingTag('ol', { type: numbering, start: start > 1 ? String(start) : undefined });
  return [opening, ...items, '</ol>'].join('\n');
}

/** `alternate` picks the other marker, which keeps a list apart from the one just before it. */
function list(node: List, flavour: Flavour, alternate: boolean): string {
  if (node.numbering) return letteredList(node);
  const { ordered, start = 1, children } = node;
  const first = Number.isInteger(start) && start >= 0 && start < 1e8 ? start : 1;
  const contents = children.map((item) => writeBlocks(item.children, flavour, true));
  const items = ordered
    ? contents.map((content, index) => hang(`${first + index}${alternate ? ')' : '.'} `, content))
    : contents.filter(Boolean).map((content) => hang(alternate ? '+ ' : '- ', content));
  return contents.some(Boolean) ? items.join('\n') : '';
}

function definitionList({ children }: DefinitionList, flavour: Flavour): string {
  const parts = children.map((part) => ({
    part,
    content:
      part.type === 'term' ? writeOneLine(part.children, flavour, true) : writeBlocks(part.children, flavour),
  }));
  const filled = parts.filter(({ content }) => content !== '');
  const groups: string[] = [];
  let hasTerm = false;
  filled.forEach(({ part, content }, index) => {
    if (part.type === 'description') {
      // A line of dashes or equals signs in the description's code would make the term a heading.
      const gap = /^(?:-+|=+) *$/m.test(content) ? '\n\n' : '\n';
      groups.push(hasTerm ? `${groups.pop()}${gap}${hang(': ', content)}` : content);
    } else {
      // Markdown has no term without a description; wikis use those as small headings.
      hasTerm = filled[index + 1]?.part.type === 'description';
      groups.push(
        hasTerm ? content : writeBlocks([paragraph([{ type: 'strong', children: part.children }])], flavour),
      );
    }
  });
  return groups.join('\n\n');
}

function writeBlock(node: Exclude<Block, List>, flavour: Flavour): string {
  switch (node.type) {
    case 'paragraph':
      return withCommentsAtEnd(node.children, (content) => writeLines(content, flavour));
    case 'comment':
      return writeComment(node);
    case 'heading':
      return heading(node, flavour);
    case 'thematicBreak':
      return '---';
    case 'blockquote':
      return quoted(writeBlocks(node.children, flavour));
    case 'aside':
      return aside(node);
    case 'callout':
      return callout(node);
    case 'embed':
      return `![[${node.name}]]`;
    case 'code':
      return fencedCode(node.value, node.lang);
    case 'preformatted':
      return preformatted(node.children);
    case 'math':
      return node.value.trim() && `$$\n${safeTex(node.value).replace(/\s*\n\s*/g, '\n')}\n$$`;
    case 'definitionList':
      return definitionList(node, flavour);
    case 'table':
      return writeTable(node, flavour, (blocks) => writeBlocks(blocks, flavour));
    case 'figure':
      return figure(node);
    case 'container':
      return container(node);
    case 'footnoteDefinition':
      return hang(`[^${node.identifier}]: `, writeBlocks(node.children, flavour), 4);
  }
}

/** In a list item, what may follow a paragraph without a blank line does, and the list stays tight. */
function writeBlocks(blocks: readonly Block[], flavour: Flavour, inItem = false): string {
  let markdown = '';
  let previous: Block | undefined;
  let lastWritten = '';
  let alternate = false;
  let followsComment = false;
  for (const node of blocks) {
    const followsItsKind =
      node.type === 'list' && previous?.type === 'list' && previous.ordered === node.ordered;
    const other: boolean = followsItsKind && !alternate;
    const written = node.type === 'list' ? list(node, flavour, other) : writeBlock(node, flavour);
    if (written === '') continue;
    if (node.type === 'comment') {
      // It is cut out before the page is read, so the blocks around it are neighbours.
      markdown += markdown === '' ? written : `${followsComment ? '\n' : '\n\n'}${written}`;
      followsComment = true;
      continue;
    }
    if (previous === undefined) {
      // At the very start, dashes would open front matter, or join a list's marker.
      markdown += (markdown && '\n\n') + (written === '---' ? '***' : written);
    } else {
      // A paragraph that is one tag is an HTML block, which only a blank line ends.
      const followsText = previous.type === 'paragraph' && !lastWritten.endsWith('>');
      const isTight = inItem && (followsText || previous.type === 'list') && /^(?:- |1\. |```)/.test(written);
      markdown += `${isTight ? '\n' : '\n\n'}${written}`;
    }
    previous = node;
    followsComment = false;
    lastWritten = written;
    alternate = other;
  }
  return markdown;
}

/** The text of a Markdown file, ending in a newline; '' for a document that shows nothing. */
export function writeMarkdown(root: Root, { flavour = 'ursa', omissions }: WriteOptions = {}): string {
  let blocks = root.children;
  if (flavour === 'plain') {
    for (const { remark } of commentsIn(blocks)) omissions?.leaveOut('comment', "editors' comments", remark);
    blocks = plainBlocks(withoutComments(blocks));
  }
  const markdown = writeBlocks(settleComments(blocks), flavour);
  return markdown && `${markdown}\n`;
}
