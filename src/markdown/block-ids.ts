// A block that ends in ^name, or is followed by a line of it, can be linked to and embedded.
import type { MarkdownIt, StateCore, Token } from 'markdown-it';
import { blockId } from '../page/parsed-page.js';

const MARKER = /(?:^|\s)\^([a-zA-Z\d][\w-]*)$/;

/** The opening token of the block that ends just before `at`. */
function previousBlock(tokens: Token[], at: number): Token | undefined {
  const last = tokens[at - 1];
  if (!last || last.nesting === 1) return undefined;
  for (let before = at - 1; before >= 0; before--) {
    const token = tokens[before];
    if (token?.level === last.level && token.nesting !== -1) return token;
  }
  return undefined;
}

function seek(tokens: Token[], from: number, step: 1 | -1, type: string): number {
  let at = from;
  while (tokens[at] && tokens[at]?.type !== type) at += step;
  return at;
}

function emptyAnchor(state: StateCore, id: string): Token[] {
  const open = new state.Token('anchor_open', 'span', 1);
  open.attrSet('id', id);
  return [open, new state.Token('anchor_close', 'span', -1)];
}

/** The token that a marker in the inline token at `at` names. A heading keeps its own id. */
function markedBlock(tokens: Token[], at: number, standsAlone: boolean): Token | undefined {
  const open = tokens[at - 1];
  if (open?.type === 'td_open' && standsAlone) {
    // A marker right under a table is read as one more row.
    const rowEnd = seek(tokens, at, 1, 'tr_close');
    for (const token of tokens.slice(at - 2, rowEnd + 1)) token.hidden = true;
    return tokens[seek(tokens, at, -1, 'table_open')];
  }
  if (open?.type !== 'paragraph_open') return undefined;
  const previous = standsAlone ? previousBlock(tokens, at - 1) : undefined;
  if (previous && !previous.hidden && !['heading_open', 'html_block', 'math_block'].includes(previous.type)) {
    for (const token of tokens.slice(at - 1, at + 2)) token.hidden = true;
    return previous;
  }
  if (tokens[at - 2]?.type === 'list_item_open') return tokens[at - 2];
  return open.hidden ? undefined : open;
}

function endsTable(tokens: Token[], at: number): boolean {
  if (tokens[at - 2]?.type !== 'tr_open') return false;
  let next = at + 1;
  while (tokens[next] && tokens[next]?.type !== 'tr_close' && tokens[next]?.content === '') next++;
  return tokens[next + 1]?.type === 'tbody_close';
}

function findBlockIds(state: StateCore): void {
  if (!state.src.includes('^')) return;
  const { tokens } = state;
  tokens.forEach((inline, at) => {
    const marker = inline.type === 'inline' ? MARKER.exec(inline.content) : null;
    if (!marker?.[1]) return;
    const standsAlone = marker.index === 0;
    const isCell = ['td_open', 'th_open'].includes(tokens[at - 1]?.type ?? '');
    if (isCell && !(standsAlone && endsTable(tokens, at))) return;

    inline.content = inline.content.slice(0, marker.index).trimEnd();
    const block = markedBlock(tokens, at, standsAlone);
    if (block && !block.attrGet('id')) block.attrSet('id', blockId(marker[1]));
    else inline.children?.push(...emptyAnchor(state, blockId(marker[1])));
  });
}

export function blockIds(md: MarkdownIt): void {
  md.core.ruler.before('inline', 'block_ids', findBlockIds);
}
