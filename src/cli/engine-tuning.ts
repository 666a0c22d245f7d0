import { setFlagsFromString } from 'node:v8';
import { LARGE_POOL_BYTES } from '../parse/page-records.js';

/** Setting any flag makes Node compile its own modules anew, which only a long job earns back. */
const FEWEST_FILES = 2000;
/** By then the workers have loaded those modules. */
const FILES_BEFORE_TUNING = 100;

/**
 * A build is over in seconds, so V8's defaults spend too much on optimising and on collecting a small
 * young heap. The library leaves this out, since it does not own its process.
 */
export function tuneEngine({ done, total = 0 }: { done: number; total?: number }): void {
  if (done !== FILES_BEFORE_TUNING || total < FEWEST_FILES) return;
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=300');
  Buffer.poolSize = LARGE_POOL_BYTES;
  setFlagsFromString('--semi-space-growth-factor=16');
}
