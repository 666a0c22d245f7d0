// What the start of each line means: a list item, a heading, a rule, preformatted text or a paragraph.
import { splitBookmarks, type Origin } from '../bookmarks.js';
import type { Token } from '../markers.js';
import type { TreeBuilder } from '../tree/builder.js';
import { isCodeBlock } from './extensions.js';
import { BLOCK_TAGS } from './html-tags.js';
import { readInline } from './inline.js';
import { findTermEnd, ListLevels } from './lists.js';
import { markQuotes } from './quotes.js';
import type { ParserState } from './reader.js';
import { withTableTags } from './table-lines.js';

/** After these, lines are text of the page again. After other block tags, their white space is only layout. */
const RESUMING_TAGS = /^(?:\/(?:table|h\d|pre|p|ul|ol|dl)|td|th|\/?(?:center|blockquote|div|hr))$/;
const BLOCK_EXTENSIONS = new Set(['pre', 'gallery', 'poem', 'references']);
const PLACING_OPTIONS = ['thumb', 'frame', 'left', 'right', 'center', 'none'];

/** Whether the wiki drew it with a block-level tag. */
function isBlock(token: Token, { page }: ParserState): boolean {
  switch (token.type) {
    case 'html':
      return BLOCK_TAGS.has(token.name);
    case 'extension':
      return BLOCK_EXTENSIONS.has(token.name) || isCodeBlock(token, page);
    case 'file':
      return token.options.some((option) => page.wiki.keywords.match(option.trim(), PLACING_OPTIONS));
    default:
      return token.type === 'call' && token.fields !== undefined;
  }
}

function headingOf(line: string): { depth: number; text: string } | undefined {
  const trimmed = line.trimEnd();
  const opening = /^={1,6}/.exec(trimmed)?.[0].length ?? 0;
  const closing = /=*$/.exec(trimmed.slice(-6))?.[0].length ?? 0;
  const depth = Math.min(opening, closing, Math.floor((trimmed.length - 1) / 2));
  return depth > 0 ? { depth, text: trimmed.slice(depth, -depth).trim() } : undefined;
}

class LineReader {
  private readonly reader: ParserState;
  private readonly tree: TreeBuilder;
  private readonly lists: ListLevels;
  private state: 'text' | 'layout' | 'indented' = 'text';

  constructor(reader: ParserState, tree: TreeBuilder) {
    this.reader = reader;
    this.tree = tree;
    this.lists = new ListLevels(tree);
  }

  read(written: string): void {
    const { markers } = this.reader;
    const visible = written.replaceAll(markers.nothing, '');
    if (visible !== written && visible.trim() === '') return;
    if (this.state !== 'indented' && this.tree.isInside('pre')) return this.inline(`${written}\n`);

    const prefix = /^[*#:;]*/.exec(written)?.[0] ?? '';
    const line = prefix ? written : this.withLineTags(written);
    const tags = this.blockTagsIn(line);
    const mayIndent = this.state === 'indented' || (this.state === 'text' && line.trim() !== '');
    const isIndented =
      line.startsWith(' ') && mayIndent && tags.length === 0 && !this.tree.isInside('blockquote');
    if (this.state === 'indented' && !isIndented) {
      this.tree.close('pre');
      this.state = 'text';
    }

    this.lists.moveTo(prefix);
    if (prefix) this.listItem(prefix, line.slice(prefix.length));
    else if (isIndented) this.indented(line.slice(1));
    else if (tags.length > 0) this.amongBlocks(line, tags);
    else if (line.trim() === '') this.tree.endParagraph();
    else this.inline(`${line}\n`);
  }

  private withLineTags(line: string): string {
    const { markers } = this.reader;
    if (line.startsWith('----')) return markers.tag('hr') + line.replace(/^-+/, '');
    const heading = line.startsWith('=') ? headingOf(line.replaceAll(markers.nothing, '')) : undefined;
    if (!heading) return line;
    return (
      markers.tag(`h${heading.depth}`) + markQuotes(heading.text, markers) + markers.tag(`/h${heading.depth}`)
    );
  }

  /** By name, with a slash for a closing tag. */
  private blockTagsIn(line: string): string[] {
    const tokens = this.reader.markers.tokensIn(line).filter((token) => isBlock(token, this.reader));
    return tokens.map((token) =>
      token.type === 'html' ? `${token.closing ? '/' : ''}${token.name}` : 'div',
    );
  }

  private listItem(prefix: string, content: string): void {
    const marked = markQuotes(content, this.reader.markers);
    const termEnd = prefix.endsWith(';') ? findTermEnd(marked, this.reader.markers) : -1;
    if (termEnd >= 0) {
      this.inline(marked.slice(0, termEnd));
      this.lists.moveTo(`${prefix.slice(0, -1)}:`);
    }
    this.inline(`${marked.slice(termEnd + 1)}\n`);
  }

  private indented(line: string): void {
    if (this.state !== 'indented') this.tree.open('pre');
    this.state = 'indented';
    this.inline(`${line}\n`);
  }

  private amongBlocks(line: string, tags: string[]): void {
    if (this.state === 'text') this.tree.endParagraph();
    this.inline(`${line}\n`);
    const resumes = tags.some((tag) => RESUMING_TAGS.test(tag));
    this.state = resumes ? 'text' : 'layout';
    if (resumes) this.tree.endParagraph();
  }

  private inline(line: string): void {
    readInline(line, this.reader, this.tree);
  }
}

/** Each line is read before the next is asked for, so its bookmarks can act before and after it. */
function* followingBookmarks(
  lines: string[],
  { bookmarks }: ParserState,
  tree: TreeBuilder,
): Generator<string> {
  let origin: Origin | undefined;
  for (const line of lines) {
    const [text, bookmarkText] = splitBookmarks(line);
    tree.origin = origin;
    for (const bookmark of bookmarks.in(bookmarkText)) {
      if (bookmark.type === 'comment') bookmarks.reach(bookmark);
      else if (bookmark.type === 'end') origin = undefined;
      else tree.origin = origin = bookmark;
    }
    yield text;
    if (tree.takesComments) tree.addComments(bookmarks.takeDue());
  }
}

export function readBlocks(text: string, reader: ParserState, tree: TreeBuilder): void {
  const lineReader = new LineReader(reader, tree);
  const lines = followingBookmarks(text.split('\n'), reader, tree);
  for (const line of withTableTags(lines, reader)) lineReader.read(line);
}
