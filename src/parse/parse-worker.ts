import { parentPort, workerData } from 'node:worker_threads';
import { BatchParser, type ParseJob } from './parse-batches.js';

async function work(parser: BatchParser): Promise<void> {
  for (const index of parser.claims()) {
    const batch = await parser.parseBatch(index);
    const bytes = new Uint8Array(batch.bytes);
    parentPort?.postMessage({ ...batch, bytes }, [bytes.buffer]);
  }
}

// Timers that a plugin leaves running would keep the thread alive.
void work(new BatchParser(workerData as ParseJob)).then(() => process.exit());
