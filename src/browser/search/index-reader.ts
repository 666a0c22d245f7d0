// Finds things in the shards of one index.
import { firstPlace } from '../../algorithms/first-place.js';
import {
  endingOf,
  readNumbers,
  shardFile,
  SIZES_OF_PAGE,
  textKey,
  type Manifest,
  type PageSizes,
  type ShardKind,
  type TextPart,
} from '../../search/format.js';
import { foldedOf } from '../../search/words.js';
import type { Lookup, ShardName } from './lookup.js';

export interface KnownWord {
  /** As the index lists it, with its spelling. */
  word: string;
  folded: string;
  /** Higher for frequent words and for those in titles. */
  weight: number;
}

export interface KnownWords {
  words: KnownWord[];
  /** False if only some of the files were read. */
  areAll: boolean;
}

interface ShardList {
  labels: string[];
  stamps: string[];
}

function readShardList(list: string): ShardList {
  const pairs = list.split(' ').map((entry) => entry.split(':'));
  return { labels: pairs.map(([label = '']) => label), stamps: pairs.map(([, stamp = '']) => stamp) };
}

function readWords(texts: unknown[]): KnownWord[] {
  const entries = texts.flatMap((text) => (text === '' ? [] : (text as string).split(' ')));
  return entries.map((entry) => {
    const word = entry.slice(1);
    return { word, folded: foldedOf(word), weight: entry.charCodeAt(0) };
  });
}

export class IndexReader {
  private readonly lists: Record<ShardKind, ShardList>;

  constructor(
    readonly manifest: Manifest,
    private readonly place: number,
  ) {
    const lists = Object.entries(manifest.shards).map(([kind, list]) => [kind, readShardList(list)]);
    this.lists = Object.fromEntries(lists) as Record<ShardKind, ShardList>;
  }

  shardCount(kind: ShardKind): number {
    return this.lists[kind].labels.length;
  }

  /** The place of the shard that would hold a key. */
  shardOf(kind: ShardKind, key: string): number {
    const { labels } = this.lists[kind];
    return firstPlace(1, labels.length, (at) => (labels[at] as string) > key) - 1;
  }

  /** Those with these starts, and maybe others. Of too many files, the ones nearest to `word` are read. */
  *wordsNear(word: string, starts: string[], mostFiles: number): Lookup<KnownWords> {
    const own = this.shardOf('words', word);
    const shards = [...new Set(starts.flatMap((start) => this.wordShards(start)))];
    shards.sort((a, b) => Math.abs(a - own) - Math.abs(b - own));
    const words = readWords(yield this.names('words', shards.slice(0, mostFiles)));
    return { words, areAll: shards.length <= mostFiles };
  }

  /** Those that share a word's last two letters, and maybe others. */
  *wordsEndingLike(word: string): Lookup<KnownWord[]> {
    return readWords(yield this.names('endings', [this.shardOf('endings', endingOf(word))]));
  }

  *postings(words: string[]): Lookup<Map<string, number[]>> {
    const shards = new Set(words.map((word) => this.shardOf('postings', word)));
    const wanted = new Set(words);
    const found = new Map<string, number[]>();
    for (const text of yield this.names('postings', [...shards])) {
      for (const entry of (text as string).split(' ')) {
        const word = entry.slice(0, entry.indexOf('!'));
        if (wanted.has(word)) found.set(word, readNumbers(entry.slice(word.length + 1)));
      }
    }
    return found;
  }

  *pages(): Lookup<Map<number, PageSizes>> {
    const [text] = yield this.names('pages', [0]);
    const numbers = readNumbers(text as string);
    const pages = new Map<number, PageSizes>();
    for (let at = 0, page = 0; at < numbers.length; at += SIZES_OF_PAGE + 1) {
      page += numbers[at] as number;
      pages.set(page, numbers.slice(at + 1, at + 1 + SIZES_OF_PAGE) as PageSizes);
    }
    return pages;
  }

  /** Undefined for a part beyond the page's last. */
  *text(page: number, part: number): Lookup<TextPart | undefined> {
    const key = textKey(page, part);
    const [shard] = yield this.names('text', [this.shardOf('text', key)]);
    return (shard as Record<string, TextPart>)[key];
  }

  private wordShards(prefix: string): number[] {
    const [first, last] = [this.shardOf('words', prefix), this.shardOf('words', `${prefix}\uffff`)];
    return Array.from({ length: last - first + 1 }, (_, at) => first + at);
  }

  private names(kind: ShardKind, places: number[]): ShardName[] {
    const { labels, stamps } = this.lists[kind];
    return places.map((at) => ({
      index: this.place,
      file: shardFile(kind, labels[at] as string),
      stamp: stamps[at] as string,
    }));
  }
}
