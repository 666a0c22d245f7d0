// %%Comments%% are cut from the source before it is parsed, so nothing made from it can hold them.
import MarkdownIt from 'markdown-it';
import definitionLists from 'markdown-it-deflist';
import footnotes from 'markdown-it-footnote';
import { admonitions } from './admonitions.js';
import { calloutLines } from './callouts.js';
import type { Dialect } from './dialect.js';
import { fencedMarkdown } from './fenced-markdown.js';
import { lazyQuotes } from './lazy-quotes.js';
import { tabs } from './tabs.js';

export interface EditedText {
  text: string;
  /** From a zero-based line of `text` to that of the original. */
  originalLine: (line: number) => number;
}

export interface Uncommented extends EditedText {
  /** The zero-based line of a comment that never ends, and so hides the rest of the page. */
  unclosedLine?: number;
}

type Range = [start: number, end: number];

/** A comment that swallows half a code fence changes what is code after it. This bounds the re-reading. */
const MOST_REREADS = 50;
const LITERAL_BLOCK = /^\s*<(?:pre|script|style|textarea)\b/i;
const LITERAL_SPAN = /<(code|pre|script|style)\b[^<>]*>(?:(?!<\1\b|\n\n)[^])*?<\/\1>/iy;

let blockParser: InstanceType<typeof MarkdownIt> | undefined;

/** Code blocks, and the blocks of prose that a code span cannot reach out of, from `from` on. */
function findBlocks(text: string, from: number, dialect: Dialect): { code: Range[]; proseEnds: number[] } {
  blockParser ??= new MarkdownIt({ html: true })
    .use(definitionLists)
    .use(footnotes)
    // Without these, their prose would pass for code and its comments be published.
    .use(admonitions)
    .use(tabs)
    .use(fencedMarkdown)
    .use(lazyQuotes)
    .use(calloutLines)
    .disable(['inline', 'footnote_tail']);
  const rest = text.slice(from);
  const lineStarts = [from, ...Array.from(rest.matchAll(/\n/g), (match) => from + match.index + 1)];
  const code: Range[] = [];
  const proseEnds: number[] = [];
  for (const { type, map, content } of blockParser.parse(rest, { dialect })) {
    if (!map) continue;
    const range: Range = [lineStarts[map[0]] ?? text.length, lineStarts[map[1]] ?? text.length];
    // Indented text that opens a comment is far more often a nested note than code.
    const isIndentedCode = type === 'code_block' && !/^\s*%%/m.test(content);
    const isLiteral = type === 'html_block' && LITERAL_BLOCK.test(content);
    if (type === 'fence' || isIndentedCode || isLiteral) code.push(range);
    else if (type === 'inline' || type === 'tr_open' || type === 'html_block') proseEnds.push(range[1]);
  }
  return { code, proseEnds };
}

/** Where the code span or raw code element that opens at `at` ends, if it does before `limit`. */
function literalEnd(text: string, at: number, opener: string, limit: number): number | undefined {
  const pattern = opener === '<' ? LITERAL_SPAN : new RegExp(`(?<!\`)${opener}(?!\`)`, 'g');
  const within = text.slice(at, limit);
  pattern.lastIndex = opener === '<' ? 0 : opener.length;
  return pattern.test(within) ? at + pattern.lastIndex : undefined;
}

function findComments(text: string, dialect: Dialect): { comments: Range[]; unclosedAt?: number } {
  const comments: Range[] = [];
  const landmark = /\\[^]|`+|<(?=code|pre|script|style)|%%/gi;
  let blocks = findBlocks(text, 0, dialect);
  let [nextCode, nextProse, rereads] = [0, 0, 0];

  for (let found = landmark.exec(text); found; found = landmark.exec(text)) {
    const at = found.index;
    while ((blocks.code[nextCode]?.[1] ?? Infinity) <= at) nextCode++;
    while ((blocks.proseEnds[nextProse] ?? Infinity) <= at) nextProse++;
    const code = blocks.code[nextCode];

    if (code && code[0] <= at) {
      landmark.lastIndex = code[1];
    } else if (found[0] === '%%') {
      const close = text.indexOf('%%', at + 2);
      // "100%%" is a slip of the finger, not a comment.
      if (close < 0 && /\d/.test(text.charAt(at - 1))) break;
      if (close < 0) return { comments: [...comments, [at, text.length]], unclosedAt: at };
      comments.push([at, close + 2]);
      landmark.lastIndex = close + 2;
      if (/```|~~~|<pre|<script|<style/i.test(text.slice(at, close))) {
        blocks = ++rereads > MOST_REREADS ? { ...blocks, code: [] } : findBlocks(text, close, dialect);
        [nextCode, nextProse] = [0, 0];
      }
    } else if (!found[0].startsWith('\\')) {
      const limit = blocks.proseEnds[nextProse] ?? text.length;
      landmark.lastIndex = literalEnd(text, at, found[0], limit) ?? landmark.lastIndex;
    }
  }
  return { comments };
}

/** A comment with lines to itself takes them along, so that it splits no list or table. */
function widenToLines(text: string, [start, end]: Range): Range {
  let [from, to] = [start, end];
  while (text[from - 1] === ' ' || text[from - 1] === '\t') from--;
  while (text[to] === ' ' || text[to] === '\t') to++;
  return (from === 0 || text[from - 1] === '\n') && text[to] === '\n' ? [from, to + 1] : [start, end];
}

export function removeComments(source: string, dialect: Dialect = {}): Uncommented {
  if (!source.includes('%%')) return { text: source, originalLine: (line) => line };
  const { comments, unclosedAt } = findComments(source, dialect);
  const countLines = (start: number, end: number): number => source.slice(start, end).split('\n').length - 1;

  const originalLines = [0];
  let [text, position, line] = ['', 0, 0];
  for (const [start, end] of [...comments.map((range) => widenToLines(source, range)), [source.length]]) {
    text += source.slice(position, start);
    for (let kept = countLines(position, start ?? 0); kept > 0; kept--) originalLines.push(++line);
    if (start === undefined || end === undefined) break;
    line += countLines(start, end);
    if (start === 0 || source[start - 1] === '\n') originalLines[originalLines.length - 1] = line;
    position = end;
  }
  const unclosedLine = unclosedAt === undefined ? undefined : countLines(0, unclosedAt);
  return { text, originalLine: (kept) => originalLines[kept] ?? line, unclosedLine };
}
