// MkDocs: !!! kind "Title" above an indented text. With ??? it is folded, and with ???+ it can be.
import type { MarkdownIt, StateBlock } from 'markdown-it';
import { indentedBodyEnd, INTERRUPTS, lineText, opensWith, readInside } from './block-lines.js';
import { pushCallout, type Callout } from './callout-tokens.js';

const MARKER = /^(!!!|\?\?\?\+?) ?([\w-]+)((?: +[\w-]+)*)(?: +"(.*)")?$/;
const FOLDS: Record<string, Callout['fold']> = { '???+': 'open', '???': 'closed' };
const PLACES: Record<string, string> = { inline: 'left', 'inline end': 'right' };

function admonition(state: StateBlock, start: number, end: number, silent: boolean): boolean {
  const marker = opensWith(state, start, '!?') && MARKER.exec(lineText(state, start));
  if (!marker) return false;
  const [, signs = '', kind = '', more = '', title] = marker;
  const bodyEnd = indentedBodyEnd(state, start, end);
  // "!!! Watch out" is only someone shouting.
  if (bodyEnd === start + 1 && title === undefined) return false;
  if (silent) return true;

  const words = more.trim();
  const options = Object.hasOwn(PLACES, words) ? PLACES[words] : words;
  pushCallout(state, { kind, title, options, fold: FOLDS[signs] }, start, () => {
    readInside(state, start + 1, bodyEnd, 4);
  });
  state.line = bodyEnd;
  return true;
}

export function admonitions(md: MarkdownIt): void {
  md.block.ruler.before('table', 'admonition', admonition, INTERRUPTS);
}
