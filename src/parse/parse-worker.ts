import { parentPort, workerData } from 'node:worker_threads';
import { LARGE_POOL_BYTES } from './page-records.js';
import { claimBatches, type ParseJob } from './parse-batches.js';

async function work(job: ParseJob): Promise<void> {
  for await (const batch of claimBatches(job)) parentPort?.postMessage(batch, [batch.records.buffer]);
}

Buffer.poolSize = LARGE_POOL_BYTES;
// Timers that a plugin leaves running would keep the thread alive.
void work(workerData as ParseJob).then(() => process.exit());
