// Lines that open a secret but for a slip: "::: secert", "> [!gm]", a callout with a secret heading for its title.
import { isSlipOf } from '../algorithms/slips.js';
import type { Secrecy } from '../page/secret-marks.js';
import { isLikeSecretHeading } from './headings.js';
import type { Line } from './lines.js';

/** Emphasis, an editor's backslash, or a character that cannot be seen. */
const DRESSING = /^[*_\\\p{Cf}]+/u;

interface Form {
  /** It captures the signs, the box's type and what follows. */
  pattern: RegExp;
  asMeant(signs: string, words: string, rest: string): string;
}

const asCallout: Form['asMeant'] = (_, words, rest) =>
  words === rest || words === '' ? `[!secret] ${words}` : `[!secret ${words}] ${rest}`;

const FORMS: Form[] = [
  {
    pattern: /^((?:[:;：] ?){2,})\s*(\{[^{}]*\}|[\p{L}\p{N}_-]+)[*_]*(.*)/u,
    asMeant: (signs, words) => `${signs.replaceAll(' ', '').replace(/./g, ':')} secret ${words}`,
  },
  { pattern: /^(\[\s*\\?!|!\[)([^[\]]+)(?:\](?![([:])|$)[*_+-]*(.*)/, asMeant: asCallout },
  { pattern: /^(\[)(secrets?)\](?![([:])(.*)/i, asMeant: asCallout },
  {
    pattern: /^(!!!|\?\?\?\+?)\s*([\p{L}\p{N}_-]+)(.*)/u,
    asMeant: (signs, words) => `${signs} secret ${words}`,
  },
  {
    pattern: /^(`{3,}|~{3,})\s*([\p{L}\p{N}_-]+)(.*)/u,
    asMeant: (signs, words) => `${signs}ad-secret ${words}`,
  },
];

function wordsOf(text: string): string[] {
  return text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
}

export function isLikeSecret(word: string): boolean {
  return word === 'secret' || isSlipOf(word, 'secret');
}

/** The audiences that a text names, also as in "gm-only" or "secretgm". */
export function audiencesIn(text: string, { audiences = [] }: Secrecy): string[] {
  const words = ` ${wordsOf(text).join(' ')} `.replace(/ secrets?(?=\S)/g, ' ');
  return audiences.filter((name) => words.includes(` ${wordsOf(name).join(' ')} `));
}

/** What should follow "secret" in the mark. Undefined unless the box is meant as one. */
function wordsOfMark(type: string, rest: string, secrecy: Secrecy): string | undefined {
  const named = audiencesIn(type, secrecy);
  if (named.length > 0) return named.join(' ');
  if (wordsOf(type).some(isLikeSecret)) return rest.trim();
  return isLikeSecretHeading(rest, secrecy.headings) ? '' : undefined;
}

/** The line's content as it should have been typed, if it is meant to open a secret. */
export function markAsMeant(lines: Line[], at: number, secrecy: Secrecy): string | undefined {
  const content = lines[at]?.content ?? '';
  // A fenced callout has its title on the next line.
  const title = /^[`~]+\s*ad-/.test(content)
    ? /^title:(.*)/.exec(lines[at + 1]?.content ?? '')?.[1]
    : undefined;
  const bare = content.replace(DRESSING, '') + (title ?? '');
  for (const { pattern, asMeant } of FORMS) {
    const [, signs = '', type, rest = ''] = pattern.exec(bare) ?? [];
    const words = type === undefined ? undefined : wordsOfMark(type, rest, secrecy);
    if (words !== undefined) return asMeant(signs, words, rest.trim());
  }
  return undefined;
}
