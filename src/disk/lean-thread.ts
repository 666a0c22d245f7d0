import { getPriority, setPriority } from 'node:os';
import { Worker } from 'node:worker_threads';
import { packageFile } from './package-files.js';

const LOWER_BY = 10;
const LOWEST_PRIORITY = 19;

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

/**
 * Called in a worker whose work can wait, so that on few cores it leaves the way to the main thread and
 * the compiler. Only Linux has a priority for each thread: elsewhere this would slow the whole process.
 */
export function giveWayToMainThread(): void {
  try {
    if (process.platform === 'linux') setPriority(Math.min(getPriority() + LOWER_BY, LOWEST_PRIORITY));
  } catch {
    // A sandbox may forbid it.
  }
}
