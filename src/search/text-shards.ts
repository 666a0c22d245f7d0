// The shards that results are shown from: each page's names and text.
import { Fingerprint } from '../algorithms/fingerprint.js';
import { textKey } from './format.js';
import { SearchData } from './page-data.js';
import { openingOf, type SearchBodies, type SearchedPage } from './searched-page.js';
import type { NumberedPage } from './page-numbers.js';
import { PARTS, type PageRow } from './page-rows.js';
import { cutIntoRanges, labelsOf } from './ranges.js';
import type { Shard } from './shard.js';

interface TextEntry {
  key: string;
  page: SearchedPage;
  part: number;
  digest: number;
}

function jsonOf(entries: TextEntry[], bodies: SearchBodies): string {
  const lines = entries.map(({ key, page, part }) => {
    const sections = new SearchData(bodies.dataOf(page.path)).sectionsOf(part);
    return `"${key}":${openingOf(page)},${sections}]`;
  });
  return `{${lines.join(',\n')}}`;
}

export function textSize(rows: PageRow[]): number {
  let size = 0;
  for (const row of rows) for (let at = PARTS; at < row.length; at += 2) size += row[at] as number;
  return size;
}

export function textShards(
  pages: NumberedPage[],
  rows: PageRow[],
  bodies: SearchBodies,
  largest: number,
): Shard[] {
  const entries: TextEntry[] = [];
  const offsets = [0];
  let size = 0;
  pages.forEach(({ number, page }, place) => {
    const row = rows[place] as PageRow;
    for (let at = PARTS, part = 0; at < row.length; at += 2, part++) {
      const key = textKey(number, part);
      entries.push({ key, page, part, digest: row[at + 1] as number });
      offsets.push((size += key.length + (row[at] as number)));
    }
  });

  const ranges = cutIntoRanges(labelsOf(entries.map(({ key }) => key)), offsets, largest);
  return ranges.map(({ label, start, end }) => {
    const own = entries.slice(start, end);
    const fingerprint = new Fingerprint();
    for (const { key, digest } of own) fingerprint.text(key).number(digest);
    return { label, key: fingerprint.value, json: () => jsonOf(own, bodies) };
  });
}
