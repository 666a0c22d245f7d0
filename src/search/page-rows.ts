// What the index needs of a page besides its words. It is kept, so that an unchanged page need not be read.
import { Fingerprint } from '../algorithms/fingerprint.js';
import type { Folder, Page } from '../site/graph.js';
import { FIELDS } from './format.js';
import { SearchData } from './page-data.js';
import { describeNames } from './page-names.js';
import type { NumberedPage } from './page-numbers.js';
import { WordCounter } from './word-counter.js';

/** Bare numbers, which the cache gives back several times sooner than objects. */
export type PageRow = number[];

export const NUMBER = 0;
/** A fingerprint of all that the index holds of the page. */
const KEY = 1;
/** The length of each field. */
export const LENGTHS = 2;
/** From here on, the size and the digest of each part of its text. */
export const PARTS = LENGTHS + FIELDS.length;

export interface ArrivingPage {
  number: number;
  /** What a WordCounter made of its title and of its text. */
  title: Uint8Array;
  text: Uint8Array;
}

export interface RowChanges {
  /** One for each page. */
  rows: PageRow[];
  arriving: ArrivingPage[];
  /** Page numbers. A page that changed both leaves and arrives. */
  leaving: number[];
}

const counter = new WordCounter();

function keyOf(page: Page): number {
  const key = new Fingerprint().number(page.parsed.hash).number(page.identity);
  key.number(Number(page.folder.home === page));
  for (let folder: Folder = page.folder; folder.parent; folder = folder.parent) key.number(folder.identity);
  for (const tag of page.tags) key.number(tag.identity);
  return key.value;
}

function readPage({ number, page }: NumberedPage, key: number): [PageRow, ArrivingPage] {
  const row = [number, key];
  const data = new SearchData(page.parsed.searchData);
  counter.clear();
  counter.add(page.title, 'title');
  counter.lengths.forEach((inTitle, field) => row.push(inTitle + data.fieldLength(field)));

  const names = describeNames(page);
  for (const { size, checksum } of data.parts())
    row.push(names.size + size, new Fingerprint().number(names.key).number(checksum).value);
  return [row, { number, title: Buffer.from(counter.entries()), text: data.entries() }];
}

export function updateRows(old: PageRow[], pages: NumberedPage[]): RowChanges {
  const unclaimed = new Map<number | undefined, PageRow>();
  for (const row of old) unclaimed.set(row[NUMBER], row);

  const arriving: ArrivingPage[] = [];
  const rows = pages.map((numbered) => {
    const key = keyOf(numbered.page);
    const row = unclaimed.get(numbered.number);
    if (row?.[KEY] === key) {
      unclaimed.delete(numbered.number);
      return row;
    }
    const [newRow, words] = readPage(numbered, key);
    arriving.push(words);
    return newRow;
  });
  return { rows, arriving, leaving: Array.from(unclaimed.values(), (row) => row[NUMBER] as number) };
}
