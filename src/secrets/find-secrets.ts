// Where the secrets of a text start and end.
import { splitNames, type SecretMark } from '../page/secret-marks.js';
import { InputError } from '../problems/problems.js';
import { headingAt, isSecretHeading, type HeadingLine } from './headings.js';
import { closesFence, fenceOf, type Line, type Syntax } from './lines.js';

export interface SecretSpan extends SecretMark {
  form: 'block' | 'section' | 'callout';
  /** Zero-based lines, both within the secret. */
  first: number;
  last: number;
  /** A block or fence that never ends runs to the end of the text. */
  isUnclosed?: boolean;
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

function firstAfter(lines: Line[], start: number, isEnd: (line: Line, at: number) => boolean): number {
  let at = start + 1;
  while (at < lines.length && !isEnd(lines[at] as Line, at)) at++;
  return at;
}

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
  headings: string[],
  isInContainer: boolean,
): SecretSpan | undefined {
  const heading = headings.length > 0 ? headingAt(lines, first, syntax) : undefined;
  if (!heading || !isSecretHeading(heading, headings)) return undefined;
  const opening = lines[first] as Line;
  const inner = new Containers();
  const end = firstAfter(lines, first, (line, at) => {
    if (inner.step(line) !== undefined && isInContainer) return true;
    if (line.quoteDepth < opening.quoteDepth && line.content === '') return true;
    const isBeside = !line.isLiteral && inner.depth === 0 && line.prefix.length <= opening.prefix.length;
    return isBeside && endsSection(headingAt(lines, at, syntax), heading, syntax);
  });
  return { form: 'section', names: [], first, last: end - 1 };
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

/** In the order in which they start. */
export function findSecrets(lines: Line[], syntax: Syntax, headings: string[]): SecretSpan[] {
  const spans: SecretSpan[] = [];
  const containers = new Containers();
  lines.forEach((line, at) => {
    if (line.isExample) return;
    const span =
      blockAt(lines, at, syntax) ??
      sectionAt(lines, at, syntax, headings, containers.depth > 0) ??
      (syntax === 'markdown' ? calloutAt(lines, at) : undefined);
    containers.step(line);
    if (span && spans.push(span) > MOST_SECRETS)
      throw new InputError(`the page has more than ${MOST_SECRETS} secrets`);
  });
  return spans;
}
