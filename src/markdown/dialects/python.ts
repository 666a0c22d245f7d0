// The extensions of Python-Markdown that MkDocs sites use, and that would be plain text anywhere else.
import type { MarkdownIt, StateBlock, StateCore, StateInline } from 'markdown-it';
import { requireLater } from '../../disk/package-files.js';
import { headingId } from '../../names/heading-ids.js';
import { INTERRUPTS, lineText, opensWith } from '../block-lines.js';
import { matchHere, pageOf, plainText, pushNotShown } from '../environment.js';
import { isProse } from '../literal-elements.js';

const OPEN_TO_MARKDOWN = /^(<[a-z]\w*(?:\s[^<>]*?)?)\smarkdown(?:=["']?\w+["']?)?((?:\s[^<>]*)?>)$/i;
const KEYS = /\+\+((?:[\w-]+|"[^"\n]+")(?:\+(?:[\w-]+|"[^"\n]+"))*)\+\+/y;
const INSERTION = /\^\^(?!\s)([^^\n]+)\^\^/y;
/** With the attributes that may follow it, which would else be shown. */
const ICON = /:(?:material|fontawesome|octicons|simple)-([a-z\d-]+):(?:\{[^{}\n]*\})?/y;

/** Icons that stand for a word, as in the cells of a table. The others only decorate one. */
const TELLING_ICONS: [name: RegExp, sign: string][] = [
  [/^(?:solid-)?check(?:-|$)/, '✓'],
  [/^(?:solid-)?(?:close|x|xmark)(?:-|$)/, '✗'],
  [/^(?:solid-)?arrow-right/, '→'],
  [/^(?:solid-)?arrow-left/, '←'],
];

/** `<div markdown>` is a block by itself, so that what follows it is read as Markdown. */
function markdownElement(state: StateBlock, line: number, _end: number, silent: boolean): boolean {
  const tag = opensWith(state, line, '<') && OPEN_TO_MARKDOWN.exec(lineText(state, line));
  if (!tag) return false;
  if (silent) return true;
  const token = state.push('html_block', '', 0);
  token.content = `${tag[1]}${tag[2]}\n`;
  token.map = [line, line + 1];
  state.line = line + 1;
  return true;
}

/** The theme has contents of its own. */
function contentsMarker(state: StateBlock, line: number): boolean {
  if (!opensWith(state, line, '[') || lineText(state, line) !== '[TOC]') return false;
  state.line = line + 1;
  return true;
}

function pushElement(state: StateInline, tag: string, text: string): void {
  state.push(`${tag}_open`, tag, 1);
  state.push('text', '', 0).content = text;
  state.push(`${tag}_close`, tag, -1);
}

function pushKeys(state: StateInline, keys: string): void {
  keys.match(/"[^"]+"|[\w-]+/g)?.forEach((key, index) => {
    if (index > 0) state.pending += '+';
    const name = key.startsWith('"') ? key.slice(1, -1) : key.replaceAll('-', ' ');
    pushElement(state, 'kbd', name.charAt(0).toUpperCase() + name.slice(1));
  });
}

function pushIcon(state: StateInline, name: string): void {
  const sign = TELLING_ICONS.find(([pattern]) => pattern.test(name))?.[1];
  if (sign) state.pending += sign;
  else pushNotShown(state, 'icon codes', `the icon "${name}" is left out, since Ursa has no icon sets`);
}

const INLINES: Record<string, [RegExp, (state: StateInline, inside: string) => void]> = {
  '+': [KEYS, pushKeys],
  '^': [INSERTION, (state, text) => pushElement(state, 'ins', text)],
  ':': [ICON, pushIcon],
};

function inlineExtension(state: StateInline, silent: boolean): boolean {
  const [pattern, push] = INLINES[state.src.charAt(state.pos)] ?? [];
  const [whole, inside = ''] = (pattern && isProse(state) && matchHere(state, pattern)) || [];
  if (!whole) return false;
  if (!silent) push?.(state, inside);
  state.pos += whole.length;
  return true;
}

/** `#!js a()` names the language of a piece of code. */
function dropCodeLanguages({ tokens, src }: StateCore): void {
  for (const token of src.includes('`#!') ? tokens.flatMap(({ children }) => children ?? []) : []) {
    if (token.type === 'code_inline') token.content = token.content.replace(/^#![\w+-]+ +/, '');
  }
}

/** A link may lead to a tab, by the heading above it and its title. It runs once headings have their ids. */
function nameTabs({ tokens, env }: StateCore): void {
  const { anchors, headings } = pageOf(env).outline;
  const taken = new Set([...anchors, ...headings.map(({ id }) => id)]);
  let section = '';
  tokens.forEach((token, at) => {
    if (token.type === 'heading_open') section = String(token.attrGet('id'));
    if (token.type !== 'tab_open' || token.attrGet('id')) return;
    const id = headingId(`${section} ${plainText(tokens[at + 2]?.children ?? null).trim()}`);
    if (taken.has(id)) return;
    token.attrSet('id', id);
    taken.add(id);
    anchors.push(id);
  });
}

export function tabIds(md: MarkdownIt): void {
  md.core.ruler.after('outline', 'tab_ids', nameTabs);
}

export function python(md: MarkdownIt): void {
  md.use(requireLater('markdown-it-abbr') as (md: MarkdownIt) => void);
  md.block.ruler.before('html_block', 'markdown_element', markdownElement, INTERRUPTS);
  md.block.ruler.before('reference', 'contents_marker', contentsMarker);
  md.inline.ruler.before('emphasis', 'python_inlines', inlineExtension);
  md.core.ruler.after('inline', 'code_languages', dropCodeLanguages);
}
