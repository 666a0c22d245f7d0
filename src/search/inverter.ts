// Keeps the site's inversion up to date: only pages that changed are inverted, in a worker if they are many.
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { packageFile } from '../disk/package-files.js';
import { amendInversion } from './amend-inversion.js';
import { invert, type Inversion, type PageEntries } from './inversion.js';
import type { NumberedPage } from './page-numbers.js';
import { updateRows, type ArrivingPage, type PageRow } from './page-rows.js';
import type { SearchBodies } from './searched-page.js';
import type { Entries } from './postings.js';

export interface InvertedPages {
  /** In the order of their numbers. */
  rows: PageRow[];
  inversion: Inversion;
}

/** Below this, starting a worker takes longer than the work. */
const FEWEST_BYTES_FOR_WORKER = 1_000_000;

/** All in one piece of memory, which a worker reads without a copy. */
function gatherEntries(pages: ArrivingPage[]): { entries: PageEntries[]; size: number } {
  const size = pages.reduce((sum, { title, text }) => sum + title.length + text.length, 0);
  const bytes = new Uint8Array(new SharedArrayBuffer(size));
  let end = 0;
  const stretch = (page: number, piece: Uint8Array): Entries => {
    bytes.set(piece, end);
    return { page, bytes, start: end, end: (end += piece.length) };
  };
  const entries = pages.map(({ number, title, text }) => ({
    title: stretch(number, title),
    text: stretch(number, text),
  }));
  return { entries, size };
}

async function invertPages(pages: ArrivingPage[]): Promise<Inversion> {
  const { entries, size } = gatherEntries(pages);
  if (size < FEWEST_BYTES_FOR_WORKER) return invert(entries);
  try {
    const worker = new Worker(packageFile('dist/invert-worker.cjs'), { workerData: entries });
    const [inversion] = (await Promise.race([once(worker, 'message'), once(worker, 'exit')])) as [
      Inversion | number,
    ];
    if (typeof inversion === 'object') return inversion;
  } catch {
    // This thread can do what a crashed worker did not.
  }
  return invert(entries);
}

export class Inverter {
  private pending: Promise<unknown> | undefined;

  /** `latest` may come from the cache. */
  constructor(public latest?: InvertedPages) {}

  /** Where all must be inverted, lets a worker begin while the pages are being written. */
  startEarly(pages: NumberedPage[], bodies: SearchBodies): void {
    if (this.latest || this.pending) return;
    // Should it fail, `update` meets the same fault and reports it.
    this.pending = this.bringUpToDate(pages, bodies).catch(() => undefined);
  }

  async update(pages: NumberedPage[], bodies: SearchBodies): Promise<InvertedPages> {
    await this.pending;
    return this.bringUpToDate(pages, bodies);
  }

  private async bringUpToDate(pages: NumberedPage[], bodies: SearchBodies): Promise<InvertedPages> {
    const { latest } = this;
    const changes = updateRows(latest?.rows ?? [], pages, bodies);
    if (latest && changes.arriving.length + changes.leaving.length === 0) return latest;

    const added = await invertPages(changes.arriving);
    const someStay = latest && changes.arriving.length < pages.length;
    const inversion = someStay ? amendInversion(latest.inversion, changes.leaving, added) : added;
    return (this.latest = { rows: changes.rows, inversion });
  }
}
