// One shape for the callouts of every tool.
import type { StateBlock, StateCore, Token } from 'markdown-it';
import type { WordKey } from '../languages/english.js';
import { ENGLISH_WORDS, word } from '../languages/words.js';
import { PLACEMENTS } from '../names/file-kinds.js';
import type { PageEnvironment } from './environment.js';

export interface Callout {
  kind: string;
  /** Its kind if not given; '' for none. */
  title?: string;
  fold?: 'open' | 'closed';
  /** Words for style sheets, as after the bar of `[!kind|right wide]`. */
  options?: string;
}

const HEADING_SIGNS = /^#{1,6}\s+/;

/** The tokens of a line of Markdown that heads a box. */
export function titleTokens(
  state: StateCore | StateBlock,
  box: Token,
  [tag, className]: [tag: string, className: string],
  text: string,
): Token[] {
  const open = new state.Token('title_open', tag, 1);
  open.attrSet('class', className);
  const inline = new state.Token('inline', '', 0);
  inline.content = text.replace(HEADING_SIGNS, '');
  inline.children = [];
  inline.map = box.map;
  const close = new state.Token('title_close', tag, -1);
  open.block = close.block = true;
  open.level = close.level = box.level + 1;
  inline.level = box.level + 2;
  return [open, inline, close];
}

/** As Markdown. A kind that the theme has no word for is its own title. */
function titleOfKind(state: StateCore | StateBlock, kind: string): string {
  // The pass that looks for comments has no outline.
  const words = (state.env as Partial<PageEnvironment>).outline?.words ?? ENGLISH_WORDS;
  const name = kind.charAt(0).toUpperCase() + kind.slice(1);
  const key = `callout${name}`;
  return key in words.table ? word(words, key as WordKey).replace(/[!-/:-@[-`{-~]/g, '\\$&') : name;
}

/** Makes `box` open a callout, and returns the title to put after it. */
export function openCallout(state: StateCore | StateBlock, box: Token, callout: Callout): Token[] {
  const { title, fold, options = '' } = callout;
  const kind = callout.kind.trim().toLowerCase();
  const placement = options.split(/[\s|]+/).filter((option) => PLACEMENTS.includes(option));
  if (kind === 'infobox') {
    box.tag = 'aside';
    box.attrSet('class', ['infobox', ...placement].join(' '));
    return title ? titleTokens(state, box, ['p', 'aside-title'], title) : [];
  }

  box.tag = fold ? 'details' : 'div';
  box.attrSet('class', ['callout', ...placement].join(' '));
  box.attrSet('data-callout', kind.replace(/\s+/g, '-'));
  if (options) box.attrSet('data-callout-metadata', options);
  if (fold === 'open') box.attrSet('open', '');
  if (title === '' && !fold) return [];
  const text = title || titleOfKind(state, kind);
  return titleTokens(state, box, [fold ? 'summary' : 'p', 'callout-title'], text);
}

/** For a block rule: a callout around whatever `readBody` adds. */
export function pushCallout(state: StateBlock, callout: Callout, line: number, readBody: () => void): void {
  const box = state.push('callout_open', 'div', 1);
  box.map = [line, line + 1];
  state.tokens.push(...openCallout(state, box, callout));
  readBody();
  state.push('callout_close', box.tag, -1);
}
