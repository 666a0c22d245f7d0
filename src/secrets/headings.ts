// Headings that make their sections secret.
import { isSlipOf } from '../algorithms/slips.js';
import { looseText } from '../names/loose-text.js';
import type { Line, Syntax } from './lines.js';

export interface HeadingLine {
  level: number;
  text: string;
  /** It is written with a line below, which people also mean as a rule. */
  isUnderlined: boolean;
}

const MARKED = { markdown: /^(#{1,6})(?!#)(.*)/, wikitext: /^(={1,6})(.*=)$/ };
const ELEMENT = /^<h([1-6])\b(.*)/i;
/** Attributes, a block id, tags and a link's address: none is among a heading's words. */
const DECORATION = /\{[^{}]*\}|\s\^[\w-]+$|<[^<>]*>|^[^<>]*>(?=.*<\/h)|(?<=\])\([^()]*\)/gi;

/** It takes `#Word` for a heading too, which may start a secret but must not end one. */
export function headingAt(lines: Line[], at: number, syntax: Syntax): HeadingLine | undefined {
  const content = lines[at]?.content ?? '';
  const [, signs, text = ''] = MARKED[syntax].exec(content) ?? [];
  if (signs) return { level: signs.length, text, isUnderlined: false };
  const [, level, inner = ''] = ELEMENT.exec(content) ?? [];
  if (level) return { level: Number(level), text: inner, isUnderlined: false };
  const underline =
    syntax === 'markdown' && content !== '' && /^(?:=+|-+)$/.exec(lines[at + 1]?.content ?? '');
  return underline
    ? { level: underline[0].startsWith('=') ? 1 : 2, text: content, isUnderlined: true }
    : undefined;
}

export function isSecretHeading({ text }: { text: string }, secretHeadings: string[]): boolean {
  if (secretHeadings.length === 0) return false;
  const words = looseText(text.replace(DECORATION, ''));
  return secretHeadings.some((heading) =>
    looseText(heading) ? looseText(heading) === words : heading === text.trim(),
  );
}

/** A tag, a footnote's mark, the number of a section, or the ending of "GM's". */
const ADDITION = /\s#\S+|\[\^[^[\]]*\]|^[\s\d.]+|['’]s\b/g;
const BETWEEN_PARTS = /[():–—]| - /;
/** In a shorter word, one letter makes another word. */
const SHORTEST_WITH_A_SLIP = 6;

/**
 * "GM note" and "More GM notes" are like "GM notes". A heading of one word is too common for the
 * second: "Secrets of the Forest" is not like "Secrets", though "Secrets (spoilers)" is.
 */
export function isLikeSecretHeading(text: string, secretHeadings: string[]): boolean {
  if (secretHeadings.length === 0) return false;
  const bare = text.replace(DECORATION, '').replace(ADDITION, '');
  const parts = [bare, ...bare.split(BETWEEN_PARTS)].map(looseText);
  const words = ` ${bare.split(/\s+/).map(looseText).join(' ')} `;
  return secretHeadings.some((heading) => {
    const wanted = looseText(heading);
    if (wanted === '') return false;
    if (parts.includes(wanted)) return true;
    if (wanted.length >= SHORTEST_WITH_A_SLIP && parts.some((part) => isSlipOf(part, wanted))) return true;
    const phrase = heading.trim().split(/\s+/).map(looseText).filter(Boolean);
    return phrase.length > 1 && words.includes(` ${phrase.join(' ')} `);
  });
}
