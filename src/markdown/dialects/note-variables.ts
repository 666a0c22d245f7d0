// Dendron's {{fm.key}}, which stands for a value of the note's front matter.
import type { MarkdownIt, StateInline } from 'markdown-it';
import { textProperty } from '../../settings/properties.js';
import { matchHere, pageOf } from '../environment.js';

const VARIABLE = /\{\{ *fm\.([\w-]+) *\}\}/y;

function variable(state: StateInline, silent: boolean): boolean {
  const [whole, key] = (state.src[state.pos] === '{' && matchHere(state, VARIABLE)) || [];
  const { properties } = pageOf(state.env);
  if (!whole || !key || !Object.hasOwn(properties, key)) return false;
  if (!silent) state.pending += textProperty(properties, key) ?? '';
  state.pos += whole.length;
  return true;
}

export function noteVariables(md: MarkdownIt): void {
  md.inline.ruler.before('escape', 'note_variable', variable);
}
