// The search data is written after the pages, so that a reader's reload need not wait for it.
import { once as nextEvent } from 'node:events';
import { once } from '../algorithms/memoize.js';
import type { CacheFolder } from '../cache/cache-folder.js';
import type { ParsedTexts } from '../cache/page-store.js';
import { codeId } from '../disk/package-files.js';
import { startLeanWorker } from '../disk/start-worker.js';
import type { Output } from '../output/output.js';
import { SEARCH_DATA } from '../parse/page-records.js';
import { indexOutputs } from '../search/index-outputs.js';
import { decodeInverted, encodeInverted, invertPages, type InvertedPages } from '../search/inverted-pages.js';
import type { NumberedPage } from '../search/page-numbers.js';
import type { InvertJob } from './invert-worker.js';

/** Below this, starting a worker takes longer than the work. */
const FEWEST_BYTES_FOR_WORKER = 2_000_000;

/** Undefined where it fails. This thread then does the work, and reports any fault. */
async function invertInWorker(job: InvertJob): Promise<InvertedPages | undefined> {
  try {
    const worker = startLeanWorker('invert-worker', job);
    const [answer] = await Promise.race([nextEvent(worker, 'message'), nextEvent(worker, 'exit')]);
    return typeof answer === 'object' ? (answer as InvertedPages) : undefined;
  } catch {
    return undefined;
  }
}

export class SearchStage {
  private saved: InvertedPages | undefined;
  private latest: InvertedPages | undefined;
  private early: Promise<InvertedPages | undefined> | undefined;
  private readonly readCache = once(() => {
    const bytes = this.cache.read(this.name, codeId());
    this.latest = this.saved = bytes && decodeInverted(bytes);
  });

  constructor(
    private readonly cache: CacheFolder,
    /** Of its file in the cache. */
    private readonly name: string,
  ) {}

  /** Where all must be inverted, a worker can do that while the pages are written. */
  startEarly(searchedPages: () => NumberedPage[], texts: ParsedTexts): void {
    this.readCache();
    if (this.latest || this.early) return;
    const job: InvertJob = { source: this.cache.source, pages: searchedPages(), records: new Map() };
    let size = 0;
    for (const { page } of job.pages) {
      const { start, lengths, checksums, memory } = texts.page(page.path);
      job.records.set(page.path, { start, lengths, checksums, memory, key: texts.keyOf(page.path) });
      size += lengths[SEARCH_DATA] ?? 0;
    }
    if (size >= FEWEST_BYTES_FOR_WORKER) this.early = invertInWorker(job);
  }

  async outputs(
    pages: NumberedPage[],
    texts: ParsedTexts,
    catalog: { lang: string } | undefined,
    signal?: AbortSignal,
  ): Promise<Output[]> {
    this.readCache();
    const bodies = { keyOf: texts.keyOf, dataOf: texts.searchData };
    this.latest = invertPages(pages, bodies, this.latest ?? (await this.early));
    this.early = undefined;
    return indexOutputs(pages, this.latest, bodies, catalog, signal);
  }

  save(): void {
    if (!this.latest || this.latest === this.saved) return;
    this.saved = this.latest;
    this.cache.write(this.name, codeId(), encodeInverted(this.saved));
  }
}
