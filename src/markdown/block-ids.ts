// A block that ends in ^name, or is followed by a line of it, can be linked to and embedded.
import type { MarkdownIt, StateBlock, StateCore, Token } from 'markdown-it';
import { blockId } from '../page/parsed-page.js';
import { lineText, opensWith } from './block-lines.js';

const MARKER = /(?:^|\s|(?<=\]\]))\^([a-zA-Z\d][\w-]*)$/;
const MARKER_LINE = /^\^([a-zA-Z\d][\w-]*)$/;
/** Each further name puts another element around a block. Names beyond these get a place, but no block. */
const MOST_WRAPPERS = 8;

/** A line with only a marker. It ends a table or a quote above it, which would else take it in. */
function markerLine(state: StateBlock, line: number, _end: number, silent: boolean): boolean {
  const name = opensWith(state, line, '^') && MARKER_LINE.exec(lineText(state, line))?.[1];
  if (!name) return false;
  if (silent) return true;
  state.push('block_id', '', 0).content = blockId(name);
  state.line = line + 1;
  return true;
}

/** Where the block starts that the last of `tokens` ends. */
function lastBlockStart(tokens: Token[]): number {
  const level = tokens.at(-1)?.level;
  return tokens.findLastIndex((token) => token.level === level && token.nesting !== -1);
}

function element(state: StateCore, tag: string, id: string, level: number): [Token, Token] {
  const [open, close] = [new state.Token('anchor_open', tag, 1), new state.Token('anchor_close', tag, -1)];
  open.attrSet('id', id);
  open.level = close.level = level;
  open.block = close.block = tag === 'div';
  return [open, close];
}

/** Raw HTML may open an element that a later block closes, and then nothing can be put around it. */
function isWhole({ type, content }: Token): boolean {
  const name = type === 'html_block' ? /^\s*<\/?([a-z]\w*)/i.exec(content)?.[1] : undefined;
  if (!name || /^(?:img|hr|br|input|embed)$/i.test(name)) return true;
  return content.split(`<${name}`).length === content.split(`</${name}`).length;
}

/** Names the block that `done` ends with. An item of a list stands for its first paragraph. */
function nameLastBlock(state: StateCore, done: Token[], id: string, level: number): void {
  const isFull = done.slice(-MOST_WRAPPERS).every(({ type }) => type === 'anchor_close');
  const start = isFull || done.at(-1)?.nesting === 1 ? -1 : lastBlockStart(done);
  const block = done[start];
  const isItem = block?.type === 'paragraph_open' && done[start - 1]?.type === 'list_item_open';
  const named = isItem ? done[start - 1] : block;

  if (!named || !isWhole(named)) {
    done.push(...element(state, 'span', id, level));
  } else if (named.nesting === 1 && named.type !== 'heading_open' && !named.hidden && !named.attrGet('id')) {
    named.attrSet('id', id);
  } else if (done[start + 1]?.type === 'inline') {
    // A heading keeps its own id.
    done[start + 1]?.children?.push(...element(state, 'span', id, level));
  } else {
    const [open, close] = element(state, 'div', id, level);
    done.splice(start, 0, open);
    done.push(close);
  }
}

/** Takes the marker off the end of a paragraph, heading or title. */
function takeMarker(open: Token | undefined, inline: Token): string | undefined {
  if (inline.type !== 'inline' || open?.type === 'td_open' || open?.type === 'th_open') return undefined;
  const marker = MARKER.exec(inline.content);
  if (!marker?.[1]) return undefined;
  inline.content = inline.content.slice(0, marker.index).trimEnd();
  return blockId(marker[1]);
}

function findBlockIds(state: StateCore): void {
  if (!state.src.includes('^')) return;
  const done: Token[] = [];
  let waiting: string[] = [];
  state.tokens.forEach((token, at, tokens) => {
    if (token.type === 'block_id') waiting.push(token.content);
    else done.push(token);
    const id = takeMarker(tokens[at - 1], token);
    if (id) waiting.push(id);

    // A marker at the end of a quote names the whole of it.
    if (token.type === 'inline' || tokens[at + 1]?.type === 'blockquote_close') return;
    if (token.type === 'paragraph_open') return;
    for (const name of waiting) nameLastBlock(state, done, name, token.level);
    if (waiting.length > 0) waiting = [];
  });
  state.tokens = done;
}

export function blockIds(md: MarkdownIt): void {
  md.block.ruler.before('table', 'block_id', markerLine, { alt: ['blockquote'] });
  md.core.ruler.before('inline', 'block_ids', findBlockIds);
}
