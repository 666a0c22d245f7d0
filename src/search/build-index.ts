// Cuts the pages' texts and their inversion into the shards that are published.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { INDEX_FORMAT, LONGEST_NUMBER, writeNumber, type Manifest, type ShardKind } from './format.js';
import type { InvertedPages } from './inverter.js';
import type { NumberedPage } from './page-numbers.js';
import { LENGTHS, NUMBER, PARTS, type PageRow } from './page-rows.js';
import type { SearchBodies } from './searched-page.js';
import { stampOf, stringShard, type Shard } from './shard.js';
import { textShards } from './text-shards.js';
import { wordShards } from './word-shards.js';

export type SearchIndex = Record<ShardKind, Shard[]>;

function lengthsShard(rows: PageRow[]): Shard {
  const bytes = Buffer.allocUnsafe(rows.length * PARTS * LONGEST_NUMBER);
  let [end, last] = [0, 0];
  for (const row of rows) {
    const number = row[NUMBER] as number;
    end = writeNumber(bytes, end, number - last);
    for (let at = LENGTHS; at < PARTS; at++) end = writeNumber(bytes, end, row[at] as number);
    last = number;
  }
  return stringShard('', bytes.subarray(0, end));
}

/** It pauses between the steps, so that a server can answer requests. */
export async function buildIndex(
  pages: NumberedPage[],
  { rows, inversion }: InvertedPages,
  bodies: SearchBodies,
  signal?: AbortSignal,
): Promise<SearchIndex> {
  await nextTurn(undefined, { signal });
  const ofWords = wordShards(inversion);
  await nextTurn(undefined, { signal });
  return { ...ofWords, text: textShards(pages, rows, bodies), lengths: [lengthsShard(rows)] };
}

export function manifestOf(index: SearchIndex): Manifest {
  const lists = Object.entries(index).map(([kind, shards]) => {
    return [kind, shards.map((shard) => `${shard.label}:${stampOf(shard)}`).join(' ')];
  });
  return { format: INDEX_FORMAT, shards: Object.fromEntries(lists) as Manifest['shards'] };
}
