// Where the secrets of a text start and end.
import { isWary, splitNames, type Secrecy, type SecretMark } from '../page/secret-marks.js';
import { InputError } from '../problems/problems.js';
import { headingAt, isLikeSecretHeading, isSecretHeading, type HeadingLine } from './headings.js';
import { closesFence, fenceOf, firstAfter, type Line, type Syntax } from './lines.js';
import { audiencesIn, markAsMeant } from './mistyped-marks.js';
import { lastBeforeHeading, SECRET_CLASS, strayMarkAt } from './stray-marks.js';
import { wikitextMarkAt } from './wikitext-marks.js';

export interface SecretSpan extends SecretMark {
  form: 'block' | 'section' | 'callout';
  /** Zero-based lines, both within the secret. */
  first: number;
  last: number;
  /** A block or fence that never ends runs to the end of the text. */
  isUnclosed?: boolean;
  /** It is not marked in a regular way, so its author should hear which lines it takes. */
  isGuessed?: boolean;
  /** For a callout: its first line with another title. */
  retitle?(title: string): string;
}

const MOST_SECRETS = 1000;
/** In Markdown, a colon too few is forgiven. */
const BLOCK_OPENING = {
  markdown: /^(:{2,})\s*(?:\{\s*\.)?secrets?(?![\p{L}\p{N}_-])(?:\[.*\])?:?([^{}]*)/iu,
  wikitext: /^(:{3,})\s*secrets?(?![\p{L}\p{N}_-])(.*)/iu,
};
const CONTAINER_EDGE = /^(:{2,})\s*(\S?)/;
const QUOTED_CALLOUT = /^\[!\s*secrets?(?:[\s|:]([^\]]*))?\]([+-]?)\s*(.*)/i;
const INDENTED_CALLOUT = /^(!!!|\?\?\?\+?)\s*secrets?(?![\w-])([^"]*)(?:"(.*)")?/i;
const FENCED_CALLOUT = /^(`{3,}|~{3,})\s*ad-secrets?(?![\w-])\s*(.*)/i;

/** Follows the `:::` blocks that open and close. `step` gives a closing line's length if none is open. */
class Containers {
  private readonly open: number[] = [];

  get depth(): number {
    return this.open.length;
  }

  step({ content, isLiteral }: Line): number | undefined {
    const [, colons, name] = (!isLiteral && CONTAINER_EDGE.exec(content)) || [];
    if (!colons) return undefined;
    if (name && (colons.length > 2 || BLOCK_OPENING.markdown.test(content))) this.open.push(colons.length);
    else if (name) return undefined;
    else if (this.depth === 0) return colons.length;
    else if (colons.length >= (this.open.at(-1) as number)) this.open.pop();
    return undefined;
  }
}

function blockAt(lines: Line[], first: number, syntax: Syntax): SecretSpan | undefined {
  const opening = lines[first] as Line;
  const [, colons, names = ''] = BLOCK_OPENING[syntax].exec(opening.content) ?? [];
  if (!colons) return undefined;
  const inner = new Containers();
  const last = firstAfter(lines, first, (line) => {
    return (inner.step(line) ?? 0) >= colons.length && line.quoteDepth <= opening.quoteDepth;
  });
  const isUnclosed = last === lines.length;
  return { form: 'block', names: splitNames(names), first, last: isUnclosed ? last - 1 : last, isUnclosed };
}

function endsSection(next: HeadingLine | undefined, heading: HeadingLine, syntax: Syntax): boolean {
  if (!next || next.level > heading.level || (next.isUnderlined && !heading.isUnderlined)) return false;
  return syntax === 'wikitext' || next.isUnderlined || /^(?:$|[\s>])/.test(next.text);
}

/** It ends at the next heading of its rank, or with the quote or block that it stands in. */
function sectionAt(
  lines: Line[],
  first: number,
  syntax: Syntax,
  secrecy: Secrecy,
  isInContainer: boolean,
): SecretSpan | undefined {
  const heading = isWary(secrecy) ? headingAt(lines, first, syntax) : undefined;
  if (!heading) return undefined;
  const isGuessed = !isSecretHeading(heading, secrecy.headings);
  const isMarked = SECRET_CLASS.test(heading.text);
  // Without its space, "#gm" is a tag, and an underlined sentence is more likely one above a rule.
  const mayBeGuessed = heading.text.startsWith(' ') || /^<h/i.test(lines[first]?.content ?? '');
  if (isGuessed && !isMarked && !(mayBeGuessed && isLikeSecretHeading(heading.text, secrecy.headings)))
    return undefined;
  const opening = lines[first] as Line;
  const inner = new Containers();
  const end = firstAfter(lines, first, (line, at) => {
    if (inner.step(line) !== undefined && isInContainer) return true;
    if (line.quoteDepth < opening.quoteDepth && line.content === '') return true;
    const isBeside = !line.isLiteral && inner.depth === 0 && line.prefix.length <= opening.prefix.length;
    return isBeside && endsSection(headingAt(lines, at, syntax), heading, syntax);
  });
  return { form: 'section', names: [], first, last: end - 1, isGuessed };
}

/** A line that forgets its `>` still belongs to the quote, unless it plainly starts something else. */
function quotedCalloutAt(lines: Line[], first: number): SecretSpan | undefined {
  const opening = lines[first] as Line;
  const match = QUOTED_CALLOUT.exec(opening.content);
  if (!match) return undefined;
  const [, names = '', fold, title] = match;
  const end = firstAfter(lines, first, ({ quoteDepth, content, prefix }) => {
    if (opening.quoteDepth === 0) return content === '';
    const isNextItem = /[^\s>]/.test(prefix) && /[^\s>]/.test(opening.prefix);
    return quoteDepth < opening.quoteDepth && (content === '' || /^#{1,6}\s/.test(content) || isNextItem);
  });
  const retitle = (text: string): string => `${opening.prefix}[!secret]${fold} ${text}`;
  return { form: 'callout', names: splitNames(names), title, first, last: end - 1, retitle };
}

function indentedCalloutAt(lines: Line[], first: number): SecretSpan | undefined {
  const opening = lines[first] as Line;
  const [, signs, names = '', title] = INDENTED_CALLOUT.exec(opening.content) ?? [];
  if (!signs) return undefined;
  const end = firstAfter(lines, first, ({ content, prefix }, at) => {
    const isIndented = prefix.length > opening.prefix.length && /^[\s>]/.test(prefix);
    return content !== '' && !isIndented && lines[at - 1]?.content === '';
  });
  const retitle = (text: string): string => `${opening.prefix}${signs} secret "${text}"`;
  return { form: 'callout', names: splitNames(names), title, first, last: end - 1, retitle };
}

function fencedCalloutAt(lines: Line[], first: number): SecretSpan | undefined {
  const opening = lines[first] as Line;
  const [, fence, title] = FENCED_CALLOUT.exec(opening.content) ?? [];
  if (!fence) return undefined;
  // An inner block with a fence of the same length would otherwise end the secret with its own last line.
  let depth = 0;
  const last = firstAfter(lines, first, (line) => {
    if (closesFence(line, fence)) return depth-- === 0;
    if (fenceOf(line)?.startsWith(fence)) depth++;
    return false;
  });
  const isUnclosed = last === lines.length;
  const retitle = (text: string): string => `${opening.prefix}${fence}ad-secret ${text}`;
  return {
    form: 'callout',
    names: [],
    title,
    first,
    last: isUnclosed ? last - 1 : last,
    isUnclosed,
    retitle,
  };
}

function calloutAt(lines: Line[], first: number): SecretSpan | undefined {
  return quotedCalloutAt(lines, first) ?? indentedCalloutAt(lines, first) ?? fencedCalloutAt(lines, first);
}

function boxAt(lines: Line[], at: number, syntax: Syntax): SecretSpan | undefined {
  return blockAt(lines, at, syntax) ?? (syntax === 'markdown' ? calloutAt(lines, at) : undefined);
}

/** Mends the line, so that what follows is read as if it had been typed well. */
function mistypedBoxAt(lines: Line[], at: number, syntax: Syntax, secrecy: Secrecy): SecretSpan | undefined {
  const line = lines[at] as Line;
  const content = markAsMeant(lines, at, secrecy);
  if (content === undefined) return undefined;
  lines[at] = { ...line, content };
  const span = boxAt(lines, at, syntax);
  if (!span) lines[at] = line;
  return span && { ...span, isGuessed: true };
}

/** It ends with the secret that it stands in, at the latest. */
function straySecretAt(
  lines: Line[],
  at: number,
  syntax: Syntax,
  secrecy: Secrecy,
  earlier: SecretSpan[],
): SecretSpan | undefined {
  const wikitextMark = wikitextMarkAt(lines, at, syntax, secrecy);
  const extent = wikitextMark?.extent ?? strayMarkAt(lines, at, syntax, secrecy);
  if (!extent) return undefined;
  const ends = earlier.filter(({ last }) => last >= at).map(({ last }) => last);
  const first = Math.max(extent[0], Math.min(at, (earlier.at(-1)?.last ?? -1) + 1));
  const afterMark = /secret(.*)/i.exec(lines[at]?.content ?? '')?.[1] ?? '';
  // Only the word after the mark: the secret's own words may well name an audience.
  const names =
    wikitextMark?.names ?? audiencesIn(splitNames(afterMark.replace(/^s\b/, ''))[0] ?? '', secrecy);
  return { form: 'section', names, first, last: Math.min(extent[1], ...ends), isGuessed: true };
}

/** A callout that holds nothing was meant for the text below it. */
function withForgottenBody(span: SecretSpan, lines: Line[], syntax: Syntax, secrecy: Secrecy): SecretSpan {
  const hasText = (from: number, to: number): boolean =>
    lines.slice(from + 1, to + 1).some(({ content }) => content !== '');
  const isTitleText = splitNames(span.title ?? '').length > audiencesIn(span.title ?? '', secrecy).length;
  if (span.form !== 'callout' || isTitleText || hasText(span.first, span.last)) return span;
  const last = lastBeforeHeading(lines, span.first, syntax);
  return hasText(span.last, last)
    ? { ...span, form: 'section', retitle: undefined, last, isGuessed: true }
    : span;
}

/** In the order in which they start. */
export function findSecrets(lines: Line[], syntax: Syntax, secrecy: Secrecy): SecretSpan[] {
  const spans: SecretSpan[] = [];
  const containers = new Containers();
  const guesses = isWary(secrecy);
  let outerBlock: SecretSpan | undefined;
  for (let at = 0; at < lines.length; at++) {
    if (lines[at]?.isExample) continue;
    let span = boxAt(lines, at, syntax) ?? sectionAt(lines, at, syntax, secrecy, containers.depth > 0);
    if (guesses) {
      span ??= mistypedBoxAt(lines, at, syntax, secrecy) ?? straySecretAt(lines, at, syntax, secrecy, spans);
      span &&= withForgottenBody(span, lines, syntax, secrecy);
    }
    if (span?.form === 'block' && at > (outerBlock?.last ?? -1)) outerBlock = span;
    // A ::: too many means that an earlier one closed the secret too soon, or that a secret's opening was lost.
    const isSpareEnd = (containers.step(lines[at] as Line) ?? 0) >= 3 && syntax === 'markdown';
    const isMeantLonger =
      isSpareEnd && lines.slice((outerBlock?.last ?? at) + 1, at).some(({ content }) => content);
    if (outerBlock && isMeantLonger) Object.assign(outerBlock, { last: at, isGuessed: true });
    if (span) spans.push(span);
    if (spans.length > MOST_SECRETS) throw new InputError(`the page has more than ${MOST_SECRETS} secrets`);
  }
  return spans;
}
