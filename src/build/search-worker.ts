// Counts the words of pages as they reach the cache, and then inverts those that are searched.
import { parentPort, workerData } from 'node:worker_threads';
import { CacheFolder } from '../cache/cache-folder.js';
import { RecordFile, type RecordPlace } from '../cache/record-file.js';
import { giveWayToMainThread } from '../disk/lean-thread.js';
import type { SourcePath } from '../names/paths.js';
import { SEARCH_DATA } from '../parse/page-records.js';
import { countPage, type CountedPage } from '../search/count-page.js';
import { invertPages, type InvertedPages } from '../search/inverted-pages.js';
import type { NumberedPage } from '../search/page-numbers.js';
import { WordCounter } from '../search/word-counter.js';
import { wordShards, type WordShards } from '../search/word-shards.js';
import { InversionFile } from './inversion-file.js';

export type CachedText = [
  path: SourcePath,
  key: number,
  start: number,
  lengths: number[],
  checksums: number[],
];

/** It is sent as JSON, since one string leaves a thread sooner than many small objects do. */
export interface SearchJob {
  texts: CachedText[];
  /** Set in the last job. Without it, the texts are new and will most likely be needed. */
  pages?: NumberedPage[];
}

export interface SearchAnswer {
  inverted: InvertedPages;
  ofWords: WordShards;
}

const { source, name } = workerData as { source: string; name: string };
const records = new RecordFile(new CacheFolder(source, { isReadOnly: true }));
const file = new InversionFile(new CacheFolder(source), name);
const counter = new WordCounter();
const texts = new Map<SourcePath, RecordPlace & { key: number; words?: CountedPage }>();

function wordsOf(path: SourcePath): CountedPage {
  const text = texts.get(path);
  const bytes = text && !text.words ? records.read(text, SEARCH_DATA) : undefined;
  if (text && bytes) text.words = countPage(bytes, counter);
  if (!text?.words) throw new Error(`The cache has lost ${path}.`);
  return text.words;
}

function answer(pages: NumberedPage[]): void {
  const inverted = invertPages(pages, { counter, wordsOf, keyOf: (path) => texts.get(path)?.key ?? 0 });
  file.write(inverted);
  const ofWords = wordShards(inverted);
  const views = [
    inverted.inversion.text,
    ...Object.values(ofWords).flatMap((some) => some.map(({ text }) => text)),
  ];
  const buffers = new Set(views.map(({ buffer }) => buffer as ArrayBuffer));
  // Small ones may be Node's own pool, which cannot be given away.
  const given = [...buffers].filter(({ byteLength }) => byteLength > Buffer.poolSize);
  parentPort?.postMessage({ inverted, ofWords } satisfies SearchAnswer, given);
  records.close();
  parentPort?.close();
}

giveWayToMainThread();
parentPort?.on('message', (json: string) => {
  const job = JSON.parse(json) as SearchJob;
  for (const [path, key, start, lengths, checksums] of job.texts) {
    texts.set(path, { key, start, lengths, checksums, words: undefined });
    // A page that could not be parsed has no search data.
    if (!job.pages && lengths[SEARCH_DATA]) wordsOf(path);
  }
  if (job.pages) answer(job.pages);
});
