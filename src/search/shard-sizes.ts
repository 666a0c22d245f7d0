import type { ShardKind } from './format.js';
import { textSize, type PageRow } from './page-rows.js';

/** The most bytes in a shard of each kind. */
export type ShardSizes = Record<Exclude<ShardKind, 'pages'>, number>;

const TEXT_OF_SMALL_SITE = 2_500_000;
const SMALLEST_TEXT_SHARD = 16_000;
/** So that an edit seldom changes the sizes. */
const STEP = 4000;

/**
 * Small files make a query cheap, and few files suit hosts that count them. With sizes that follow the
 * square root of the site's text, both grow slowly.
 */
export function shardSizesFor(rows: PageRow[]): ShardSizes {
  const scale = Math.sqrt(Math.max(1, textSize(rows) / TEXT_OF_SMALL_SITE));
  const text = Math.round((SMALLEST_TEXT_SHARD * scale) / STEP) * STEP;
  return { text, postings: text * 0.7, words: text * 0.3, endings: text * 0.4 };
}
