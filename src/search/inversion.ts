// Turns pages' words into each word's pages, in the form in which they are published. A first pass
// measures each word's list. A second writes the lists into one buffer, in the order of the words.
import { FIELDS, numberLength, POSTING_KINDS, writeNumber } from './format.js';
import { forEachPosting, type PackedPostings } from './packed-postings.js';
import { sortedIds } from './sort-words.js';
import type { WordTable } from './word-table.js';

export interface Inversion {
  /** The words in order, each with its postings, as they are published. */
  text: Uint8Array;
  /** Where each word starts in `text`, and then where the last one ends. */
  starts: Int32Array;
  /** 1 for each word that stands in some title. */
  inTitle: Uint8Array;
}

/** What a WordCounter made of a page, or of its title. */
export interface PagePostings {
  page: number;
  postings: PackedPostings;
}

export const WORD_END = '!'.charCodeAt(0);
export const LIST_END = ' '.charCodeAt(0);

const TITLE = FIELDS.indexOf('title');

export function isOfTitle(posting: number): boolean {
  return posting % POSTING_KINDS === TITLE;
}

/** For each word, by its id. */
interface Lists {
  /** The list's size in the first pass, and its end in the second. */
  extents: Int32Array;
  lastPages: Int32Array;
  inTitle: Uint8Array;
}

function measure({ page, postings }: PagePostings, { extents, lastPages, inTitle }: Lists): void {
  forEachPosting(postings, (id, value) => {
    (extents[id] as number) += numberLength(page - (lastPages[id] as number)) + numberLength(value);
    lastPages[id] = page;
    if (isOfTitle(value)) inTitle[id] = 1;
  });
}

function write({ page, postings }: PagePostings, { extents, lastPages }: Lists, text: Uint8Array): void {
  forEachPosting(postings, (id, value) => {
    const stepEnd = writeNumber(text, extents[id] as number, page - (lastPages[id] as number));
    extents[id] = writeNumber(text, stepEnd, value);
    lastPages[id] = page;
  });
}

/** Pages must come in rising order. `words` may also know the words of other pages, which are left out. */
export function invert(pages: PagePostings[], words: WordTable): Inversion {
  const extents = new Int32Array(words.size);
  const lists = { extents, lastPages: new Int32Array(words.size), inTitle: new Uint8Array(words.size) };
  for (const page of pages) measure(page, lists);

  const ids = sortedIds(words).filter((id) => (extents[id] as number) > 0);
  const text = Buffer.allocUnsafeSlow(extents.reduce((sum, size) => sum + size + 2, words.byteLength));
  const starts = new Int32Array(ids.length + 1);
  const inTitle = new Uint8Array(ids.length);
  ids.forEach((id, place) => {
    const wordEnd = words.copyWord(id, text, starts[place] as number);
    const listEnd = wordEnd + 1 + (extents[id] as number);
    text[wordEnd] = WORD_END;
    text[listEnd] = LIST_END;
    starts[place + 1] = listEnd + 1;
    inTitle[place] = lists.inTitle[id] as number;
    extents[id] = wordEnd + 1;
  });

  lists.lastPages.fill(0);
  for (const page of pages) write(page, lists, text);
  return { text: text.subarray(0, starts[ids.length]), starts, inTitle };
}
