// Threads share one list of batches, and each takes the next free one through a shared counter.
import { RecordWriter, type Records } from './page-records.js';
import type { ParseRequest } from './parse-options.js';
import { parseFile, loadParseTools } from './parse-page.js';

export interface ParseJob {
  batches: ParseRequest[][];
  nextBatch: Int32Array;
}

export interface ParsedBatch extends Records {
  index: number;
}

export class BatchParser {
  private readonly writer = new RecordWriter();

  constructor(private readonly job: ParseJob) {}

  /** Its bytes hold only until the next batch is parsed. */
  async parseBatch(index: number): Promise<ParsedBatch> {
    for (const { file, options } of this.job.batches[index] ?? []) {
      // A Buffer arrives in a worker as a plain byte array.
      if (typeof file.location !== 'string') file.location = Buffer.from(file.location);
      this.writer.add(parseFile(file, options, await loadParseTools({ file, options })));
    }
    return { index, ...this.writer.take() };
  }

  /** The places of the batches that fall to this thread. */
  *claims(): Iterable<number> {
    for (;;) {
      const index = Atomics.add(this.job.nextBatch, 0, 1);
      if (index >= this.job.batches.length) return;
      yield index;
    }
  }
}
