// The Markdown in a value that a query shows. It comes from another page's properties, so nothing in it may run.
import MarkdownIt, { type StateCore, type Token } from 'markdown-it';
import highlights from 'markdown-it-mark';
import { once } from '../algorithms/memoize.js';
import { INLINE_TAGS, isSafeUrl, safeAttributes } from '../document/safety.js';
import { escapeHtml } from '../html/escape.js';
import { createHtmlParser } from '../html/parser.js';
import type { PageOutline } from '../page/page-outline.js';
import type { PageEnvironment } from './environment.js';
import { images } from './images.js';
import { inlineFields } from './inline-fields.js';
import { math } from './math.js';
import { outline } from './outline.js';
import { tags } from './tags.js';
import { wikilinks } from './wikilinks.js';

const MARKUP = /[*_`[<&\\$#~=\n\0]|:\/\/|::/;
const TAG = /^<(\/?)([a-z][a-z\d]*)(?=[\s/>])/i;
const MORE_TAGS = new Set(['a', 'br', 'center', 'div', 'meter', 'nobr', 'progress']);
const EMPTY_TAGS = new Set(['br', 'img', 'wbr']);

function harmlessTag(name: string, html: string): string {
  let given: Record<string, string> = {};
  createHtmlParser({ onopentag: (_, attributes) => (given = attributes) }).end(html);
  const { href, value, max } = given;
  const kept = {
    ...safeAttributes(given),
    id: undefined,
    value,
    max,
    href: href && isSafeUrl(href) ? href : undefined,
  };
  const attributes = Object.entries(kept).map(([key, text]) =>
    text === undefined ? '' : ` ${key}="${escapeHtml(text)}"`,
  );
  return `<${name}${attributes.join('')}>`;
}

/** `open` holds the elements that are still to be closed. */
function defuse(token: Token, open: string[]): void {
  const [, slash, typed = ''] = TAG.exec(token.content) ?? [];
  const name = typed.toLowerCase();
  if (token.content.startsWith('<!--')) token.content = '';
  else if (!INLINE_TAGS.has(name) && !MORE_TAGS.has(name)) token.type = 'text';
  else if (slash) token.content = open.at(-1) === name ? `</${open.pop()}>` : '';
  else {
    token.content = harmlessTag(name, token.content);
    if (!EMPTY_TAGS.has(name)) open.push(name);
  }
}

function defuseHtml(state: StateCore): void {
  const children = state.tokens[0]?.children ?? [];
  const open: string[] = [];
  for (const token of children) if (token.type === 'html_inline') defuse(token, open);
  const closing = new state.Token('html_inline', '', 0);
  closing.content = open.reduceRight((html, name) => `${html}</${name}>`, '');
  if (open.length > 0) children.push(closing);
}

const parser = once(() => {
  const md = new MarkdownIt({ html: true, linkify: true, breaks: true });
  md.linkify.set({ fuzzyLink: false, fuzzyEmail: false });
  md.core.ruler.after('inline', 'defuse_html', defuseHtml);
  return md.use(highlights).use(math).use(inlineFields).use(wikilinks).use(tags).use(images).use(outline);
});

/** With a slot for each link, which goes to `links`. */
export function valueMarkdown(text: string, links: PageOutline, isVault: boolean): string {
  if (!MARKUP.test(text)) return escapeHtml(text);
  const dialect = { wideTags: isVault, headingTrails: isVault, dataview: isVault };
  const environment: PageEnvironment = {
    outline: links,
    dialect,
    properties: {},
    specialCharacters: false,
    fileLine: () => 1,
  };
  return parser().renderInline(text.trim(), environment);
}
