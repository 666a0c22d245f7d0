// Watches what a build reads. chokidar takes one system watch for each folder, not for each file.
import { fstatSync, statSync, type Stats } from 'node:fs';
import { basename, resolve } from 'node:path';
import { watch, type FSWatcher } from 'chokidar';
import { describeError, errorCode, Refusal } from '../problems/problems.js';
import { isLeftover, isSkippedName } from '../names/file-kinds.js';

export interface WatchOptions {
  output: string;
  followSymlinks: boolean;
  onChange: (location: string) => void;
  onError: (error: Error) => void;
}

const READ_DOT_NAMES = new Set(['.plaf', '.well-known', '.nojekyll']);
/** How long a deleted file is given to come back, as it does when Vim saves. */
const ATOMIC_SAVE_MS = 50;
const FILE_CLOCK_LAG_MS = 20;
/** Linux keeps 16,384 events while we are busy, and drops the rest without Node telling. */
const EVENTS_THAT_MAY_OVERFLOW = 8000;

function isNoise(name: string): boolean {
  return (isSkippedName(name) && !READ_DOT_NAMES.has(name)) || isLeftover(name);
}

/** With `ursa serve . > log`, each line about a build would start the next. */
function isOwnLog(stats: Stats | undefined): boolean {
  return [1, 2].some((descriptor) => {
    try {
      const log = fstatSync(descriptor);
      return log.isFile() && log.ino === stats?.ino && log.dev === stats.dev;
    } catch {
      return false;
    }
  });
}

function hasChangedSince(location: string, time: number): boolean {
  try {
    return statSync(location).ctimeMs >= time - FILE_CLOCK_LAG_MS;
  } catch {
    return true;
  }
}

function explain(error: unknown): Refusal {
  const cause = ['ENOSPC', 'EMFILE'].includes(errorCode(error) ?? '')
    ? "this system's limit on watched folders is used up. Raise it, or set CHOKIDAR_USEPOLLING=1"
    : describeError(error);
  return new Refusal(`Some changes will go unseen: ${cause}.`);
}

export class InputWatcher {
  private readonly roots = new Set<string>();
  private readonly complaints = new Set<string>();
  private readonly watchers: FSWatcher[] = [];
  private eventCount = 0;

  constructor(private readonly options: WatchOptions) {}

  /**
   * Watches these files and folders too, and resolves when none of their changes can be missed.
   * Those that a build has already read, starting at `readAt`, are reported if they changed since.
   */
  async include(locations: readonly string[], readAt = Infinity): Promise<void> {
    const added = [...new Set(locations)].filter((location) => !this.roots.has(location));
    if (added.length === 0) return;
    for (const location of added) this.roots.add(location);
    await this.start(added);
    for (const location of added) if (hasChangedSince(location, readAt)) this.options.onChange(location);
  }

  /** Starts over if changes may have been lost since the last call, and says whether it did. */
  async recoverFromFlood(): Promise<boolean> {
    const mayHaveLostChanges = this.eventCount >= EVENTS_THAT_MAY_OVERFLOW;
    this.eventCount = 0;
    if (mayHaveLostChanges) {
      await this.close();
      await this.start([...this.roots]);
    }
    return mayHaveLostChanges;
  }

  async close(): Promise<void> {
    await Promise.all(this.watchers.splice(0).map((watcher) => watcher.close()));
  }

  private start(locations: string[]): Promise<void> {
    const { output, followSymlinks, onChange } = this.options;
    const watcher = watch(locations, {
      ignored: (path) =>
        resolve(path) === output || (isNoise(basename(path)) && !this.roots.has(resolve(path))),
      ignoreInitial: true,
      // The build reports what it cannot read.
      ignorePermissionErrors: true,
      atomic: ATOMIC_SAVE_MS,
      followSymlinks,
    });
    this.watchers.push(watcher);
    watcher.on('all', (_event, path, stats) => isOwnLog(stats) || onChange(resolve(path)));
    watcher.on('raw', () => this.eventCount++);
    watcher.on('error', (error) => this.complain(error));
    return new Promise((ready) => watcher.once('ready', ready));
  }

  private complain(error: unknown): void {
    const complaint = explain(error);
    if (errorCode(error) === 'ELOOP' || this.complaints.has(complaint.message)) return;
    this.complaints.add(complaint.message);
    this.options.onError(complaint);
  }
}
