// Finds things in the shards. Its look-ups are generators that yield the files they need, so that one
// engine serves both the dialog, which waits for files, and Plaf's search(), which must not wait.
import { firstPlace } from '../../algorithms/first-place.js';
import {
  endingOf,
  FIELDS,
  readNumbers,
  shardFile,
  textKey,
  type Manifest,
  type ShardKind,
  type TextPart,
} from '../../search/format.js';

export interface ShardName {
  file: string;
  stamp: string;
}

/** Is handed the data of the files that it yields, in their order. */
export type Lookup<Result> = Generator<ShardName[], Result, unknown[]>;

export interface KnownWord {
  word: string;
  /** Higher for frequent words and for those in titles. */
  weight: number;
}

export interface Lengths {
  /** Each page's length in each field. */
  pages: Map<number, number[]>;
  averages: number[];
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
  return entries.map((entry) => ({ word: entry.slice(1), weight: entry.charCodeAt(0) }));
}

function readLengths(text: string): Lengths {
  const numbers = readNumbers(text);
  const pages = new Map<number, number[]>();
  const totals = FIELDS.map(() => 0);
  for (let at = 0, page = 0; at < numbers.length; at += FIELDS.length + 1) {
    page += numbers[at] as number;
    const lengths = numbers.slice(at + 1, at + 1 + FIELDS.length);
    lengths.forEach((length, field) => (totals[field] = (totals[field] as number) + length));
    pages.set(page, lengths);
  }
  return { pages, averages: totals.map((total) => total / pages.size) };
}

export class IndexReader {
  private readonly lists: Record<ShardKind, ShardList>;
  private allLengths: Lengths | undefined;

  constructor({ shards }: Manifest) {
    const lists = Object.entries(shards).map(([kind, list]) => [kind, readShardList(list)]);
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

  /** The places of the word shards that hold a prefix. */
  wordShards(prefix: string): number[] {
    const [first, last] = [this.shardOf('words', prefix), this.shardOf('words', `${prefix}\uffff`)];
    return Array.from({ length: last - first + 1 }, (_, at) => first + at);
  }

  *words(shards: number[]): Lookup<KnownWord[]> {
    return readWords(yield this.names('words', shards));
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

  *lengths(): Lookup<Lengths> {
    return (this.allLengths ??= readLengths((yield this.names('lengths', [0]))[0] as string));
  }

  *texts(wanted: { page: number; part: number }[]): Lookup<TextPart[]> {
    const keys = wanted.map(({ page, part }) => textKey(page, part));
    const places = keys.map((key) => this.shardOf('text', key));
    const shards = (yield this.names('text', places)) as Record<string, TextPart>[];
    return keys.map((key, at) => shards[at]?.[key] as TextPart);
  }

  private names(kind: ShardKind, places: number[]): ShardName[] {
    const { labels, stamps } = this.lists[kind];
    return places.map((at) => ({ file: shardFile(kind, labels[at] as string), stamp: stamps[at] as string }));
  }
}
