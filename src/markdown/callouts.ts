// > [!note|option] Title. With + or - after the bracket the callout folds.
import type { MarkdownIt, StateCore, Token } from 'markdown-it';
import { openCallout, type Callout } from './callout-tokens.js';

const MARKER = /^\[!([\p{L}\p{N}_-][\p{L}\p{M}\p{N} _-]*)(?:\|([^\]\n]*))?\]([+-]?)[ \t]*(.*)\n?/u;
const FOLDS: Record<string, Callout['fold']> = { '+': 'open', '-': 'closed' };

/** Turns a quote into a callout if its first paragraph asks for that, and returns the title. */
function convert(state: StateCore, [quote, paragraph, inline, paragraphEnd]: Token[]): Token[] {
  const marker = paragraph?.type === 'paragraph_open' ? MARKER.exec(inline?.content ?? '') : null;
  if (!marker || !quote || !paragraph || !inline || !paragraphEnd) return [];
  const [whole, kind = '', options, sign = '', title] = marker;

  const { map } = inline;
  inline.content = inline.content.slice(whole.length);
  inline.map = map && [map[0] + 1, map[1]];
  paragraph.hidden = paragraphEnd.hidden = inline.content === '';
  return openCallout(state, quote, { kind, options, fold: FOLDS[sign], title: title || undefined });
}

function findCallouts(state: StateCore): void {
  if (!state.src.includes('[!')) return;
  const openQuotes: Token[] = [];
  state.tokens = state.tokens.flatMap((token, at, tokens) => {
    if (token.type === 'blockquote_close') token.tag = openQuotes.pop()?.tag ?? token.tag;
    if (token.type !== 'blockquote_open') return token;
    openQuotes.push(token);
    return [token, ...convert(state, tokens.slice(at, at + 4))];
  });
}

export function callouts(md: MarkdownIt): void {
  md.core.ruler.before('inline', 'callouts', findCallouts);
}
