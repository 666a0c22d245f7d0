// Files that a build finds that it needs only as it goes, such as a template that a page names by its path.
import { inputStampAt } from '../disk/stamp.js';

/** By location. 0 where there was no such file. */
export type Probes = Map<string, number>;

export function probe(probes: Probes, location: string): void {
  if (!probes.has(location)) probes.set(location, inputStampAt(location));
}

export function areUnchanged(probes: Iterable<[location: string, stamp: number]>): boolean {
  return Array.from(probes).every(([location, stamp]) => inputStampAt(location) === stamp);
}
