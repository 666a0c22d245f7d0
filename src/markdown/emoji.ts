// :smile:
import type { MarkdownIt, StateInline } from 'markdown-it';
import { requireLater } from '../disk/package-files.js';
import { dialectOf, matchHere } from './environment.js';
import { isProse } from './literal-elements.js';

/** Not the middle of 10:100:5. */
const CODE = /(?<!\d):([\w+-]{1,60}):/y;

function emojiNamed(name: string): string | undefined {
  const table = requireLater('markdown-it-emoji/lib/data/full.mjs') as { default: Record<string, string> };
  return Object.hasOwn(table.default, name) ? table.default[name] : undefined;
}

function emojiCode(state: StateInline, silent: boolean): boolean {
  if (state.src[state.pos] !== ':' || !dialectOf(state.env).emojiCodes || !isProse(state)) return false;
  const [whole, name] = matchHere(state, CODE) ?? [];
  const emoji = name && emojiNamed(name);
  if (!whole || !emoji) return false;
  if (!silent) state.pending += emoji;
  state.pos += whole.length;
  return true;
}

export function emoji(md: MarkdownIt): void {
  md.inline.ruler.push('emoji', emojiCode);
}
