// What the index needs of a page besides its words. It is kept, so that an unchanged page need not be read.
import { Fingerprint } from '../algorithms/fingerprint.js';
import { FIELDS, type Field } from './format.js';
import type { Inverter } from './inversion.js';
import { SearchData } from './page-data.js';
import { openingOf, type SearchBodies } from './searched-page.js';
import type { NumberedPage } from './page-numbers.js';
import { WordCounter } from './word-counter.js';

/** Bare numbers, which the cache gives back several times sooner than objects. */
export type PageRow = number[];

const NUMBER = 0;
/** A fingerprint of all that the index holds of the page. */
const KEY = 1;
/** The length of each field. */
const LENGTHS = 2;
/** From here on, the size and the digest of each part of its text. */
export const PARTS = LENGTHS + FIELDS.length;

export interface RowChanges {
  /** One for each page. */
  rows: PageRow[];
  arrivals: number;
  /** Page numbers. A page that changed both leaves and arrives. */
  leaving: number[];
}

export function fieldLength(row: PageRow, field: Field): number {
  return row[LENGTHS + FIELDS.indexOf(field)] as number;
}

const counter = new WordCounter();

function readPage(
  { number, page }: NumberedPage,
  key: number,
  bodies: SearchBodies,
  inverter: Inverter,
): PageRow {
  const row = [number, key];
  const data = new SearchData(bodies.dataOf(page.path));
  counter.clear();
  counter.add(page.title, 'title');
  counter.lengths.forEach((inTitle, field) => row.push(inTitle + data.fieldLength(field)));

  const names = openingOf(page);
  for (const { size, checksum } of data.parts())
    row.push(names.length + size, new Fingerprint().text(names).number(checksum).value);
  inverter.add(number, counter.entries(), data.entries());
  return row;
}

/** The words of the pages that arrive go to `inverter`. */
export function updateRows(
  old: PageRow[],
  pages: NumberedPage[],
  bodies: SearchBodies,
  inverter: Inverter,
): RowChanges {
  const unclaimed = new Map<number | undefined, PageRow>();
  for (const row of old) unclaimed.set(row[NUMBER], row);

  let arrivals = 0;
  const rows = pages.map((numbered) => {
    const key = new Fingerprint().number(numbered.key).number(bodies.keyOf(numbered.page.path)).value;
    const row = unclaimed.get(numbered.number);
    if (row?.[KEY] === key) {
      unclaimed.delete(numbered.number);
      return row;
    }
    arrivals++;
    return readPage(numbered, key, bodies, inverter);
  });
  return { rows, arrivals, leaving: Array.from(unclaimed.values(), (row) => row[NUMBER] as number) };
}
