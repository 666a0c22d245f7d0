// The day, and the sizes and times of files: what queries may read besides the facts.
import { statSync } from 'node:fs';
import { memoize, once } from '../algorithms/memoize.js';
import { Moment } from '../query/dates.js';
import type { Circumstances, FileStatus } from '../query/library.js';
import type { SourceTree } from '../source/scan.js';
import { onWallClock, probeToday, type Probes } from './probes.js';

export interface WatchedCircumstances extends Circumstances {
  hasReadFileStatus: boolean;
}

export function circumstancesOf({ texts, files }: SourceTree, probes: Probes): WatchedCircumstances {
  const locations = once(() => new Map([...texts, ...files].map(({ path, location }) => [path, location])));
  const circumstances: WatchedCircumstances = {
    hasReadFileStatus: false,
    today: once(() => new Moment(probeToday(probes))),
    statusOf: memoize((path): FileStatus => {
      circumstances.hasReadFileStatus = true;
      const status = statSync(locations().get(path) ?? '', { throwIfNoEntry: false });
      const { size = 0, mtimeMs = 0, birthtimeMs = 0 } = status ?? {};
      // Some disks keep no time of birth, and a copy is born after it was last changed.
      const created = Math.min(birthtimeMs || mtimeMs, mtimeMs);
      return { size, created: new Moment(onWallClock(created)), modified: new Moment(onWallClock(mtimeMs)) };
    }),
  };
  return circumstances;
}
