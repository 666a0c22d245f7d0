// Chooses what a result shows of its page.
import type { TextPart } from '../../search/format.js';
import type { Mark, Marker } from './marks.js';
import type { Passage } from './passages.js';

/** Plain text and marked text by turns, the plain first. */
export type MarkedText = string[];

export interface Excerpt {
  path: string;
  /** Of the heading above the excerpt. Empty where the page was found by its name. */
  anchor: string;
  title: MarkedText;
  folders: string[];
  heading: MarkedText;
  excerpt: MarkedText;
}

const EXCERPT_LENGTH = 180;
/** Little enough that the match is still in view on a phone. */
const LEAD_LENGTH = 36;
const LONGEST_CUT_WORD = 20;

function marked(text: string, marks: Mark[], from = 0, to = text.length): MarkedText {
  const pieces: MarkedText = [];
  let at = from;
  for (const mark of marks.filter(({ start, end }) => end > from && start < to)) {
    const end = Math.min(mark.end, to);
    if (end <= at) continue;
    const continuesLast = mark.start <= at && pieces.length > 0;
    if (continuesLast) pieces[pieces.length - 1] += text.slice(at, end);
    else pieces.push(text.slice(at, mark.start), text.slice(Math.max(at, mark.start), end));
    at = end;
  }
  return [...pieces, text.slice(at, to)];
}

/** Never inside a word, unless the text has no spaces there, and never inside a character. */
function boundaryBefore(text: string, at: number): number {
  if (at >= text.length || at <= 0) return Math.max(0, Math.min(at, text.length));
  const space = text.lastIndexOf(' ', at);
  if (space >= 0 && at - space <= LONGEST_CUT_WORD) return space;
  return /[\udc00-\udfff]/.test(text.charAt(at)) ? at - 1 : at;
}

function windowOf(text: string, marks: Mark[], firstMatch: number): MarkedText {
  const lineStart = text.lastIndexOf('\n', firstMatch) + 1;
  const flat = text.replace(/\s/g, ' ');
  const startsAtLine = firstMatch - lineStart <= LEAD_LENGTH + LONGEST_CUT_WORD / 2;
  const from = startsAtLine ? lineStart : boundaryBefore(flat, firstMatch - LEAD_LENGTH);
  const to = boundaryBefore(flat, from + EXCERPT_LENGTH);
  // Cells and list items end without a full stop, and would run into one another.
  const pieces = marked(text, marks, from, to).map((piece) => {
    return piece.replace(/(?<![\p{P}\s])\s*\n\s*/gu, ' · ').replace(/\s+/g, ' ');
  });
  if (!startsAtLine) pieces[0] = `…${pieces[0]?.trimStart()}`;
  if (to < text.length && !/[.。]/.test(text.charAt(to - 1))) pieces[pieces.length - 1] += '…';
  return pieces;
}

/** An alias or a tag opens the excerpt, where it is why the page was found. */
function withReason(excerpt: MarkedText, reason: string, marker: Marker): MarkedText {
  const [first, ...rest] = excerpt;
  const opening = `${reason}${excerpt.some(Boolean) ? ' · ' : ''}`;
  const pieces = marked(opening, marker.marksIn(opening));
  return [...pieces.slice(0, -1), `${pieces.at(-1)}${first}`, ...rest];
}

export function excerptOf(text: TextPart, passage: Passage, marker: Marker): Excerpt {
  const [path, title, folders, otherNames, sections] = text;
  const titleMarks = marker.marksIn(title);
  const isNew = (mark: Mark): boolean => !titleMarks.some(({ match }) => match === mark.match);
  const reason = otherNames.find((name) => marker.marksIn(name).some(isNew));
  const named = new Set([...titleMarks, ...marker.marksIn(reason ?? '')].map(({ match }) => match));
  const isFoundByName = marker.sought.every((match) => named.has(match));

  // A page that is found by its name is best shown by its opening.
  const { section, start } = isFoundByName ? { section: 0, start: 0 } : passage;
  const [anchor = '', heading = ''] = isFoundByName ? [] : (sections[section] ?? []);
  // A heading may have nothing but further headings under it.
  const shown = sections.slice(section).find(([, , words]) => words !== '')?.[2] ?? '';
  const excerpt = windowOf(shown, marker.marksIn(shown), start);
  return {
    path,
    title: marked(title, titleMarks),
    folders,
    anchor,
    heading: marked(heading, marker.marksIn(heading)),
    excerpt: reason ? withReason(excerpt, reason, marker) : excerpt,
  };
}
