// Keeps the site's inversion up to date: only the pages that changed are inverted.
import { deserialize, serialize } from 'node:v8';
import { amendInversion } from './amend-inversion.js';
import { Inverter, type Inversion } from './inversion.js';
import type { NumberedPage } from './page-numbers.js';
import { updateRows, type PageRow } from './page-rows.js';
import type { SearchBodies } from './searched-page.js';

/** Plain data, which can leave a worker and lie in the cache. */
export interface InvertedPages {
  /** In the order of their numbers. */
  rows: PageRow[];
  inversion: Inversion;
}

/** Gives `earlier` itself where no page has changed. */
export function invertPages(
  pages: NumberedPage[],
  bodies: SearchBodies,
  earlier?: InvertedPages,
): InvertedPages {
  const inverter = new Inverter();
  const { rows, arrivals, leaving } = updateRows(earlier?.rows ?? [], pages, bodies, inverter);
  if (earlier && arrivals + leaving.length === 0) return earlier;

  const added = inverter.finish();
  const someStay = earlier && arrivals < pages.length;
  return { rows, inversion: someStay ? amendInversion(earlier.inversion, leaving, added) : added };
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
  return { rows, inversion: { text: bytes.subarray(textStart), starts, inTitle } };
}
