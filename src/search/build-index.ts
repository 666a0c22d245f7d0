// Cuts the pages' texts and their inversion into the shards that are published.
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
import type { NumberedPage } from './page-numbers.js';
import { fieldLength, type PageRow } from './page-rows.js';
import type { SearchDataSource } from './searched-page.js';
import { stampOf, stringShard, stringText, type Shard } from './shard.js';
import { shardSizesFor } from './shard-sizes.js';
import { textShards } from './text-shards.js';
import type { WordShards } from './word-shards.js';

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
  pages.forEach(({ number, linksHere }, place) => {
    end = writeNumber(bytes, end, number - last);
    for (const size of sizesOf(rows[place] as PageRow, linksHere)) end = writeNumber(bytes, end, size);
    last = number;
  });
  return stringShard(stringText('', bytes.subarray(0, end)));
}

export function buildIndex(
  pages: NumberedPage[],
  rows: PageRow[],
  { words, endings, postings }: WordShards,
  dataOf: SearchDataSource,
): SearchIndex {
  const textShardSize = shardSizesFor(rows).text;
  const shards = {
    words: words.map(stringShard),
    endings: endings.map(stringShard),
    postings: postings.map(stringShard),
    text: textShards(pages, rows, dataOf, textShardSize),
    pages: [pagesShard(pages, rows)],
  };
  return { shards, textShardSize };
}

export function manifestOf(index: SearchIndex): Manifest {
  const lists = Object.entries(index.shards).map(([kind, shards]) => {
    return [kind, shards.map((shard) => `${shard.label}:${stampOf(shard)}`).join(' ')];
  });
  const shards = Object.fromEntries(lists) as Manifest['shards'];
  return { format: INDEX_FORMAT, textShardSize: index.textShardSize, shards };
}
