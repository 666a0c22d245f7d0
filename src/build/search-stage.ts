// The search data is written after the pages, so that a reader's reload need not wait for it.
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { CacheFolder } from '../cache/cache-folder.js';
import type { ParsedTexts } from '../cache/page-store.js';
import type { SourcePath } from '../names/paths.js';
import type { Output } from '../output/output.js';
import { buildIndex } from '../search/build-index.js';
import { countPage } from '../search/count-page.js';
import { indexOutputs } from '../search/index-outputs.js';
import { invertPages, type InvertedPages } from '../search/inverted-pages.js';
import type { NumberedPage } from '../search/page-numbers.js';
import type { WordSource } from '../search/page-rows.js';
import { WordCounter } from '../search/word-counter.js';
import { wordShards, type WordShards } from '../search/word-shards.js';
import { totalSize, type SourceFile } from '../source/source-file.js';
import { InversionFile } from './inversion-file.js';
import { SearchThread } from './search-thread.js';

/** Below this, starting a thread takes longer than the work. */
const FEWEST_BYTES_FOR_THREAD = 1_000_000;

interface Indexed {
  inverted: InvertedPages;
  ofWords?: WordShards;
}

function wordSourceOf({ keyOf, searchData }: ParsedTexts): WordSource {
  const counter = new WordCounter();
  return { counter, keyOf, wordsOf: (path) => countPage(searchData(path), counter) };
}

export class SearchStage {
  private readonly file: InversionFile;
  private latest: Indexed | undefined;
  private thread: SearchThread | undefined;

  /** `name` is that of its file in the cache. */
  constructor(
    private readonly cache: CacheFolder,
    name: string,
  ) {
    this.file = new InversionFile(cache, name);
  }

  /** Where all must be inverted, a thread can do that while the pages are parsed and written. */
  expect(files: SourceFile[]): void {
    const isWorthThread = !this.earlier() && totalSize(files) >= FEWEST_BYTES_FOR_THREAD;
    if (isWorthThread) this.thread ??= new SearchThread(this.cache.source, this.file.name);
  }

  noteParsed(paths: SourcePath[], texts: ParsedTexts): void {
    this.thread?.count(paths, texts);
  }

  noteLinked(searchedPages: () => NumberedPage[], texts: ParsedTexts): void {
    this.thread?.invert(searchedPages(), texts);
  }

  /** For a build that has failed. */
  abandon(): void {
    this.thread?.stop();
    this.thread = undefined;
  }

  /** It pauses between the steps, so that a server can answer requests. */
  async outputs(
    pages: NumberedPage[],
    texts: ParsedTexts,
    catalog: { lang: string } | undefined,
    signal?: AbortSignal,
  ): Promise<Output[]> {
    const latest = await this.invert(pages, texts);
    await nextTurn(undefined, { signal });
    latest.ofWords ??= wordShards(latest.inverted);
    await nextTurn(undefined, { signal });
    return indexOutputs(
      pages,
      buildIndex(pages, latest.inverted.rows, latest.ofWords, texts.searchData),
      catalog,
    );
  }

  save(): void {
    if (this.latest) this.file.write(this.latest.inverted);
  }

  private earlier(): InvertedPages | undefined {
    const cached = this.latest ? undefined : this.file.read();
    if (cached) this.latest = { inverted: cached };
    return this.latest?.inverted;
  }

  private async invert(pages: NumberedPage[], texts: ParsedTexts): Promise<Indexed> {
    const { thread } = this;
    this.thread = undefined;
    const answer = await thread?.result();
    if (answer) {
      this.latest = answer;
      this.file.noteSaved(answer.inverted);
    }
    // The thread had other pages if one of them could not be made, and the site was linked again.
    if (answer && thread?.pages === pages) return answer;

    const inverted = invertPages(pages, wordSourceOf(texts), this.earlier());
    if (this.latest?.inverted !== inverted) this.latest = { inverted };
    return this.latest;
  }
}
