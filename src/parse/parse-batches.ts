// Threads share one list of batches, and each takes the next free one through a shared counter.
import type { SourceFile } from '../source/source-file.js';
import { parseToRecord, type ParseOptions } from './parse-page.js';

export interface ParseJob {
  batches: SourceFile[][];
  nextBatch: Int32Array;
  options: ParseOptions;
}

export interface ParsedBatch {
  index: number;
  records: Uint8Array<ArrayBuffer>;
}

export function parseBatch({ batches, options }: ParseJob, index: number): ParsedBatch {
  const parts = (batches[index] ?? []).map((file) => {
    // A Buffer arrives in a worker as a plain byte array.
    const location = typeof file.location === 'string' ? file.location : Buffer.from(file.location);
    return parseToRecord({ ...file, location }, options);
  });
  // Memory of its own, outside Buffer's pool, can be handed to another thread without a copy.
  const records = new Uint8Array(parts.reduce((total, part) => total + part.length, 0));
  let at = 0;
  for (const part of parts) {
    records.set(part, at);
    at += part.length;
  }
  return { index, records };
}

export function* claimBatches(job: ParseJob): Iterable<ParsedBatch> {
  for (;;) {
    const index = Atomics.add(job.nextBatch, 0, 1);
    if (index >= job.batches.length) return;
    yield parseBatch(job, index);
  }
}
