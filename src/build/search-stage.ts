// The search data is written after the pages, so that a reader's reload need not wait for it.
import { deserialize, serialize } from 'node:v8';
import { buildId } from '../disk/package-files.js';
import type { Output } from '../output/output.js';
import { indexOutputs } from '../search/index-outputs.js';
import { Inverter, type InvertedPages } from '../search/inverter.js';
import { numberPages, type NumberedPage } from '../search/page-numbers.js';
import type { Site } from '../site/graph.js';
import type { CacheFolder } from './cache-folder.js';
import type { BuildSettings } from './settings.js';

export class SearchStage {
  private readonly purpose: string;
  private readonly inverter: Inverter;
  private saved: InvertedPages | undefined;
  private readonly numbered = new WeakMap<Site, NumberedPage[]>();

  constructor(
    private readonly settings: BuildSettings,
    private readonly cache: CacheFolder,
  ) {
    this.purpose = `${buildId()} ${process.versions.v8} ${settings.markdownExtensions}`;
    const bytes = cache.read('search', this.purpose);
    this.saved = bytes && (deserialize(bytes) as InvertedPages);
    this.inverter = new Inverter(this.saved);
  }

  start(site: Site): void {
    if (!this.inverter.latest) this.inverter.startEarly(this.pagesOf(site));
  }

  async outputs(site: Site, signal?: AbortSignal): Promise<Output[]> {
    const pages = this.pagesOf(site);
    return indexOutputs(pages, await this.inverter.update(pages), this.settings.generateSearch, signal);
  }

  save(): void {
    if (this.inverter.latest === this.saved) return;
    this.saved = this.inverter.latest;
    this.cache.write('search', this.purpose, [serialize(this.saved)]);
  }

  private pagesOf(site: Site): NumberedPage[] {
    const pages = this.numbered.get(site) ?? numberPages(site.pages.filter((page) => page.searchable));
    this.numbered.set(site, pages);
    return pages;
  }
}
