// ::: kind Title
import type { MarkdownIt, RendererRule } from 'markdown-it';
import container from 'markdown-it-container';
import { escapeHtml } from '../html/escape.js';

const renderAside: RendererRule = (tokens, at, _options, _env, renderer) => {
  const token = tokens[at];
  if (token?.nesting !== 1) return '</aside>\n';
  const [, kind, title] = /^\s*([\w-]+(?!\S))?\s*(.*)/.exec(token.info) ?? [];
  if (kind) token.attrJoin('class', kind);
  const heading = title ? `<p class="aside-title">${escapeHtml(title)}</p>\n` : '';
  return `<aside${renderer.renderAttrs(token)}>\n${heading}`;
};

export function asides(md: MarkdownIt): void {
  container(md, 'aside', { validate: () => true, render: renderAside });
}
