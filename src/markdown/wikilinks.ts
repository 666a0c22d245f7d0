// [[Page#Heading|label]] and ![[embed]]
import type { MarkdownIt, StateCore, StateInline } from 'markdown-it';
import { readWikilink, type Wikilink } from '../page/wikilink.js';
import type { Dialect } from './dialect.js';
import { dialectOf, pushNamedLink, pushNotShown } from './environment.js';
import { isProse } from './literal-elements.js';

const BARRED_WIKILINK = /\[\[[^[\]\n|]*[^[\]\n|\s][ ]?\|[^[\]\n]*\]\]/g;
/** A Unicode noncharacter, which no text holds. */
const HIDDEN_BAR = '\uFDD0';

/** Dendron's `#first:#last`. With a star for the last, it is one section. */
const HEADING_RANGE = /#[^#]*:#(?!\*$)/;

export function defaultLabel(target: string, { headingTrails }: Dialect): string {
  const label = target.startsWith('#') ? target.slice(1) : target;
  // The sign of [[F# minor]] and [[C#]] is part of the name.
  return headingTrails ? label.replace(/#(?=[^\s#])/g, ' > ') : label;
}

function pushEmbed(state: StateInline, { target, label = '' }: Wikilink): void {
  state.push('embed', '', 0).meta = { target, label };
  if (!HEADING_RANGE.test(target)) return;
  pushNotShown(state, 'heading ranges', 'of a range of headings, only the first section is embedded');
}

function pushLink(state: StateInline, { target, label }: Wikilink, dialect: Dialect): void {
  if (/^https?:\/\//i.test(target)) {
    state.push('link_open', 'a', 1).attrSet('href', state.md.normalizeLink(target));
    state.push('text', '', 0).content = label || target;
    state.push('link_close', 'a', -1);
    return;
  }
  // The site decides which of the two names a page.
  const maySwap = label && dialect.wikilinkTarget !== 'left';
  const link = { kind: 'wikilink', target, ...(maySwap && { label }) } as const;
  pushNamedLink(state, link, label || defaultLabel(target, dialect));
}

function wikilink(state: StateInline, silent: boolean): boolean {
  const first = state.src[state.pos];
  if ((first !== '[' && first !== '!') || state.linkLevel > 0) return false;
  const dialect = dialectOf(state.env);
  const link = readWikilink(state.src, state.pos, dialect.wikilinkTarget);
  if (!link || link.end > state.posMax || !isProse(state)) return false;
  // While a link's text is being measured, a wikilink inside it would count as a nested link.
  if (silent && !link.isEmbed) return false;

  if (!silent && link.isEmbed) pushEmbed(state, link);
  else if (!silent) pushLink(state, link, dialect);
  state.pos = link.end;
  return true;
}

/** The table rule would end a cell at the bar of [[a|b]]. */
function hideBars(state: StateCore): void {
  if (state.inlineMode || !state.src.includes('[[')) return;
  state.src = state.src.replace(BARRED_WIKILINK, (link) => link.replace(/(?<!\\)\|/g, HIDDEN_BAR));
}

function restoreBars(state: StateCore): void {
  if (!state.src.includes(HIDDEN_BAR)) return;
  for (const token of state.tokens) {
    token.content = token.content.replaceAll(HIDDEN_BAR, '|');
    token.info = token.info.replaceAll(HIDDEN_BAR, '|');
  }
}

export function wikilinks(md: MarkdownIt): void {
  md.core.ruler.before('block', 'hide_wikilink_bars', hideBars);
  md.core.ruler.after('block', 'restore_wikilink_bars', restoreBars);
  md.inline.ruler.before('link', 'wikilink', wikilink);
}
