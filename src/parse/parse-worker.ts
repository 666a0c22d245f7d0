import { parentPort, workerData } from 'node:worker_threads';
import { LARGE_POOL_BYTES } from './page-records.js';
import { claimBatches, type ParseJob } from './parse-batches.js';

Buffer.poolSize = LARGE_POOL_BYTES;
for (const batch of claimBatches(workerData as ParseJob))
  parentPort?.postMessage(batch, [batch.records.buffer]);
