// Blocks of `dataview` and `base`, and `= this.key`. Each becomes a slot that the link stage answers.
import type { MarkdownIt, StateCore, Token } from 'markdown-it';
import { nameOf, withoutExtension } from '../names/paths.js';
import { pageOf } from './environment.js';

const INLINE_QUERY = /^=(?![=>])\s*(\S[^]*)$/;
/** `=SUM(A1:A9)` and `= 5` are code. A query names a page, or in a vault calls a function. */
const NAMES_PAGE = /\bthis[.[]|\]\]\./;
const CALLS_FUNCTION = /^\(*[a-z]+\(/;
const FILE_NAME = /^this\.file\.name\s*$/;

function readBlocks({ tokens, env }: StateCore): void {
  const { outline, fileLine } = pageOf(env);
  for (const token of tokens) {
    const language = token.type === 'fence' && token.info.trim().split(/\s/, 1)[0];
    if (language !== 'dataview' && language !== 'base') continue;
    token.type = 'query';
    token.content = outline.addQuery({ language, text: token.content, line: fileLine(token.map?.[0] ?? 0) });
  }
}

function readCode(token: Token, line: number, env: StateCore['env']): void {
  const { outline, fileLine, dialect } = pageOf(env);
  if (dialect.dataview && token.content.startsWith('$=')) {
    outline.warn(
      '`$= ...` is JavaScript, which is never run; it is shown as code',
      fileLine(line),
      'inline-js',
    );
  }
  const text = INLINE_QUERY.exec(token.content)?.[1];
  if (!text || !(NAMES_PAGE.test(text) || (dialect.dataview && CALLS_FUNCTION.test(text)))) return;
  // Templates open with this as a heading, and titles and anchors are settled before any query is.
  const isFileName = FILE_NAME.test(text);
  token.type = isFileName ? 'text' : 'query';
  token.content = isFileName
    ? withoutExtension(nameOf(outline.file))
    : outline.addQuery({
        language: 'inline',
        text,
        line: fileLine(line),
        mayBeCode: !dialect.dataview || undefined,
      });
}

function readInline({ tokens, env, src }: StateCore): void {
  if (!src.includes('`') || !src.includes('=')) return;
  let line = 0;
  for (const token of tokens) {
    line = token.map?.[0] ?? line;
    for (const child of token.children ?? []) {
      if (child.type === 'code_inline') readCode(child, line, env);
      else if (child.type === 'softbreak' || child.type === 'hardbreak') line++;
    }
  }
}

export function queries(md: MarkdownIt, withInline: boolean): void {
  md.core.ruler.before('inline', 'query_blocks', readBlocks);
  if (withInline) md.core.ruler.after('inline', 'inline_queries', readInline);
  md.renderer.rules.query = (tokens, at) => tokens[at]?.content ?? '';
}
