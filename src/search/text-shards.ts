// The shards that results are shown from: each page's names and text.
import { Fingerprint } from '../algorithms/fingerprint.js';
import { textKey } from './format.js';
import { openingOf, type SearchDataSource, type SearchedPage } from './searched-page.js';
import type { NumberedPage } from './page-numbers.js';
import { NAMES_SIZE, PARTS, type PageRow } from './page-rows.js';
import { cutIntoRanges, labelsOf } from './ranges.js';
import type { Shard } from './shard.js';

interface TextEntry {
  key: string;
  page: SearchedPage;
  /** Where its sections lie in the page's search data, with the end of their line. */
  start: number;
  end: number;
  digest: number;
}

function jsonOf(entries: TextEntry[], dataOf: SearchDataSource): string {
  const lines = entries.map(({ key, page, start, end }) => {
    const sections = dataOf(page.path).toString('utf8', start, end - 1);
    return `"${key}":${openingOf(page)},${sections}]`;
  });
  return `{${lines.join(',\n')}}`;
}

export function textShards(
  pages: NumberedPage[],
  rows: PageRow[],
  dataOf: SearchDataSource,
  largest: number,
): Shard[] {
  const entries: TextEntry[] = [];
  const offsets = [0];
  let size = 0;
  pages.forEach(({ number, page }, place) => {
    const row = rows[place] as PageRow;
    let end = 0;
    for (let at = PARTS, part = 0; at < row.length; at += 2, part++) {
      const key = textKey(number, part);
      const start = end;
      end += row[at] as number;
      entries.push({ key, page, start, end, digest: row[at + 1] as number });
      offsets.push((size += key.length + (row[NAMES_SIZE] as number) + end - start));
    }
  });

  const ranges = cutIntoRanges(labelsOf(entries.map(({ key }) => key)), offsets, largest);
  return ranges.map(({ label, start, end }) => {
    const own = entries.slice(start, end);
    const fingerprint = new Fingerprint();
    for (const { key, digest } of own) fingerprint.text(key).number(digest);
    return { label, key: fingerprint.value, json: () => jsonOf(own, dataOf) };
  });
}
