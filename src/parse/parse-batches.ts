// Threads share one list of batches, and each takes the next free one through a shared counter.
import { loadPlugins, markdownHooks } from '../plugins/load-plugins.js';
import type { ParseRequest } from './parse-options.js';
import { parseToRecord } from './parse-page.js';

export interface ParseJob {
  batches: ParseRequest[][];
  nextBatch: Int32Array;
}

export interface ParsedBatch {
  index: number;
  records: Uint8Array<ArrayBuffer>;
  lengths: number[];
}

export async function parseBatch({ batches }: ParseJob, index: number): Promise<ParsedBatch> {
  const parts: Buffer[] = [];
  for (const { file, options } of batches[index] ?? []) {
    // A Buffer arrives in a worker as a plain byte array.
    const location = typeof file.location === 'string' ? file.location : Buffer.from(file.location);
    const hooks = options.plugins && markdownHooks(await loadPlugins(options.plugins));
    parts.push(parseToRecord({ ...file, location }, options, hooks));
  }
  // Memory of its own, outside Buffer's pool, can be handed to another thread without a copy.
  const lengths = parts.map((part) => part.length);
  const records = new Uint8Array(lengths.reduce((total, length) => total + length, 0));
  let at = 0;
  for (const part of parts) {
    records.set(part, at);
    at += part.length;
  }
  return { index, records, lengths };
}

export async function* claimBatches(job: ParseJob): AsyncIterable<ParsedBatch> {
  for (;;) {
    const index = Atomics.add(job.nextBatch, 0, 1);
    if (index >= job.batches.length) return;
    yield parseBatch(job, index);
  }
}
