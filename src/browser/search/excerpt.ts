// Chooses what a result shows of its page.
import type { TextPart } from '../../search/format.js';
import type { Highlight, Highlighter } from './highlights.js';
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

function marked(text: string, highlights: Highlight[], from = 0, to = text.length): MarkedText {
  const pieces: MarkedText = [];
  let at = from;
  for (const highlight of highlights.filter(({ start, end }) => end > from && start < to)) {
    const end = Math.min(highlight.end, to);
    if (end <= at) continue;
    const continuesLast = highlight.start <= at && pieces.length > 0;
    if (continuesLast) pieces[pieces.length - 1] += text.slice(at, end);
    else pieces.push(text.slice(at, highlight.start), text.slice(Math.max(at, highlight.start), end));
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

function windowOf(text: string, highlights: Highlight[], firstMatch: number): MarkedText {
  const lineStart = text.lastIndexOf('\n', firstMatch) + 1;
  const flat = text.replace(/\s/g, ' ');
  const startsAtLine = firstMatch - lineStart <= LEAD_LENGTH + LONGEST_CUT_WORD / 2;
  const from = startsAtLine ? lineStart : boundaryBefore(flat, firstMatch - LEAD_LENGTH);
  const to = boundaryBefore(flat, from + EXCERPT_LENGTH);
  // Cells and list items end without a full stop, and would run into one another.
  const pieces = marked(text, highlights, from, to).map((piece) => {
    return piece.replace(/(?<![\p{P}\s])\s*\n\s*/gu, ' · ').replace(/\s+/g, ' ');
  });
  if (!startsAtLine) pieces[0] = `…${pieces[0]?.trimStart()}`;
  if (to < text.length && !/[.。]/.test(text.charAt(to - 1))) pieces[pieces.length - 1] += '…';
  return pieces;
}

/** An alias or a tag opens the excerpt, where it is why the page was found. */
function withReason(excerpt: MarkedText, reason: string, highlighter: Highlighter): MarkedText {
  const [first, ...rest] = excerpt;
  const opening = `${reason}${excerpt.some(Boolean) ? ' · ' : ''}`;
  const pieces = marked(opening, highlighter.highlightsIn(opening));
  return [...pieces.slice(0, -1), `${pieces.at(-1)}${first}`, ...rest];
}

export function resultExcerpt(text: TextPart, passage: Passage, highlighter: Highlighter): Excerpt {
  const [path, title, folders, otherNames, sections] = text;
  const inTitle = highlighter.highlightsIn(title);
  const isNew = (highlight: Highlight): boolean => !inTitle.some(({ match }) => match === highlight.match);
  const reason = otherNames.find((name) => highlighter.highlightsIn(name).some(isNew));
  const named = new Set([...inTitle, ...highlighter.highlightsIn(reason ?? '')].map(({ match }) => match));
  const isFoundByName = highlighter.sought.every((match) => named.has(match));

  // A page that is found by its name is best shown by its opening.
  const { section, start } = isFoundByName ? { section: 0, start: 0 } : passage;
  const [anchor = '', heading = ''] = isFoundByName ? [] : (sections[section] ?? []);
  // A heading may have nothing but further headings under it.
  const shown = sections.slice(section).find(([, , words]) => words !== '')?.[2] ?? '';
  const excerpt = windowOf(shown, highlighter.highlightsIn(shown), start);
  return {
    path,
    title: marked(title, inTitle),
    folders,
    anchor,
    heading: marked(heading, highlighter.highlightsIn(heading)),
    excerpt: reason ? withReason(excerpt, reason, highlighter) : excerpt,
  };
}
