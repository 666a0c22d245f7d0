// Takes text up to the next sign that a rule may want. markdown-it's own rule walks the same stretch a
// character at a time, which is slower than a pattern.
import type { MarkdownIt } from 'markdown-it';

const SIGNS = '\\n!#$%&*+\\-:<=>@[\\\\\\]^_`{}~';

export function plainRuns(md: MarkdownIt, furtherSigns = ''): void {
  const plainRun = new RegExp(`[^${SIGNS}${furtherSigns}]+`, 'y');
  md.inline.ruler.at('text', (state, silent) => {
    plainRun.lastIndex = state.pos;
    if (state.pos >= state.posMax || !plainRun.test(state.src)) return false;
    const end = Math.min(plainRun.lastIndex, state.posMax);
    if (!silent) state.pending += state.src.slice(state.pos, end);
    state.pos = end;
    return true;
  });
}
