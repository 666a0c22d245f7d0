// Does most of the indexing on another thread, while this one parses, links and writes the pages.
import type { Worker } from 'node:worker_threads';
import type { ParsedTexts } from '../cache/page-store.js';
import { answerOf, startLeanWorker } from '../disk/lean-thread.js';
import type { SourcePath } from '../names/paths.js';
import type { NumberedPage } from '../search/page-numbers.js';
import type { CachedText, SearchAnswer, SearchJob } from './search-worker.js';

export class SearchThread {
  private readonly worker: Worker;
  private readonly answer: Promise<SearchAnswer | undefined>;
  private readonly sent = new Set<SourcePath>();
  /** Those that it was asked to invert. It is asked only once. */
  pages: NumberedPage[] | undefined;

  /** `name` is that of the inversion's file in the cache. */
  constructor(source: string, name: string) {
    this.worker = startLeanWorker('search-worker', { source, name });
    this.answer = answerOf(this.worker);
  }

  count(paths: SourcePath[], texts: ParsedTexts): void {
    this.send(paths, texts);
    for (const path of paths) this.sent.add(path);
  }

  invert(pages: NumberedPage[], texts: ParsedTexts): void {
    const unsent = pages.map(({ page }) => page.path).filter((path) => !this.sent.has(path));
    this.send(unsent, texts, pages);
    this.pages ??= pages;
  }

  /** Undefined where the thread failed. The caller then does the work, and reports any fault. */
  result(): Promise<SearchAnswer | undefined> {
    if (!this.pages) this.stop();
    return this.answer;
  }

  stop(): void {
    void this.worker.terminate();
  }

  private send(paths: SourcePath[], parsed: ParsedTexts, pages?: NumberedPage[]): void {
    if (this.pages) return;
    const texts = paths.map((path): CachedText => {
      const { start, lengths, checksums } = parsed.page(path);
      return [path, parsed.keyOf(path), start, lengths, checksums];
    });
    this.worker.postMessage(JSON.stringify({ texts, pages } satisfies SearchJob));
  }
}
