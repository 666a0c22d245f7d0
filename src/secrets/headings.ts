// Headings that make their sections secret.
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
