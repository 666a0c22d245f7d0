// In CommonMark, only a paragraph may go on without its quote's `>`. In Obsidian any block may, and
// widely copied templates rely on that for the queries and tables in their callouts.
import type { MarkdownIt, StateBlock } from 'markdown-it';
import { opensQuote } from './block-lines.js';
import { dialectOf } from './environment.js';

/** The indent that markdown-it gives such a line, until its quote is read. */
const LAZY = -1;

function takeInLazyLines(state: StateBlock, start: number, end: number): boolean {
  if (!dialectOf(state.env).lazyQuotes || !opensQuote(state)) return false;
  for (let line = start; line < end; line++) if (state.sCount[line] === LAZY) state.sCount[line] = 0;
  return false;
}

export function lazyQuotes(md: MarkdownIt): void {
  md.block.ruler.before('table', 'lazy_quotes', takeInLazyLines);
}
