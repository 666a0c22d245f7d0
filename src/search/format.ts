// The files of the index, as the build writes them and the browser reads them.
import { Fingerprint } from '../algorithms/fingerprint.js';

export const INDEX_FORMAT = 2;
export const SEARCH_PAGE_PATH = 'search/index.html';
export const DATA_FOLDER = 'search/data/';
export const MANIFEST_FILE = 'manifest.js';
/** Each file is a script that calls this with its stamp and its data, since only scripts load from file://. */
export const RECEIVER = 'ursaSearchData';

export const FIELDS = ['body', 'title', 'alias', 'heading', 'tag'] as const;
export type Field = (typeof FIELDS)[number];

/**
 * A posting is two numbers: the step from the page before, and `amount * POSTING_KINDS + kind`. A kind is
 * a field, whose amount is a count of the word, or one of two that only long pages have. Nothing in it
 * depends on other pages, so an edit leaves most files as they are.
 */
export const POSTING_KINDS = FIELDS.length + 2;
/** Its amount is the part where the word first stands in a heading, or else where it first stands. */
export const PART = FIELDS.length;
/** For a word that stands in several parts. Its amount has the `partBit` of each. */
export const PARTS = PART + 1;

/** In a page of more parts than this, several share a bit. */
const PART_BITS = 24;

export function partBit(part: number): number {
  return 1 << (part % PART_BITS);
}

/**
 * - words: `<weight><word>`, in order and between spaces. They answer stems, prefixes and typos.
 * - endings: the same, ordered by their last two letters, for a typo in the first two.
 * - postings: `<word>!<numbers>`, between spaces.
 * - text: a TextPart for each text key.
 * - pages: for each page, the step from the page before and then its PageSizes.
 */
export type ShardKind = 'words' | 'endings' | 'postings' | 'text' | 'pages';

export interface Manifest {
  format: number;
  /** The bytes that a text shard may hold, which grow with the site. */
  textShardSize: number;
  /** `<label>:<stamp>` between spaces. A shard holds the keys from its label up to the next one. */
  shards: Record<ShardKind, string>;
}

/**
 * What the ranking knows of a page besides its words. Its body and its links are counted coarsely, which
 * takes one digit each and is seldom changed by an edit.
 */
export type PageSizes = [body: number, title: number, alias: number, linksHere: number];
export const SIZES_OF_PAGE = 4;

const STEPS_TO_DOUBLE = 3;

export function coarsen(count: number): number {
  return Math.round(Math.log2(1 + count) * STEPS_TO_DOUBLE);
}

export function uncoarsen(step: number): number {
  return 2 ** (step / STEPS_TO_DOUBLE) - 1;
}

/** Of a title, heading, alias or tag. One that is longer would be repeated in each part of its page. */
export const LONGEST_NAME = 300;

/** The text under one heading. The text before the first has no anchor and no heading. */
export type Section = [anchor: string, heading: string, text: string];
/** `otherNames` are what else a page is found by: its aliases, its tags and an h1 unlike its title. */
export type TextPart = [
  path: string,
  title: string,
  folders: string[],
  otherNames: string[],
  sections: Section[],
];

export function shardFile(kind: ShardKind, label: string): string {
  return label === '' ? `${kind}.js` : `${kind}-${new Fingerprint().text(label).value.toString(36)}.js`;
}

export function textKey(page: number, part: number): string {
  return page.toString(36).padStart(5, '0') + part.toString(36).padStart(3, '0');
}

export function endingOf(word: string): string {
  return Array.from(word).slice(-2).join('');
}

// A number is written in characters that a script's string need not escape, lowest digit first.
// The last digit comes from one range of characters, and those before it from another.
const LAST_DIGIT_ZERO = '('.charCodeAt(0);
const LAST_DIGITS = 52;
const EARLIER_DIGIT_ZERO = ']'.charCodeAt(0);
const EARLIER_DIGIT_BITS = 5;
const EARLIER_DIGITS = 1 << EARLIER_DIGIT_BITS;
export const LONGEST_NUMBER = 7;

/** Returns where the number ends. */
export function writeNumber(bytes: Uint8Array, at: number, value: number): number {
  for (; value >= LAST_DIGITS; value >>>= EARLIER_DIGIT_BITS) {
    bytes[at++] = EARLIER_DIGIT_ZERO + (value & (EARLIER_DIGITS - 1));
  }
  bytes[at] = LAST_DIGIT_ZERO + value;
  return at + 1;
}

export function numberLength(value: number): number {
  let length = 1;
  for (; value >= LAST_DIGITS; value >>>= EARLIER_DIGIT_BITS) length++;
  return length;
}

export function isLastDigit(code: number): boolean {
  return code < EARLIER_DIGIT_ZERO;
}

/** The number that starts at `at`. */
export function nextNumber(bytes: Uint8Array, at: number): number {
  let value = 0;
  let scale = 1;
  for (; !isLastDigit(bytes[at] as number); scale *= EARLIER_DIGITS) {
    value += ((bytes[at++] as number) - EARLIER_DIGIT_ZERO) * scale;
  }
  return value + ((bytes[at] as number) - LAST_DIGIT_ZERO) * scale;
}

export function readNumbers(text: string): number[] {
  const numbers: number[] = [];
  let [value, scale] = [0, 1];
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (isLastDigit(code)) {
      numbers.push(value + (code - LAST_DIGIT_ZERO) * scale);
      value = 0;
      scale = 1;
    } else {
      value += (code - EARLIER_DIGIT_ZERO) * scale;
      scale *= EARLIER_DIGITS;
    }
  }
  return numbers;
}

/** What Plaf's `search()` returns for a page. */
export interface CatalogEntry {
  title: string;
  relativePath: string;
  outputRelativePath: string;
  tags: string[];
}
