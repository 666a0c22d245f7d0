// Answers the latest query from a list of indexes, and drops those that it overtakes.
import { INDEX_FORMAT } from '../../search/format.js';
import { Collection } from './collection.js';
import { answer } from './engine.js';
import type { IndexLoader, OpenIndex } from './index-loader.js';
import type { SearchLanguage } from './language.js';
import type { Lookup, ShardName } from './lookup.js';
import { ResultList } from './results.js';

export type SearchOutcome = { kind: 'empty' } | { kind: 'failed' } | { kind: 'found'; list: ResultList };

/** With no more text than this, successive queries mostly reuse the files of those before. */
const MOST_SHARDS_OF_SMALL_SITE = 100;
const SHORT_PAUSE_MS = 60;
const LONG_PAUSE_MS = 280;

class OpenCollection {
  readonly collection: Collection;
  /** The latest query's, which a request for more goes on with. */
  private list: ResultList | undefined;
  private readonly shards = new Map<string, Promise<unknown>>();

  constructor(
    private readonly indexes: OpenIndex[],
    private readonly language: SearchLanguage,
  ) {
    const manifests = indexes.map(({ manifest }) => manifest);
    if (manifests.some(({ format }) => format !== INDEX_FORMAT))
      throw new Error('the index is of another version of Ursa');
    this.collection = new Collection(manifests);
  }

  *find(query: string, wantsMore: boolean): Lookup<ResultList> {
    const { collection, language } = this;
    let list = wantsMore && this.list?.answer.query === query ? this.list : undefined;
    list ??= new ResultList(collection, yield* answer(collection, language, query));
    yield* list.readMore();
    return (this.list = list);
  }

  /** Gives undefined if the answer stopped being wanted on the way. */
  async run<Result>(lookup: Lookup<Result>, isWanted: () => boolean): Promise<Result | undefined> {
    let data: unknown[] = [];
    while (isWanted()) {
      const step = lookup.next(data);
      if (step.done) return step.value;
      data = await Promise.all(step.value.map((name) => this.load(name)));
    }
    return undefined;
  }

  private load({ index, file, stamp }: ShardName): Promise<unknown> {
    const key = `${index}/${file}`;
    const loading = this.shards.get(key) ?? (this.indexes[index] as OpenIndex).load(file, stamp);
    this.shards.set(key, loading);
    return loading;
  }
}

export class Searcher {
  /** How long to wait for the next key. On a large site each half-typed word would cost new files. */
  typingPauseMs = LONG_PAUSE_MS;
  private opening: Promise<OpenCollection> | undefined;
  private hasFailed = false;
  private turn = 0;

  constructor(
    private readonly loaders: IndexLoader[],
    private readonly loadLanguage: () => Promise<SearchLanguage>,
  ) {}

  /** Fetches the manifests while the reader is still typing. */
  prepare(): void {
    this.open().then(
      ({ collection }) => {
        const isSmall = collection.indexes.every(
          (index) => index.shardCount('text') <= MOST_SHARDS_OF_SMALL_SITE,
        );
        if (isSmall) this.typingPauseMs = SHORT_PAUSE_MS;
      },
      () => (this.opening = undefined),
    );
  }

  /** Gives undefined if a later call has overtaken this one. */
  async search(query: string, wantsMore = false): Promise<SearchOutcome | undefined> {
    const turn = ++this.turn;
    const isWanted = (): boolean => turn === this.turn;
    if (query.trim() === '') return { kind: 'empty' };
    // The site may have been deployed again since the manifest was read, so there is a second try.
    for (let tries = 0; tries < 2 && isWanted(); tries++) {
      try {
        const open = await this.open();
        const list = await open.run(open.find(query, wantsMore), isWanted);
        return list && { kind: 'found', list };
      } catch {
        this.opening = undefined;
        this.hasFailed = true;
      }
    }
    return isWanted() ? { kind: 'failed' } : undefined;
  }

  private open(): Promise<OpenCollection> {
    return (this.opening ??= this.openAnew());
  }

  private async openAnew(): Promise<OpenCollection> {
    const indexes = Promise.all(this.loaders.map((load) => load(this.hasFailed)));
    return new OpenCollection(...(await Promise.all([indexes, this.loadLanguage()])));
  }
}
