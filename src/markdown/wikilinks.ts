// [[Page#Heading|label]] and ![[embed]]
import type { MarkdownIt, StateCore, StateInline } from 'markdown-it';
import { mediaKind } from '../names/file-kinds.js';
import { readWikilink } from '../page/wikilink.js';
import { pushNamedLink } from './environment.js';
import { isProse } from './literal-elements.js';

const BARRED_WIKILINK = /\[\[[^[\]\n|]*[^[\]\n|\s][ ]?\|[^[\]\n]*\]\]/g;
/** A Unicode noncharacter, which no text holds. */
const HIDDEN_BAR = '\uFDD0';

function defaultLabel(target: string): string {
  return target.startsWith('#') ? target.slice(1) : target;
}

function wikilink(state: StateInline, silent: boolean): boolean {
  const first = state.src[state.pos];
  if ((first !== '[' && first !== '!') || state.linkLevel > 0) return false;
  const link = readWikilink(state.src, state.pos);
  if (!link || link.end > state.posMax || !isProse(state)) return false;
  const { isEmbed, target, label = '' } = link;
  // While a link's text is being measured, a wikilink inside it would count as a nested link.
  if (silent && !isEmbed) return false;

  if (!silent && isEmbed) state.push('embed', '', 0).meta = { target, label };
  else if (!silent) pushNamedLink(state, 'wikilink', target, label || defaultLabel(target));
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

/** An embedded page brings blocks, which a <p> cannot hold. */
function openParagraphsForPages({ tokens, src }: StateCore): void {
  if (!src.includes('![[')) return;
  tokens.forEach((token, at) => {
    const embedsPage = token.children?.some(({ type, meta }) => {
      return type === 'embed' && !mediaKind(String(meta?.target).replace(/#.*/, ''));
    });
    const [open, close] = [tokens[at - 1], tokens[at + 1]];
    if (!embedsPage || open?.type !== 'paragraph_open' || close?.type !== 'paragraph_close') return;
    open.tag = close.tag = 'div';
    open.attrJoin('class', 'paragraph');
  });
}

export function wikilinks(md: MarkdownIt): void {
  md.core.ruler.before('block', 'hide_wikilink_bars', hideBars);
  md.core.ruler.after('block', 'restore_wikilink_bars', restoreBars);
  md.inline.ruler.before('link', 'wikilink', wikilink);
  md.core.ruler.push('embed_paragraphs', openParagraphsForPages);
}
