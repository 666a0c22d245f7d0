// Files that a build finds that it needs only as it goes, such as a template that a page names by its path.
import { inputStampAt } from '../disk/stamp.js';

/** By location. 0 where there was no such file. */
export type Probes = Map<string, number>;

const DAY = 86_400_000;
/** Stands among the locations for the day of the build, where a query has asked for it. */
const TODAY = '';

/** A moment as this machine's clock shows it, counted as if that were UTC. */
export function onWallClock(time: number): number {
  return Math.floor(time) - new Date(time).getTimezoneOffset() * 60_000;
}

function stampAt(location: string): number {
  return location === TODAY ? Math.floor(onWallClock(Date.now()) / DAY) * DAY : inputStampAt(location);
}

export function probeToday(probes: Probes): number {
  probe(probes, TODAY);
  return probes.get(TODAY) ?? 0;
}

/** The files that were found. */
export function probedFiles(probes: Probes): string[] {
  return [...probes]
    .filter(([location, stamp]) => location !== TODAY && stamp !== 0)
    .map(([location]) => location);
}

export function probe(probes: Probes, location: string): void {
  if (!probes.has(location)) probes.set(location, stampAt(location));
}

export function areUnchanged(probes: Iterable<[location: string, stamp: number]>): boolean {
  return Array.from(probes).every(([location, stamp]) => stampAt(location) === stamp);
}
