// Cuts the pages' texts and their inversion into the shards that are published.
import { setImmediate as nextTurn } from 'node:timers/promises';
import {
  coarsen,
  INDEX_FORMAT,
  LONGEST_NUMBER,
  SIZES_OF_PAGE,
  writeNumber,
  type Manifest,
  type PageSizes,
  type ShardKind,
} from './format.js';
import type { InvertedPages } from './inverted-pages.js';
import type { NumberedPage } from './page-numbers.js';
import { fieldLength, type PageRow } from './page-rows.js';
import type { SearchBodies } from './searched-page.js';
import { stampOf, stringShard, type Shard } from './shard.js';
import { shardSizesFor } from './shard-sizes.js';
import { textShards, textSize } from './text-shards.js';
import { wordShards } from './word-shards.js';

export interface SearchIndex {
  shards: Record<ShardKind, Shard[]>;
  textShardSize: number;
}

function sizesOf(row: PageRow, linksHere: number): PageSizes {
  const body = fieldLength(row, 'body') + fieldLength(row, 'heading');
  return [coarsen(body), fieldLength(row, 'title'), fieldLength(row, 'alias'), coarsen(linksHere)];
}

function pagesShard(pages: NumberedPage[], rows: PageRow[]): Shard {
  const bytes = Buffer.allocUnsafe(pages.length * (SIZES_OF_PAGE + 1) * LONGEST_NUMBER);
  let [end, last] = [0, 0];
  pages.forEach(({ number, page }, place) => {
    end = writeNumber(bytes, end, number - last);
    for (const size of sizesOf(rows[place] as PageRow, page.linksHere)) end = writeNumber(bytes, end, size);
    last = number;
  });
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
  const sizes = shardSizesFor(textSize(rows));
  const ofWords = wordShards(inversion, sizes);
  await nextTurn(undefined, { signal });
  const text = textShards(pages, rows, bodies, sizes.text);
  return { shards: { ...ofWords, text, pages: [pagesShard(pages, rows)] }, textShardSize: sizes.text };
}

export function manifestOf(index: SearchIndex): Manifest {
  const lists = Object.entries(index.shards).map(([kind, shards]) => {
    return [kind, shards.map((shard) => `${shard.label}:${stampOf(shard)}`).join(' ')];
  });
  const shards = Object.fromEntries(lists) as Manifest['shards'];
  return { format: INDEX_FORMAT, textShardSize: index.textShardSize, shards };
}
