// Fenced blocks that hold Markdown, not code: those of Obsidian's Admonition and Columns plugins.
import type { MarkdownIt, StateBlock } from 'markdown-it';
import { indentOf, INTERRUPTS, lineText, opensWith, readInside } from './block-lines.js';
import { pushCallout, type Callout } from './callout-tokens.js';

const OPENING = /^(`{3,}|~{3,}) *(?:ad-([\p{L}\p{N}_-]+)|(col|col-md))(?: +([^`]*))?$/u;
const CALLOUT_SETTING = /^(title|collapse|icon|color|metadata):(.*)$/;
const COLUMN_SETTING = /^\w+ *=/;

/** Where the body ends, and where the text after the block starts. */
function findEnd(state: StateBlock, fence: string, start: number, end: number): [number, number] {
  for (let line = start + 1; line < end; line++) {
    if (!state.isEmpty(line) && indentOf(state, line) < 0) return [line, line];
    if (!opensWith(state, line, fence.charAt(0))) continue;
    const text = lineText(state, line);
    if (text.startsWith(fence) && /^(.)\1*$/.test(text)) return [line, line + 1];
  }
  return [end, end];
}

function foldOf(collapse: string): Callout['fold'] {
  if (collapse === 'none' || collapse === 'false') return undefined;
  return collapse === 'open' ? 'open' : 'closed';
}

function readCallout(state: StateBlock, callout: Callout, start: number, end: number): void {
  let line = start + 1;
  for (; line < end; line++) {
    const [, key, value = ''] = CALLOUT_SETTING.exec(lineText(state, line)) ?? [];
    if (!key) break;
    if (key === 'title') callout.title = value.trim();
    if (key === 'collapse') callout.fold = foldOf(value.trim());
    if (key === 'metadata') callout.options = value.trim();
  }
  pushCallout(state, callout, start, () => readInside(state, line, end));
}

/** Settings such as `flexGrow=2` may stand above a line of `===`. */
function readColumns(state: StateBlock, className: string, start: number, end: number): void {
  let line = start + 1;
  while (line < end && COLUMN_SETTING.test(lineText(state, line))) line++;
  const hasSettings = line < end && lineText(state, line) === '===';
  state.push('columns_open', 'div', 1).attrSet('class', className);
  readInside(state, hasSettings ? line + 1 : start + 1, end);
  state.push('columns_close', 'div', -1);
}

function fencedBlock(state: StateBlock, start: number, end: number, silent: boolean): boolean {
  const opening = opensWith(state, start, '`~') && OPENING.exec(lineText(state, start));
  if (!opening) return false;
  if (silent) return true;
  const [, fence = '', kind, columns, title] = opening;
  const [bodyEnd, next] = findEnd(state, fence, start, end);
  if (kind) readCallout(state, { kind, title }, start, bodyEnd);
  else readColumns(state, columns === 'col' ? 'side-by-side' : 'column', start, bodyEnd);
  state.line = next;
  return true;
}

export function fencedMarkdown(md: MarkdownIt): void {
  md.block.ruler.before('fence', 'fenced_markdown', fencedBlock, INTERRUPTS);
}
