// The search data is written after the pages, so that a reader's reload need not wait for it.
import { deserialize, serialize } from 'node:v8';
import { once } from '../algorithms/memoize.js';
import type { CacheFolder } from '../cache/cache-folder.js';
import type { ParsedTexts } from '../cache/page-store.js';
import { codeId } from '../disk/package-files.js';
import type { Output } from '../output/output.js';
import { indexOutputs } from '../search/index-outputs.js';
import { Inverter, type InvertedPages } from '../search/inverter.js';
import type { NumberedPage } from '../search/page-numbers.js';
import type { SearchBodies } from '../search/searched-page.js';

function bodiesOf(texts: ParsedTexts): SearchBodies {
  return { keyOf: texts.keyOf, dataOf: texts.searchData };
}

export class SearchStage {
  private saved: InvertedPages | undefined;
  private latest: InvertedPages | undefined;
  private readonly inverter = once(() => {
    const bytes = this.cache.read(this.name, codeId());
    this.saved = bytes && (deserialize(bytes) as InvertedPages);
    return new Inverter(this.saved);
  });

  constructor(
    private readonly cache: CacheFolder,
    /** Of its file in the cache. */
    private readonly name: string,
  ) {}

  /** Where all must be inverted, a worker can do that while the pages are written. */
  startEarly(pages: () => NumberedPage[], texts: ParsedTexts): void {
    if (!this.inverter().latest) this.inverter().startEarly(pages(), bodiesOf(texts));
  }

  async outputs(
    pages: NumberedPage[],
    texts: ParsedTexts,
    catalog: { lang: string } | undefined,
    signal?: AbortSignal,
  ): Promise<Output[]> {
    this.latest = await this.inverter().update(pages, bodiesOf(texts));
    return indexOutputs(pages, this.latest, bodiesOf(texts), catalog, signal);
  }

  save(): void {
    if (!this.latest || this.latest === this.saved) return;
    this.saved = this.latest;
    this.cache.write(this.name, codeId(), [serialize(this.saved)]);
  }
}
