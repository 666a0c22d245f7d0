// {#id .class width=250px}. markdown-it-attrs takes any braces, so it is shown only those that are attributes.
import type { MarkdownIt, StateInline } from 'markdown-it';
import { requireLater } from '../disk/package-files.js';
import { matchHere } from './environment.js';

const PART = String.raw`(?:[#.][\p{L}_][\p{L}\p{N}_:-]*|[\w-]+=(?:"[^"{}\n]*"|[^\s"{}<>]+)|data-[\w-]+)`;
const PARTS = String.raw` *(${PART}(?: +${PART})*) *`;
const IN_BRACES = new RegExp(String.raw`\{:?${PARTS}\}`, 'uy');
const IN_ANGLES = new RegExp(`<(?=width=|height=)${PARTS}>`, 'uy');
const EACH_PART = new RegExp(PART, 'gu');

const ON_ANYTHING = /^(?:id|class|title|lang|dir|style|target|rel|role|(?:data|aria)-[\w-]+)$/;
const ON_IMAGES = /^(?:width|height|loading|align)$/;
/** Recognised only so that it is dropped instead of shown. */
const EVENT_HANDLER = /^on(?:click|dbl|error|load|mouse|pointer|key|focus|blur|toggle|animation|touch|drag)/i;

/** The plugin reads a paragraph again from its start for each group in it. */
const MOST_GROUPS = 500;
const groupCounts = new WeakMap<StateInline, number>();

/** False for nearly every page, which can then skip the plugin and its cost. */
export function mayHaveAttributes(text: string): boolean {
  return /\{:? *(?:[#.]|[\w-]+=|data-)|<(?:width|height)=/.test(text);
}

function fits(part: string, followsImage: boolean): boolean {
  if (part.startsWith('#') || part.startsWith('.')) return true;
  const [name = ''] = part.split('=', 1);
  return ON_ANYTHING.test(name) || EVENT_HANDLER.test(name) || (followsImage && ON_IMAGES.test(name));
}

function attributeGroup(state: StateInline, silent: boolean): boolean {
  const opener = state.src[state.pos];
  if (silent || (opener !== '{' && opener !== '<')) return false;
  const followsImage = state.tokens.at(-1)?.type === 'image' && /^ ?$/.test(state.pending);
  if (opener === '<' && !followsImage) return false;

  const [whole, inside] = matchHere(state, opener === '{' ? IN_BRACES : IN_ANGLES) ?? [];
  const parts = inside?.match(EACH_PART) ?? [];
  const count = groupCounts.get(state) ?? 0;
  if (whole && count < MOST_GROUPS && parts.every((part) => fits(part, followsImage))) {
    groupCounts.set(state, count + 1);
    if (followsImage && parts.some((part) => !fits(part, false))) state.pending = '';
    state.pending += opener === '{' ? whole.replace('{:', '{') : `{${inside}}`;
    state.pos += whole.length;
    return true;
  }
  if (opener === '<') return false;
  state.push('text_special', '', 0).content = '{';
  state.pos++;
  return true;
}

export function attributes(md: MarkdownIt): void {
  const plugin = requireLater('markdown-it-attrs') as (md: MarkdownIt, options: object) => void;
  // Where the plugin cannot place a group, the text stays, which is all that its error would say.
  plugin(md, { allowedAttributes: [ON_ANYTHING, ON_IMAGES], errorHandler: () => undefined });
  md.inline.ruler.before('autolink', 'attribute_group', attributeGroup);
}
