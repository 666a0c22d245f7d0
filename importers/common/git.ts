// Runs git, and adds an update's commits to the repository of an earlier import.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { join } from 'node:path';

const MOST_OUTPUT_BYTES = 1 << 28;

/** `input` is a text or a file's descriptor. Returns what git printed. */
export function git(args: string[], input: number | string = ''): string {
  // Run from a hook or a script, these would point git at some other repository.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('GIT_')));
  const { error, status, stdout, stderr } = spawnSync('git', args, {
    env,
    maxBuffer: MOST_OUTPUT_BYTES,
    ...(typeof input === 'number' ? { stdio: [input, 'pipe', 'pipe'] } : { input }),
  });
  if (error) throw error;
  if (status !== 0) throw new Error(`git failed: ${String(stderr).trim().split('\n', 1)[0]}`);
  return String(stdout);
}

export class EarlierRepository {
  /** The one that is checked out. */
  readonly branch: string;
  /** Of the last edit that it has a commit for, in Unix seconds. */
  readonly lastTime: number;
  private readonly place: string[];
  private readonly blobs = new Map<string, string>();

  private constructor(place: string[], lastTime: number) {
    this.place = place;
    this.lastTime = lastTime;
    this.branch = git([...place, 'symbolic-ref', 'HEAD']).trim();
    for (const entry of git([...place, 'ls-tree', '-r', '-z', 'HEAD']).split('\0')) {
      const [, blob, file] = /^\d+ blob (\w+)\t(.+)$/s.exec(entry) ?? [];
      if (blob && file) this.blobs.set(file, blob);
    }
  }

  /** Undefined where the checked-out branch holds no import. Only its commits lack an e-mail address. */
  static at(root: string): EarlierRepository | undefined {
    const place = ['-C', root, `--git-dir=${join(root, '.git')}`, `--work-tree=${root}`];
    try {
      const time = git([...place, 'log', '-1', '--committer=<>$', '--format=%ct']).trim();
      return time === '' ? undefined : new EarlierRepository(place, Number(time));
    } catch {
      return undefined;
    }
  }

  has(file: string, content?: Buffer): boolean {
    if (!content) return this.blobs.has(file);
    const blob = createHash('sha1').update(`blob ${content.length}\0`).update(content).digest('hex');
    return this.blobs.get(file) === blob;
  }

  /** `spool` is read by `git fast-import`. What the user has staged of other files stays so. */
  add(spool: number, files: string[]): void {
    git([...this.place, 'fast-import', '--quiet'], spool);
    git([...this.place, 'update-index', '--add', '--remove', '-z', '--stdin'], files.join('\0'));
  }
}
