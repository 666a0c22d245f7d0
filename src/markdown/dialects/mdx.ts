// Docusaurus reads .md files as MDX, so they may hold a little JavaScript.
import type { MarkdownIt, StateBlock, StateInline } from 'markdown-it';
import { lineText, opensWith } from '../block-lines.js';
import { matchHere, pushNotShown } from '../environment.js';

const IMPORT = /^import\s(?:[^'"]{1,1000}\sfrom\s+)?(['"])[^'"\n]+\1;?$/;
const MOST_IMPORT_LINES = 20;
const COMMENT = /\{\/\*[^]{0,5000}?\*\/\}/y;
const COMPONENT = /<([A-Z][a-z]\w*)[\s/>]/y;

function importStatement(state: StateBlock, start: number, end: number): boolean {
  if (state.level > 0 || !opensWith(state, start, 'i')) return false;
  let statement = '';
  for (let line = start; line < Math.min(end, start + MOST_IMPORT_LINES); line++) {
    statement += ` ${lineText(state, line)}`;
    if (!IMPORT.test(statement.trim())) continue;
    state.line = line + 1;
    return true;
  }
  return false;
}

function comment(state: StateInline): boolean {
  const whole = state.src[state.pos] === '{' ? matchHere(state, COMMENT)?.[0] : undefined;
  state.pos += whole?.length ?? 0;
  return whole !== undefined;
}

function noteComponent(state: StateInline, silent: boolean): boolean {
  const name = !silent && state.src[state.pos] === '<' && matchHere(state, COMPONENT)?.[1];
  if (name) pushNotShown(state, ...aboutComponent(name));
  return false;
}

export function aboutComponent(name: string): [kind: string, message: string] {
  return ['components', `<${name}> is a React component, which Ursa cannot run`];
}

export function mdx(md: MarkdownIt): void {
  md.block.ruler.before('table', 'import_statement', importStatement);
  md.inline.ruler.before('escape', 'mdx_comment', comment);
  md.inline.ruler.before('html_inline', 'mdx_component', noteComponent);
}
