// Several indexes, read as one. Words are weighed across all of them, so their pages rank on one scale.
import { POSTING_KINDS, uncoarsen, type Manifest, type TextPart } from '../../search/format.js';
import { IndexReader, type KnownWord, type KnownWords } from './index-reader.js';
import { together, type Lookup } from './lookup.js';

/** Its number in its own index, and which index that is. */
export type PageId = number;

export interface PageMeasures {
  /** In words. */
  body: number;
  title: number;
  alias: number;
  linksHere: number;
}

export interface Posting {
  page: PageId;
  kind: number;
  amount: number;
}

export type Pages = Map<PageId, PageMeasures>;
export type Postings = Map<string, Posting[]>;

export class Collection {
  readonly indexes: IndexReader[];
  private allPages: Pages | undefined;

  constructor(manifests: Manifest[]) {
    this.indexes = manifests.map((manifest, place) => new IndexReader(manifest, place));
  }

  *wordsNear(word: string, starts: string[], mostFiles: number): Lookup<KnownWords> {
    const found = yield* together(this.indexes.map((index) => index.wordsNear(word, starts, mostFiles)));
    return { words: found.flatMap(({ words }) => words), areAll: found.every(({ areAll }) => areAll) };
  }

  *wordsEndingLike(word: string): Lookup<KnownWord[]> {
    return (yield* together(this.indexes.map((index) => index.wordsEndingLike(word)))).flat();
  }

  /** As many words as lie in a few files of each index, the first served first. */
  affordable(words: string[], mostFiles: number): string[] {
    const taken = this.indexes.map(() => new Set<number>());
    return words.filter((word) =>
      this.indexes.every((index, place) => {
        const [shards, shard] = [taken[place] as Set<number>, index.shardOf('postings', word)];
        if (shards.size < mostFiles) shards.add(shard);
        return shards.has(shard);
      }),
    );
  }

  *postings(words: string[]): Lookup<Postings> {
    const postings: Postings = new Map(words.map((word) => [word, []]));
    const found = yield* together(this.indexes.map((index) => index.postings(words)));
    found.forEach((lists, place) => {
      for (const [word, numbers] of lists) this.decode(numbers, place, postings.get(word) as Posting[]);
    });
    return postings;
  }

  *pages(): Lookup<Pages> {
    if (this.allPages) return this.allPages;
    const pages: Pages = new Map();
    const found = yield* together(this.indexes.map((index) => index.pages()));
    found.forEach((own, place) => {
      for (const [page, [body, title, alias, linksHere]] of own) {
        const measures = { body: uncoarsen(body), title, alias, linksHere: uncoarsen(linksHere) };
        pages.set(this.idOf(page, place), measures);
      }
    });
    return (this.allPages = pages);
  }

  text(page: PageId, part: number): Lookup<TextPart | undefined> {
    const { length } = this.indexes;
    return (this.indexes[page % length] as IndexReader).text(Math.floor(page / length), part);
  }

  private idOf(page: number, place: number): PageId {
    return page * this.indexes.length + place;
  }

  private decode(numbers: number[], place: number, postings: Posting[]): void {
    for (let at = 0, page = 0; at < numbers.length; at += 2) {
      page += numbers[at] as number;
      const code = numbers[at + 1] as number;
      const [kind, amount] = [code % POSTING_KINDS, Math.floor(code / POSTING_KINDS)];
      postings.push({ page: this.idOf(page, place), kind, amount });
    }
  }
}
