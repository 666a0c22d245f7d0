// What the index needs of a page besides its words. It is kept, so that an unchanged page need not be read.
import { Fingerprint } from '../algorithms/fingerprint.js';
import type { SourcePath } from '../names/paths.js';
import type { CountedPage } from './count-page.js';
import { FIELDS, type Field } from './format.js';
import type { PagePostings } from './inversion.js';
import type { NumberedPage } from './page-numbers.js';
import { openingOf } from './searched-page.js';
import type { WordCounter } from './word-counter.js';

/** Bare numbers, which the cache gives back several times sooner than objects. */
export type PageRow = number[];

const NUMBER = 0;
/** A fingerprint of all that the index holds of the page. */
const KEY = 1;
/** Of the names that open each part of its text. */
export const NAMES_SIZE = 2;
/** The length of each field. */
const LENGTHS = 3;
/** From here on, the size and the digest of each part of its text. */
export const PARTS = LENGTHS + FIELDS.length;

export interface WordSource {
  /** Changes when the page's search data does. */
  keyOf(path: SourcePath): number;
  counter: WordCounter;
  /** As counted by `counter`. */
  wordsOf(path: SourcePath): CountedPage;
}

export interface RowChanges {
  /** One for each page. */
  rows: PageRow[];
  arriving: PagePostings[];
  /** Page numbers. A page that changed both leaves and arrives. */
  leaving: number[];
}

export function fieldLength(row: PageRow, field: Field): number {
  return row[LENGTHS + FIELDS.indexOf(field)] as number;
}

function readPage(
  { number, page }: NumberedPage,
  key: number,
  source: WordSource,
  arriving: PagePostings[],
): PageRow {
  const text = source.wordsOf(page.path);
  source.counter.add(page.title, 'title');
  const title = source.counter.take();
  arriving.push({ page: number, postings: title.postings }, { page: number, postings: text.postings });

  const names = openingOf(page);
  const row = [number, key, names.length];
  title.lengths.forEach((inTitle, field) => row.push(inTitle + (text.lengths[field] as number)));
  for (const { size, checksum } of text.parts)
    row.push(size, new Fingerprint().text(names).number(checksum).value);
  return row;
}

export function updateRows(old: PageRow[], pages: NumberedPage[], source: WordSource): RowChanges {
  const unclaimed = new Map<number | undefined, PageRow>();
  for (const row of old) unclaimed.set(row[NUMBER], row);

  const arriving: PagePostings[] = [];
  const rows = pages.map((numbered) => {
    const key = new Fingerprint().number(numbered.key).number(source.keyOf(numbered.page.path)).value;
    const row = unclaimed.get(numbered.number);
    if (row?.[KEY] !== key) return readPage(numbered, key, source, arriving);
    unclaimed.delete(numbered.number);
    return row;
  });
  return { rows, arriving, leaving: Array.from(unclaimed.values(), (row) => row[NUMBER] as number) };
}

/** The bytes of all pages' texts, as they are published. */
export function textSize(rows: PageRow[]): number {
  let size = 0;
  for (const row of rows)
    for (let at = PARTS; at < row.length; at += 2) size += (row[NAMES_SIZE] as number) + (row[at] as number);
  return size;
}
