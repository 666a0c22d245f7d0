/** By halving: the first place from `start` at which `isReached` holds, as it then does up to `end`. */
export function firstPlace(start: number, end: number, isReached: (at: number) => boolean): number {
  while (start < end) {
    const middle = (start + end) >>> 1;
    if (isReached(middle)) end = middle;
    else start = middle + 1;
  }
  return start;
}
