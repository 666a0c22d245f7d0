// The search data is written after the pages, so that a reader's reload need not wait for it.
import { deserialize, serialize } from 'node:v8';
import { once } from '../algorithms/memoize.js';
import type { CacheFolder } from '../cache/cache-folder.js';
import type { PageStore } from '../cache/page-store.js';
import { codeId } from '../disk/package-files.js';
import type { Output } from '../output/output.js';
import { indexOutputs } from '../search/index-outputs.js';
import { Inverter, type InvertedPages } from '../search/inverter.js';
import type { NumberedPage } from '../search/page-numbers.js';
import type { SearchBodies } from '../search/searched-page.js';

const NAME = 'search';

export class SearchStage {
  private readonly bodies: SearchBodies;
  private saved: InvertedPages | undefined;
  private latest: InvertedPages | undefined;
  private readonly inverter = once(() => {
    const bytes = this.cache.read(NAME, codeId());
    this.saved = bytes && (deserialize(bytes) as InvertedPages);
    return new Inverter(this.bodies, this.saved);
  });

  constructor(
    private readonly cache: CacheFolder,
    store: PageStore,
  ) {
    this.bodies = { keyOf: (path) => store.keyOf(path), dataOf: (path) => store.record(path).searchData() };
  }

  /** Where all must be inverted, a worker can do that while the pages are written. */
  startEarly(pages: () => NumberedPage[]): void {
    if (!this.inverter().latest) this.inverter().startEarly(pages());
  }

  async outputs(
    pages: NumberedPage[],
    catalog: { lang: string } | undefined,
    signal?: AbortSignal,
  ): Promise<Output[]> {
    this.latest = await this.inverter().update(pages);
    return indexOutputs(pages, this.latest, this.bodies, catalog, signal);
  }

  save(): void {
    if (!this.latest || this.latest === this.saved) return;
    this.saved = this.latest;
    this.cache.write(NAME, codeId(), [serialize(this.saved)]);
  }
}
