// Keeps the site's inversion up to date: only the pages that changed are inverted.
import { deserialize, serialize } from 'node:v8';
import { amendInversion } from './amend-inversion.js';
import { invert, type Inversion } from './inversion.js';
import type { NumberedPage } from './page-numbers.js';
import { updateRows, type PageRow, type WordSource } from './page-rows.js';

/** Plain data, which can leave a worker and lie in the cache. */
export interface InvertedPages {
  /** In the order of their numbers. */
  rows: PageRow[];
  inversion: Inversion;
  /** How many times a page has been taken out or put in since it was read from the cache. */
  changes: number;
}

/** Gives `earlier` itself where no page has changed. */
export function invertPages(
  pages: NumberedPage[],
  source: WordSource,
  earlier?: InvertedPages,
): InvertedPages {
  const { rows, arriving, leaving } = updateRows(earlier?.rows ?? [], pages, source);
  const changes = new Set(arriving.map(({ page }) => page)).size + leaving.length;
  if (earlier && changes === 0) return earlier;

  const added = invert(arriving, source.counter.words);
  const someStay = earlier && leaving.length < earlier.rows.length;
  const inversion = someStay ? amendInversion(earlier.inversion, leaving, added) : added;
  return { rows, inversion, changes: (earlier?.changes ?? 0) + changes };
}

/** The text is most of it, and is not copied. */
export function encodeInverted({ rows, inversion: { text, starts, inTitle } }: InvertedPages): Uint8Array[] {
  const rest = serialize([rows, starts, inTitle]);
  const restLength = Buffer.alloc(4);
  restLength.writeUInt32LE(rest.length);
  return [restLength, rest, text];
}

export function decodeInverted(bytes: Buffer): InvertedPages {
  const textStart = 4 + bytes.readUInt32LE();
  const [rows, starts, inTitle] = deserialize(bytes.subarray(4, textStart)) as [
    PageRow[],
    Int32Array,
    Uint8Array,
  ];
  return { rows, inversion: { text: bytes.subarray(textStart), starts, inTitle }, changes: 0 };
}
