// [label](two words) is no link in Markdown, though it is nearly always meant as one.
import type { MarkdownIt, StateInline } from 'markdown-it';
import { dialectOf, matchHere, pushNotShown } from './environment.js';
import { isProse } from './literal-elements.js';

const SPACED_LINK = /\[[^[\]\n]{0,500}\]\(([^\s()"'<][^\n()"]{0,300} [^\n()"]{1,300})\)/y;
const FILE_ENDING = /\.[a-z]\w{1,3}(?:#.*)?$/;

/** It runs where the rule for links has given up. */
function spacedLink(state: StateInline, silent: boolean): boolean {
  if (silent || state.src[state.pos] !== '[' || !isProse(state)) return false;
  const target = matchHere(state, SPACED_LINK)?.[1];
  // Where pages are linked by their titles, no ending is needed to tell it from prose.
  if (!target || !(FILE_ENDING.test(target) || dialectOf(state.env).wikilinkTarget === 'right')) return false;
  pushNotShown(state, 'spaced links', `"(${target})" is shown as text: in a link, write each space as %20`);
  return false;
}

export function spacedLinks(md: MarkdownIt): void {
  md.inline.ruler.push('spaced_link', spacedLink);
}
