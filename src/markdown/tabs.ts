// MkDocs's === "Title" above an indented text, and Docusaurus's <Tabs>. Without a script, tabs are sections.
import type { MarkdownIt, StateBlock } from 'markdown-it';
import { indentedBodyEnd, indentOf, INTERRUPTS, lineText, opensWith, readInside } from './block-lines.js';
import { titleTokens } from './callout-tokens.js';
import { dialectOf, pageOf } from './environment.js';

/** `!` starts a new set, and `+` chooses the tab that is shown first. */
const MARKER = /^===([!+]{0,2}) +"(.*)"$/;
const SET_TAG = /^<Tabs(?:\s|>|$)/;
const ITEM_TAG = /^<TabItem\s([^>]*)>(.*)$/;
/** Without a limit, each of many tags that are never closed would be followed to the page's end. */
const DEEPEST_NESTING = 8;

interface Tab {
  title: string;
  isChosen: boolean;
  line: number;
}

function pushTab(state: StateBlock, { title, isChosen, line }: Tab, readBody: () => void): void {
  const tab = state.push('tab_open', 'section', 1);
  tab.attrSet('class', isChosen ? 'tab chosen' : 'tab');
  tab.map = [line, line + 1];
  state.tokens.push(...titleTokens(state, tab, ['p', 'tab-title'], title));
  readBody();
  state.push('tab_close', 'section', -1);
}

function indentedTab(state: StateBlock, start: number, end: number, silent: boolean): boolean {
  const marker = opensWith(state, start, '=') && MARKER.exec(lineText(state, start));
  const bodyEnd = marker ? indentedBodyEnd(state, start, end) : start;
  // Outside MkDocs, only the indented text tells a tab from prose.
  if (!marker || (bodyEnd === start + 1 && !dialectOf(state.env).python)) return false;
  if (silent) return true;

  const [, signs = '', title = ''] = marker;
  if (state.tokens.at(-1)?.type === 'tabs_close' && !signs.includes('!')) {
    state.tokens.pop();
    state.level++;
  } else state.push('tabs_open', 'div', 1).attrSet('class', 'tabs');
  pushTab(state, { title, isChosen: signs.includes('+'), line: start }, () => {
    readInside(state, start + 1, bodyEnd, 4);
  });
  state.push('tabs_close', 'div', -1);
  state.line = bodyEnd;
  return true;
}

/** The line that closes the element which opens on `start`. */
function closingLine(state: StateBlock, name: string, start: number, end: number): number | undefined {
  const opening = new RegExp(`^<${name}(?:\\s|>|$)`);
  for (let [line, depth] = [start, 0]; line < end && depth <= DEEPEST_NESTING; line++) {
    const text = lineText(state, line);
    if (opening.test(text)) depth++;
    if (text.endsWith(`</${name}>`) && --depth === 0) return line;
  }
  return undefined;
}

function readItem(state: StateBlock, start: number, last: number): void {
  const [, attributes = '', rest = ''] = ITEM_TAG.exec(lineText(state, start)) ?? [];
  const valueOf = (name: string): string | undefined =>
    new RegExp(`\\b${name}=(["'])(.*?)\\1`).exec(attributes)?.[2];
  const title = valueOf('label') ?? valueOf('value') ?? '';
  const pushText = (text: string, line: number): void => {
    const content = text.replace('</TabItem>', '').trim();
    if (content === '') return;
    state.push('paragraph_open', 'p', 1);
    Object.assign(state.push('inline', '', 0), { content, children: [], map: [line, line + 1] });
    state.push('paragraph_close', 'p', -1);
  };

  pushTab(state, { title, isChosen: /\sdefault(?:\s|$)/.test(attributes), line: start }, () => {
    pushText(rest, start);
    // MDX has no indented code, so people indent an element's text as they like.
    let indent = Infinity;
    for (let line = start + 1; line < last; line++) {
      if (!state.isEmpty(line)) indent = Math.min(indent, indentOf(state, line));
    }
    if (indent < Infinity) readInside(state, start + 1, last, indent);
    if (last > start) pushText(lineText(state, last), last);
  });
}

function tabsElement(state: StateBlock, start: number, end: number, silent: boolean): boolean {
  if (!opensWith(state, start, '<') || !dialectOf(state.env).mdx) return false;
  const last = SET_TAG.test(lineText(state, start)) ? closingLine(state, 'Tabs', start, end) : undefined;
  if (last === undefined) return false;

  // Anything else among the items is left to be read as HTML, so that none of it is lost.
  const items: [start: number, last: number][] = [];
  let line = start;
  while (line < last && !lineText(state, line).endsWith('>')) line++;
  for (line++; line < last; line++) {
    if (state.isEmpty(line)) continue;
    const isItem = ITEM_TAG.test(lineText(state, line));
    const itemEnd = isItem ? closingLine(state, 'TabItem', line, last) : undefined;
    if (itemEnd === undefined) return false;
    items.push([line, itemEnd]);
    line = itemEnd;
  }
  if (items.length === 0 || silent) return items.length > 0;

  state.push('tabs_open', 'div', 1).attrSet('class', 'tabs');
  for (const item of items) readItem(state, ...item);
  state.push('tabs_close', 'div', -1);
  state.line = last + 1;
  return true;
}

export function tabs(md: MarkdownIt): void {
  md.renderer.rules.tabs_open = (tokens, at, options, env, renderer) => {
    pageOf(env).outline.needs.add('tabs');
    return renderer.renderToken(tokens, at, options);
  };
  md.block.ruler.before('table', 'tab', indentedTab, INTERRUPTS);
  md.block.ruler.before('html_block', 'tabs_element', tabsElement, INTERRUPTS);
}
