// #tag and #nested/tag
import type { MarkdownIt, StateInline } from 'markdown-it';
import { dialectOf, matchHere, pushNamedLink } from './environment.js';
import { isProse } from './literal-elements.js';

const TAG = /(?<!\S)#([\p{L}\p{N}_][\p{L}\p{M}\p{N}_-]*(?:\/[\p{L}\p{M}\p{N}_-]+)*)/uy;
/** Obsidian also takes emoji, with the signs that join and vary them. */
const WIDE_SIGN = String.raw`(?:[\p{L}\p{M}\p{N}\p{So}\p{Emoji_Modifier}_-]|\u200d)`;
const WIDE_TAG = new RegExp(String.raw`(?<!\S)#(${WIDE_SIGN}+(?:/${WIDE_SIGN}+)*)`, 'uy');

function tagHere(state: StateInline): string | undefined {
  const { wideTags } = dialectOf(state.env);
  const name = matchHere(state, wideTags ? WIDE_TAG : TAG)?.[1] ?? '';
  // "#1" is a number, and so is "#3-5" outside a vault.
  const isName = wideTags ? /\D/.test(name) && /[^/_-]/.test(name) : /\p{L}/u.test(name);
  return isName ? name : undefined;
}

function tag(state: StateInline, silent: boolean): boolean {
  if (silent || state.src[state.pos] !== '#' || state.linkLevel > 0 || !isProse(state)) return false;
  const name = tagHere(state);
  if (!name) return false;
  pushNamedLink(state, { kind: 'tag', target: name }, `#${name}`);
  state.pos += name.length + 1;
  return true;
}

export function tags(md: MarkdownIt): void {
  md.inline.ruler.push('tag', tag);
}
