import { availableParallelism } from 'node:os';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { packageFile } from '../disk/package-files.js';
import { totalSize } from '../source/source-file.js';
import type { Records } from './page-records.js';
import type { ParsedBatch, ParseJob } from './parse-batches.js';
import type { ParseRequest } from './parse-options.js';

const FILES_PER_BATCH = 32;
/** Starting a worker and warming it up costs about as much as parsing this much text. */
const BYTES_PER_WORKER = 1_000_000;
const MOST_WORKERS = 7;

/**
 * The last core has work already: compiling, and counting words for search. A worker there must warm up
 * anew, and gains time only where less than half is parsed after this long.
 */
const MS_BEFORE_LAST_CORE = 3000;

function planWork(files: ParseRequest[]): { workers: number; batches: ParseRequest[][] } {
  const mostInFlight = Math.max(1, Math.floor(Number(process.env.URSA_BATCH_SIZE)) || Infinity);
  const worthwhile = Math.floor(totalSize(files.map(({ file }) => file)) / BYTES_PER_WORKER);
  const batchCount = Math.ceil(files.length / FILES_PER_BATCH);
  const workers = Math.min(
    availableParallelism() - 1,
    MOST_WORKERS,
    worthwhile,
    batchCount - 1,
    mostInFlight - 1,
  );
  const size = Math.min(FILES_PER_BATCH, Math.floor(mostInFlight / (workers + 1)));
  const batches = Array.from({ length: Math.ceil(files.length / size) }, (_, at) =>
    files.slice(at * size, (at + 1) * size),
  );
  return { workers, batches };
}

/** Settles when the worker has ended, however it did. */
function runWorker(job: ParseJob, receive: (batch: ParsedBatch) => void): Promise<unknown> {
  return new Promise((resolve) => {
    const worker = new Worker(packageFile('dist/parse-worker.cjs'), { workerData: job });
    worker.on('message', receive);
    worker.on('error', () => undefined);
    worker.on('exit', resolve);
  }).catch(() => undefined);
}

/** Parses on several cores, this thread among them, and hands over each batch as it comes. Its bytes hold only for the call. */
export async function parseFiles(
  files: ParseRequest[],
  onBatch: (requests: ParseRequest[], records: Records) => void,
): Promise<void> {
  if (files.length === 0) return;
  const { workers, batches } = planWork(files);
  const job: ParseJob = { batches, nextBatch: new Int32Array(new SharedArrayBuffer(4)) };
  const unfinished = new Set(batches.keys());
  const receive = (batch: ParsedBatch): void => {
    onBatch(batches[batch.index] ?? [], batch);
    unfinished.delete(batch.index);
  };

  const atOnce = Math.max(0, Math.min(workers, availableParallelism() - 2));
  const running = Array.from({ length: atOnce }, () => runWorker(job, receive));
  const startedAt = performance.now();
  const parser = new (await import('./parse-batches.js')).BatchParser(job);
  for (const index of parser.claims()) {
    receive(await parser.parseBatch(index));
    const isLongWork = performance.now() - startedAt > MS_BEFORE_LAST_CORE && index < batches.length / 2;
    if (isLongWork && running.length < workers) running.push(runWorker(job, receive));
    await nextTurn();
  }
  await Promise.all(running);
  // What a crashed worker had claimed.
  for (const index of unfinished) receive(await parser.parseBatch(index));
}
