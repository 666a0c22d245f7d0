import { statSync, type Stats } from 'node:fs';
import { Fingerprint } from '../algorithms/fingerprint.js';

const FINE_CLOCK_MS = 25;
const COARSE_CLOCK_MS = 2000;

/** Changes when the file does. The change time catches tools that restore the modification time. */
export function stampOf(stats: Stats): number {
  return new Fingerprint().number(stats.size).number(stats.mtimeMs).number(stats.ctimeMs).value;
}

/**
 * The stamp of a file that someone else writes. One saved within the present tick of the disk's clock
 * could change again unnoticed, so it gets a stamp that will never be seen twice.
 */
export function inputStamp(stats: Stats): number {
  const tick = stats.ctimeMs % 1000 === 0 ? COARSE_CLOCK_MS : FINE_CLOCK_MS;
  return Math.abs(Date.now() - stats.ctimeMs) < tick ? Math.random() : stampOf(stats);
}

/** 0 where there is no such file. */
export function inputStampAt(location: string): number {
  try {
    return inputStamp(statSync(location));
  } catch {
    return 0;
  }
}
