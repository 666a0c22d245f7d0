import { setFlagsFromString } from 'node:v8';

/** Setting any flag makes Node compile its own modules anew, which only a long job earns back. */
const FEWEST_FILES = 2000;
/** By then the workers have loaded those modules. */
const FILES_BEFORE_TUNING = 100;

/** From here on, memory matters more than the last tenth of speed. */
const FILES_OF_HUGE_SITE = 20_000;

let isTuned = false;

/**
 * A build is over in seconds, so V8's defaults spend too much on optimising and on collecting a small
 * young heap. The library leaves this out, since it does not own its process.
 */
export function tuneEngine({ done, total = 0 }: { done: number; total?: number }): void {
  if (isTuned || done < FILES_BEFORE_TUNING || total < FEWEST_FILES) return;
  isTuned = true;
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=300');
  setFlagsFromString('--semi-space-growth-factor=16');
  if (total >= FILES_OF_HUGE_SITE) keepHeapSmall();
}

/** With memory to spare, V8 lets garbage grow to three times what is in use. */
export function keepHeapSmall(): void {
  setFlagsFromString('--heap-growing-percent=12');
}
