// Inverts a whole site, reading its pages' words from the cache.
import { parentPort, workerData } from 'node:worker_threads';
import { CacheFolder } from '../cache/cache-folder.js';
import { RecordFile, type RecordPlace } from '../cache/record-file.js';
import type { SourcePath } from '../names/paths.js';
import { SEARCH_DATA } from '../parse/page-records.js';
import { invertPages } from '../search/inverted-pages.js';
import type { NumberedPage } from '../search/page-numbers.js';

export interface InvertJob {
  source: string;
  pages: NumberedPage[];
  records: Map<SourcePath, RecordPlace & { key: number }>;
}

const { source, pages, records } = workerData as InvertJob;
const file = new RecordFile(new CacheFolder(source, { isReadOnly: true }));

function dataOf(path: SourcePath): Buffer {
  const bytes = file.read(records.get(path) as RecordPlace, SEARCH_DATA);
  if (!bytes) throw new Error(`The cache has lost ${path}.`);
  return bytes;
}

const inverted = invertPages(pages, { keyOf: (path) => records.get(path)?.key ?? 0, dataOf });
parentPort?.postMessage(inverted, [inverted.inversion.text.buffer as ArrayBuffer]);
