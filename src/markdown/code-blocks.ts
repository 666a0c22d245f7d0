// Fenced code: colours, a title and marked lines.
import type { MarkdownIt, RendererRule, StateCore, Token } from 'markdown-it';
import { escapeHtml } from '../html/escape.js';
import {
  readCodeInfo,
  takeMarkingComments,
  withoutHiddenLines,
  type CodeInfo,
  type LineRange,
} from './code-info.js';
import type { Dialect } from './dialect.js';
import { dialectOf } from './environment.js';
import { highlight } from './highlight.js';

function readFence(token: Token, info: CodeInfo, dialect: Dialect): void {
  if (dialect.mathBlocks && info.language === 'math') {
    token.type = 'math_block';
    token.markup = '$$';
    return;
  }
  if (dialect.book && info.language === 'rust') token.content = withoutHiddenLines(token.content);
  if (dialect.mdx) {
    const { code, marked } = takeMarkingComments(token.content);
    token.content = code;
    info.marked.push(...marked);
  }
  token.meta = { ...token.meta, code: info };
}

/** Early, since markdown-it-attrs takes the braces from a fence. */
function readFences({ tokens, env, md }: StateCore): void {
  for (const token of tokens) {
    if (token.type !== 'fence') continue;
    readFence(token, readCodeInfo(md.utils.unescapeAll(token.info).trim()), dialectOf(env));
  }
}

/** A colour may run over several lines, so each line closes the spans that are open and the next opens them. */
function withMarkedLines(html: string, marked: LineRange[]): string {
  const open: string[] = [];
  const lines = html.split('\n').map((line, index, all) => {
    const reopened = open.join('');
    for (const [tag] of line.matchAll(/<\/?span[^>]*>/g)) {
      if (tag.startsWith('</')) open.pop();
      else open.push(tag);
    }
    const isLast = index === all.length - 1;
    const whole = reopened + line + '</span>'.repeat(open.length) + (isLast ? '' : '\n');
    const isMarked = !isLast && marked.some(([first, last]) => first <= index + 1 && index + 1 <= last);
    return isMarked ? `<mark class="code-line">${whole}</mark>` : whole;
  });
  return lines.join('');
}

const renderFence: RendererRule = (tokens, at, _options, _env, renderer) => {
  const token = tokens[at];
  if (!token) return '';
  const { language, title, marked } = (token.meta?.code ?? readCodeInfo(token.info.trim())) as CodeInfo;
  if (language) token.attrJoin('class', `language-${language}`);
  const coloured = highlight(token.content, language) || escapeHtml(token.content);
  const code = marked.length > 0 ? withMarkedLines(coloured, marked) : coloured;
  const block = `<pre><code${renderer.renderAttrs(token)}>${code}</code></pre>\n`;
  if (!title) return block;
  return `<div class="titled-code">\n<p class="code-title">${escapeHtml(title)}</p>\n${block}</div>\n`;
};

export function codeBlocks(md: MarkdownIt): void {
  md.core.ruler.before('inline', 'code_blocks', readFences);
  md.renderer.rules.fence = renderFence;
}
