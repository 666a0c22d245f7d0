// What our rules share while one page is parsed.
import type { Env, StateInline, Token } from 'markdown-it';
import type { PageOutline } from '../page/page-outline.js';
import type { Link } from '../page/parsed-page.js';
import type { Properties } from '../settings/properties.js';
import type { Dialect } from './dialect.js';

export interface PageEnvironment extends Env {
  outline: PageOutline;
  dialect: Dialect;
  properties: Properties;
  specialCharacters: boolean;
  /** From a zero-based line of the parsed text to the line of the user's file. */
  fileLine: (line: number) => number;
}

export function pageOf(env: Env | undefined): PageEnvironment {
  return env as PageEnvironment;
}

export function dialectOf(env: Env | undefined): Dialect {
  return pageOf(env).dialect;
}

/** Matches a sticky pattern at the parser's position, within the text that it may read. */
export function matchHere(state: StateInline, pattern: RegExp): RegExpExecArray | undefined {
  pattern.lastIndex = state.pos;
  const match = pattern.exec(state.src);
  return match && state.pos + match[0].length <= state.posMax ? match : undefined;
}

/** Emits a link that the site graph resolves by name. */
export function pushNamedLink(state: StateInline, link: Omit<Link, 'line'>, label: string): void {
  state.push('link_open', 'a', 1).meta = { link };
  state.push('text', '', 0).content = label;
  state.push('link_close', 'a', -1);
}

/** Has a warning given for this line. A build gives one for each `kind`, with a count. */
export function pushNotShown(state: StateInline, kind: string, message: string): void {
  const token = state.push('not_shown', '', 0);
  token.hidden = true;
  token.meta = { kind, message };
}

/** The words of inline tokens, without their markup. */
export function plainText(tokens: readonly Token[] | null): string {
  let text = '';
  for (const token of tokens ?? []) {
    if (token.type === 'text' || token.type === 'code_inline') text += token.content;
    else if (token.type === 'math_inline') text += token.content;
    else if (token.type === 'softbreak' || token.type === 'hardbreak') text += ' ';
    else if (token.type === 'html_inline' && /^<br\b/i.test(token.content)) text += ' ';
  }
  return text;
}
