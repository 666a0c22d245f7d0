// > [!note|option] Title. With + or - after the bracket the callout folds.
import type { MarkdownIt, StateBlock, StateCore, Token } from 'markdown-it';
import { indentOf, lineText, opensQuote } from './block-lines.js';
import { openCallout, type Callout } from './callout-tokens.js';

const MARKER = /^\[!([\p{L}\p{N}_-][\p{L}\p{M}\p{N} _-]*)(?:\|([^\]\n]*))?\]([+-]?)[ \t]*(.*)\n?/u;
const FOLDS: Record<string, Callout['fold']> = { '+': 'open', '-': 'closed' };

/** The marker's line stands alone, so that a rule or a table under it does not make it a heading. */
function markerLine(state: StateBlock, line: number, end: number): boolean {
  if (!opensQuote(state) || line + 1 >= end || indentOf(state, line) >= 4) return false;
  const content = lineText(state, line);
  const nextIndent = indentOf(state, line + 1);
  const mustGoOn = nextIndent < 0 || nextIndent >= 4;
  if (mustGoOn || !MARKER.test(content)) return false;
  const map: [number, number] = [line, line + 1];
  state.push('paragraph_open', 'p', 1).map = map;
  Object.assign(state.push('inline', '', 0), { content, children: [], map });
  state.push('paragraph_close', 'p', -1);
  state.line = line + 1;
  return true;
}

/** Turns a quote into a callout if its first paragraph asks for that, and returns the title. */
function convert(
  state: StateCore,
  [quote, paragraph, inline, paragraphEnd]: Token[],
  emptied: Set<Token>,
): Token[] {
  const marker = paragraph?.type === 'paragraph_open' ? MARKER.exec(inline?.content ?? '') : null;
  if (!marker || !quote || !paragraph || !inline || !paragraphEnd) return [];
  const [whole, kind = '', options, sign = '', title] = marker;

  const { map } = inline;
  inline.content = inline.content.slice(whole.length);
  inline.map = map && [map[0] + 1, map[1]];
  if (inline.content === '') for (const token of [paragraph, inline, paragraphEnd]) emptied.add(token);
  return openCallout(state, quote, { kind, options, fold: FOLDS[sign], title: title || undefined });
}

function findCallouts(state: StateCore): void {
  if (!state.src.includes('[!')) return;
  const openQuotes: Token[] = [];
  const emptied = new Set<Token>();
  state.tokens = state.tokens.flatMap((token, at, tokens) => {
    if (emptied.has(token)) return [];
    if (token.type === 'blockquote_close') token.tag = openQuotes.pop()?.tag ?? token.tag;
    if (token.type !== 'blockquote_open') return token;
    openQuotes.push(token);
    return [token, ...convert(state, tokens.slice(at, at + 4), emptied)];
  });
}

export function calloutLines(md: MarkdownIt): void {
  md.block.ruler.before('table', 'callout_marker', markerLine);
}

export function callouts(md: MarkdownIt): void {
  md.use(calloutLines);
  md.core.ruler.before('inline', 'callouts', findCallouts);
}
