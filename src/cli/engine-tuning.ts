import { setFlagsFromString } from 'node:v8';

/** Parsing this many makes enough garbage to need a large young heap. */
const FEWEST_FILES = 500;
/** From here on, memory matters more than the last tenth of speed. */
const FILES_OF_HUGE_SITE = 20_000;

let isTuned = false;

/**
 * Most of what a rebuild allocates stays in use, so a larger young heap would only be more memory to
 * touch. Call it late: once any flag is set, Node compiles its own modules anew instead of loading them.
 * The library leaves all this out, since it does not own its process.
 */
export function keepYoungHeapSmall(): void {
  setFlagsFromString('--semi-space-growth-factor=1');
}

/**
 * A build is over in seconds, so V8's defaults optimise too late and too thoroughly, and grow the young
 * heap too slowly.
 */
export function tuneEngine({ total = 0 }: { total?: number }): void {
  if (isTuned || total < FEWEST_FILES) return;
  isTuned = true;
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=300');
  // Later versions have a quicker compiler for this, and no such flag.
  if (process.versions.v8.startsWith('11.')) setFlagsFromString('--interrupt-budget=25000');
  setFlagsFromString('--semi-space-growth-factor=16');
  if (total >= FILES_OF_HUGE_SITE) keepHeapSmall();
}

/** With memory to spare, V8 lets garbage grow to three times what is in use. */
export function keepHeapSmall(): void {
  setFlagsFromString('--heap-growing-percent=12');
}
