// $inline$ and $$display$$ math, written as MathML, which needs no fonts or scripts of ours.
import type { MarkdownIt, RendererRule, StateBlock, StateInline } from 'markdown-it';
import { escapeHtml } from '../html/escape.js';
import { describeError, errorCode } from '../problems/problems.js';
import { lineText, opensWith } from './block-lines.js';
import { matchHere, pageOf } from './environment.js';
import { isProse } from './literal-elements.js';
import { typeset } from './tex.js';

const DISPLAY = /\$\$((?:[^$\\`]|\\[^]){1,20000})\$\$/y;
/** Pandoc's rule, which keeps prices text: no space inside either sign, and no digit after the second. */
const INLINE = /\$(?!\s)((?:[^$\\`]|\\[^]){1,2000})(?<!\s)\$(?!\d)/y;

/** In $HOME/$USER or $a,$b the second sign opens a name instead of closing a formula. */
function isTwoNames(formula: string, next: string): boolean {
  return /[-/:;,.=("']$/.test(formula) && /[\w{(]/.test(next);
}

/** Brackets are common in formulas too, so each pattern asks for something that only a link has. */
const LINK_PARTS = [
  // The end of a label that began before the sign: [$open](a.md)
  /^[^[\]]*\](?:\([^\s()\\]+\)|\[[^[\]\\]*\])/,
  // The start of one that ends after it, in words: $5 [a year$](a.md)
  /\s\[\p{L}{2}[^[\]\\)]*$/u,
  // An address, or a name of several letters
  /\]\((?:[#/<]|\.\.?\/|[^\s()\\{}]*(?:\.[a-z]{2}|\p{L}{4})[^\s()\\{}]*[)\s])/u,
  /\[\[[^[\]\\,{}]*\p{L}{2}[^[\]\\{}]*\]\]/u,
  /^[^\\]*\bhttps?:\/\//,
];

function holdsLink(formula: string): boolean {
  return /[[\]]|:\/\//.test(formula) && LINK_PARTS.some((part) => part.test(formula));
}

function inlineMath(state: StateInline, silent: boolean): boolean {
  if (state.src[state.pos] !== '$' || !isProse(state)) return false;
  const display = matchHere(state, DISPLAY);
  const [whole, formula] = display ?? matchHere(state, INLINE) ?? [];
  if (!whole || !formula?.trim() || holdsLink(formula)) return false;
  if (!display && isTwoNames(formula, state.src.charAt(state.pos + whole.length))) return false;
  if (!silent) {
    const token = state.push('math_inline', 'math', 0);
    token.content = formula;
    token.markup = display ? '$$' : '$';
  }
  state.pos += whole.length;
  return true;
}

/** The line that ends the formula which starts on `start`. Only signs on lines of their own may span a blank one. */
function closingLine(state: StateBlock, start: number, end: number): number | undefined {
  let hasGap = false;
  for (let line = start; line < end; line++) {
    hasGap ||= state.isEmpty(line);
    if (hasGap && lineText(state, start) !== '$$') break;
    if (hasGap && !state.isEmpty(line) && (state.sCount[line] ?? 0) < state.blkIndent) break;
    const text = lineText(state, line).slice(line === start ? 2 : 0);
    const signs = text.indexOf('$$');
    if (signs >= 0) return signs === text.length - 2 && !(hasGap && signs > 0) ? line : undefined;
  }
  return undefined;
}

function blockMath(state: StateBlock, start: number, end: number, silent: boolean): boolean {
  const opens = opensWith(state, start, '$') && lineText(state, start).startsWith('$$');
  const last = opens ? closingLine(state, start, end) : undefined;
  if (last === undefined) return false;
  const formula = state
    .getLines(start, last + 1, state.blkIndent, false)
    .trim()
    .slice(2, -2);
  if (formula.trim() === '') return false;
  if (silent) return true;

  const token = state.push('math_block', 'math', 0);
  token.content = formula;
  token.markup = '$$';
  token.map = [start, last + 1];
  state.line = last + 1;
  return true;
}

const renderMath: RendererRule = (tokens, at, _options, env) => {
  const { content = '', markup = '', meta, block } = tokens[at] ?? {};
  let html: string;
  try {
    html = typeset(content, markup === '$$');
  } catch (error) {
    // The formula is not at fault, and a warning would be cached with the page.
    if (errorCode(error) === 'MODULE_NOT_FOUND') throw error;
    const reason = describeError(error).replace(/^KaTeX parse error: | at (?:position|end of)[^]*/g, '');
    pageOf(env).outline.warn(`this formula is shown as typed: ${reason}`, Number(meta?.line));
    html = `<span class="math-error">${escapeHtml(markup + content + markup)}</span>`;
  }
  return block ? `<div class="math-block">${html}</div>\n` : html;
};

export function math(md: MarkdownIt): void {
  md.inline.ruler.after('escape', 'math_inline', inlineMath);
  md.block.ruler.after('fence', 'math_block', blockMath, { alt: ['paragraph', 'blockquote', 'list'] });
  md.renderer.rules.math_inline = renderMath;
  md.renderer.rules.math_block = renderMath;
}
