// Keeps the site's inversion up to date: amended where few pages changed, made anew in a worker otherwise.
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { packageFile } from '../package-files.js';
import { amendInversion } from './amend-inversion.js';
import { invert, type Inversion, type PageEntries } from './inversion.js';
import { SearchData } from './page-data.js';
import type { NumberedPage } from './page-numbers.js';
import { updateRows, type PageRow } from './page-rows.js';
import type { Entries } from './postings.js';
import { WordCounter } from './word-counter.js';

export interface InvertedPages {
  /** In the order of their numbers. */
  rows: PageRow[];
  inversion: Inversion;
}

/** Amending decodes every list that it touches, which beyond this share of the pages is most of them. */
const LARGEST_AMENDED_SHARE = 0.25;
/** Below this, starting a worker takes longer than the work. */
const FEWEST_BYTES_FOR_WORKER = 1_000_000;

/** All in one buffer, which a worker gets as one piece. */
function gatherEntries(pages: NumberedPage[]): { entries: PageEntries[]; size: number } {
  const counter = new WordCounter();
  const pieces = pages.flatMap(({ page }) => {
    counter.clear();
    counter.add(page.title, 'title');
    const data = new SearchData(page.parsed.searchData);
    return [Buffer.from(counter.entries()), data.bytes.subarray(data.entriesStart, data.entriesEnd)];
  });
  const bytes = Buffer.concat(pieces);
  let end = 0;
  const stretch = (page: number, piece: number): Entries => {
    return { page, bytes, start: end, end: (end += pieces[piece]?.length ?? 0) };
  };
  const entries = pages.map(({ number }, at) => ({
    title: stretch(number, at * 2),
    text: stretch(number, at * 2 + 1),
  }));
  return { entries, size: bytes.length };
}

async function invertPages(pages: NumberedPage[]): Promise<Inversion> {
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
  startEarly(pages: NumberedPage[]): void {
    if (this.latest || this.pending) return;
    // Should it fail, `update` meets the same fault and reports it.
    this.pending = this.bringUpToDate(pages).catch(() => undefined);
  }

  async update(pages: NumberedPage[]): Promise<InvertedPages> {
    await this.pending;
    return this.bringUpToDate(pages);
  }

  private async bringUpToDate(pages: NumberedPage[]): Promise<InvertedPages> {
    const { latest } = this;
    const { rows, arriving, leaving } = updateRows(latest?.rows ?? [], pages);
    if (latest && arriving.length + leaving.length === 0) return latest;

    const inversion =
      latest && arriving.length <= pages.length * LARGEST_AMENDED_SHARE
        ? amendInversion(latest.inversion, leaving, await invertPages(arriving))
        : await invertPages(pages);
    return (this.latest = { rows, inversion });
  }
}
