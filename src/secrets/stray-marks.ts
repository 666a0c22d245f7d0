// Marks of a secret where none can open: in the middle of a line, as a class, as a label, in a diagram.
// Each takes as many lines as it may have been meant for.
import type { Secrecy } from '../page/secret-marks.js';
import { headingAt, isLikeSecretHeading, isSecretHeading } from './headings.js';
import { fenceOf, firstAfter, type Extent, type Line, type Syntax } from './lines.js';

export const SECRET_MARK = /(?::{3}|\[!)\s*secrets?(?![\p{L}\p{N}])/iu;
const CLOSED_ON_ITS_LINE = /:{3}\s*secret.*:{3}/i;
export const SECRET_CLASS = /\{[^{}]*\.secrets?(?![\w-])[^{}]*\}/i;
/** Foundry VTT writes <section class="secret">. */
const SECRET_ELEMENT = /<(?:(secret)[\s>]|([a-z]+)\s[^<>]*class=["']?(?:[\w-]+ )*secrets?(?![\w-]))/i;
/** Each captures the label and what follows it. The last is a heading in the other language, or half typed. */
const LABELS = [
  /^([^:[\]|`]{1,60}):+[*_']*(.*)/,
  /^(?:\*\*|__|''')([^[\]]{1,60})(?:\*\*|__|''')()$/,
  /<summary>(.{1,60})<\/summary>()/i,
  /^;([^:[\]]{1,60})()$/,
  /^[#=]+\s(.{1,60})()$/,
];
/** A code block in such a language shows how a secret is marked. */
const EXAMPLE_LANGUAGE = /^[`~]+\s*(?:md|markdown|te?xt|plain\w*|\w*wiki\w*)?(?:\s|$)/i;

function isListItem({ prefix }: Line): boolean {
  return /[^\s>]/.test(prefix);
}

/** The paragraph, or the list item with those below it. */
function paragraphAround(lines: Line[], at: number): Extent {
  let first = at;
  while (!isListItem(lines[first] as Line) && lines[first - 1]?.content) first--;
  return [first, endOfParagraph(lines, at)];
}

function endOfParagraph(lines: Line[], at: number): number {
  const opening = lines[at] as Line;
  const isNextItem = (line: Line): boolean =>
    isListItem(opening) && isListItem(line) && line.prefix.length <= opening.prefix.length;
  return firstAfter(lines, at, (line) => line.content === '' || isNextItem(line)) - 1;
}

export function lastBeforeHeading(lines: Line[], at: number, syntax: Syntax): number {
  const isHeading = (line: Line, next: number): boolean =>
    !line.isLiteral && headingAt(lines, next, syntax)?.text.startsWith(' ') === true;
  return firstAfter(lines, at, isHeading) - 1;
}

function endOfElement(lines: Line[], at: number, name: string): number {
  const tags = new RegExp(`<(/?)${name}(?![\\w-])`, 'gi');
  let depth = 0;
  const isEnd = ({ content }: Line): boolean => {
    for (const [, slash] of content.matchAll(tags)) depth = Math.max(0, depth + (slash ? -1 : 1));
    return depth === 0;
  };
  return Math.min(firstAfter(lines, at - 1, isEnd), lines.length - 1);
}

function markedFence(lines: Line[], at: number): Extent | undefined {
  const opening = lines[at] as Line;
  if (opening.fenceEnd === undefined) return undefined;
  const inside = lines.slice(at + 1, opening.fenceEnd).filter(({ isExample }) => isExample);
  // Another block opens inside it, so its own end was forgotten.
  const hasRunOn = inside.some((line) => fenceOf(line) === fenceOf(opening));
  if (EXAMPLE_LANGUAGE.test(opening.content) && !hasRunOn) return undefined;
  return inside.some(({ content }) => content.search(SECRET_MARK) === 0) ? [at, opening.fenceEnd] : undefined;
}

function labelled(lines: Line[], at: number, syntax: Syntax, headings: string[]): Extent | undefined {
  if (headings.length === 0) return undefined;
  const line = lines[at] as Line;
  const cells = line.content.startsWith('|') ? line.content.split('|') : [];
  if (cells.some((text) => !text.includes('[') && isSecretHeading({ text }, headings)))
    return [at, endOfParagraph(lines, at)];
  // In an outline, an item with others below it is a heading.
  const hasChildren = isListItem(line) && (lines[at + 1]?.prefix.length ?? 0) > line.prefix.length;
  if (hasChildren && !line.content.includes('[') && isSecretHeading({ text: line.content }, headings))
    return [at, endOfParagraph(lines, at)];
  for (const pattern of LABELS) {
    const [, label, rest = ''] = pattern.exec(line.content) ?? [];
    if (label === undefined || !isLikeSecretHeading(label, headings)) continue;
    const isHeadline = rest.trim() === '' && !isListItem(line);
    return [at, isHeadline ? lastBeforeHeading(lines, at, syntax) : endOfParagraph(lines, at)];
  }
  return undefined;
}

/** For a line that opens no secret in any regular way. */
export function strayMarkAt(lines: Line[], at: number, syntax: Syntax, secrecy: Secrecy): Extent | undefined {
  const text = (lines[at] as Line).content.replace(/`[^`]+`/g, '');
  if (/secret/i.test(text)) {
    if (SECRET_MARK.test(text)) return [at, CLOSED_ON_ITS_LINE.test(text) ? at : lines.length - 1];
    if (SECRET_CLASS.test(text)) return paragraphAround(lines, at);
    const [, own, name = own] = SECRET_ELEMENT.exec(text) ?? [];
    if (name) return [at, endOfElement(lines, at, name)];
  }
  return markedFence(lines, at) ?? labelled(lines, at, syntax, secrecy.headings);
}
