// ::: kind Title, or :::kind[Title] as Docusaurus has it
import type { MarkdownIt, RendererRule, StateCore, Token } from 'markdown-it';
import container from 'markdown-it-container';
import { escapeHtml } from '../html/escape.js';
import { titleTokens } from './callout-tokens.js';
import { dialectOf } from './environment.js';

const PLAIN_TITLE = /^\s*([\w-]+(?!\S))?\s*(.*)/;
const BRACKETED_TITLE = /^\s*([\w-]+)\[(.*)\]\s*(\{.*\})?\s*$/;

/** Docusaurus's titles are Markdown, and its kind stands in for one that is missing. */
function takeMarkdownTitle(state: StateCore, aside: Token): Token[] {
  const plain = dialectOf(state.env).mdx ? PLAIN_TITLE.exec(aside.info) : null;
  const [, kind, title, attributes = ''] = BRACKETED_TITLE.exec(aside.info) ?? plain ?? [];
  if (!kind) return [];
  aside.info = `${kind} ${attributes}`;
  return titleTokens(
    state,
    aside,
    ['p', 'aside-title'],
    title || kind.charAt(0).toUpperCase() + kind.slice(1),
  );
}

function findTitles(state: StateCore): void {
  if (!state.src.includes(':::')) return;
  state.tokens = state.tokens.flatMap((token) =>
    token.type === 'container_aside_open' ? [token, ...takeMarkdownTitle(state, token)] : token,
  );
}

const renderAside: RendererRule = (tokens, at, _options, _env, renderer) => {
  const token = tokens[at];
  if (token?.nesting !== 1) return '</aside>\n';
  const [, kind, title] = PLAIN_TITLE.exec(token.info) ?? [];
  if (kind) token.attrJoin('class', kind);
  const heading = title ? `<p class="aside-title">${escapeHtml(title)}</p>\n` : '';
  return `<aside${renderer.renderAttrs(token)}>\n${heading}`;
};

export function asides(md: MarkdownIt): void {
  container(md, 'aside', { validate: () => true, render: renderAside });
  md.core.ruler.before('inline', 'aside_titles', findTitles);
}
