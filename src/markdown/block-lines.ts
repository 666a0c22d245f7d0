// What block rules share.
import type { StateBlock } from 'markdown-it';

/** The chains that a rule joins so that its block may follow other text without a blank line. */
export const INTERRUPTS = { alt: ['paragraph', 'reference', 'blockquote', 'list'] };

function lineStart(state: StateBlock, line: number): number {
  return (state.bMarks[line] ?? 0) + (state.tShift[line] ?? 0);
}

/** Without its indent, the marks of the blocks around it, and spaces at its end. */
export function lineText(state: StateBlock, line: number): string {
  return state.src.slice(lineStart(state, line), state.eMarks[line]).trimEnd();
}

/** How far a line is indented within its block. Below zero, it has left the block. */
export function indentOf(state: StateBlock, line: number): number {
  return (state.sCount[line] ?? 0) - state.blkIndent;
}

/** A rule's cheap way out: whether the line opens with one of these signs, and is not indented code. */
export function opensWith(state: StateBlock, line: number, signs: string): boolean {
  return signs.includes(state.src[lineStart(state, line)] ?? '\n') && indentOf(state, line) < 4;
}

/** Whether the block about to be read is the first of a quote. */
export function opensQuote({ tokens }: StateBlock): boolean {
  return tokens.at(-1)?.type === 'blockquote_open';
}

/** The line after the last of those that stand indented under `start`. */
export function indentedBodyEnd(state: StateBlock, start: number, end: number): number {
  let bodyEnd = start + 1;
  for (let line = bodyEnd; line < end; line++) {
    if (state.isEmpty(line)) continue;
    if (indentOf(state, line) < 4) break;
    bodyEnd = line + 1;
  }
  return bodyEnd;
}

/** Reads the lines from `start` up to `end` as Markdown of their own. */
export function readInside(state: StateBlock, start: number, end: number, indent = 0): void {
  const { lineMax, blkIndent } = state;
  state.lineMax = end;
  state.blkIndent += indent;
  state.md.block.tokenize(state, start, end);
  state.lineMax = lineMax;
  state.blkIndent = blkIndent;
}
