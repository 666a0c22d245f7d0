// Takes text up to the next sign that a rule may want. markdown-it's own rule walks the same stretch a
// character at a time, which is slower than a pattern.
import type { MarkdownIt, StateInline } from 'markdown-it';

const PLAIN_RUN = /[^\n!#$%&*+\-:<=>@[\\\]^_`{}~]+/y;

function plainRun(state: StateInline, silent: boolean): boolean {
  PLAIN_RUN.lastIndex = state.pos;
  if (state.pos >= state.posMax || !PLAIN_RUN.test(state.src)) return false;
  const end = Math.min(PLAIN_RUN.lastIndex, state.posMax);
  if (!silent) state.pending += state.src.slice(state.pos, end);
  state.pos = end;
  return true;
}

export function plainRuns(md: MarkdownIt): void {
  md.inline.ruler.at('text', plainRun);
}
