import { Worker } from 'node:worker_threads';
import { packageFile } from './package-files.js';

/** For a `*-worker.ts` that keeps little of what it makes, and so gains nothing from V8's large young heap. */
export function startLeanWorker(name: string, workerData?: unknown): Worker {
  const resourceLimits = { maxYoungGenerationSizeMb: 6 };
  return new Worker(packageFile(`dist/${name}.cjs`), { workerData, resourceLimits });
}

/** The worker's first message, or undefined if it ends without one. */
export function answerOf<Answer>(worker: Worker): Promise<Answer | undefined> {
  return new Promise((resolve) => {
    worker.on('message', resolve);
    worker.on('error', () => undefined);
    worker.on('exit', () => resolve(undefined));
  });
}
