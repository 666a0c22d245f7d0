// When git last saw each file change, as far back as a list of recent changes needs.
import { execFile } from 'node:child_process';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import type { SourcePath } from '../names/paths.js';

const MOST_COMMITS = 300;
const PATIENCE_MS = 10_000;
const COMMIT_MARK = '\x01';

function textOf(location: string): string {
  return existsSync(location) && statSync(location).isFile() ? readFileSync(location, 'utf8').trim() : '';
}

/** In a worktree or a submodule, .git is a file that names the folder. */
function gitFolderOf(folder: string): string | undefined {
  const git = join(folder, '.git');
  if (existsSync(git)) return resolve(folder, /^gitdir: (.*)/.exec(textOf(git))?.[1] ?? '.git');
  return dirname(folder) === folder ? undefined : gitFolderOf(dirname(folder));
}

async function readLog(source: string): Promise<string> {
  // In a git hook, these would name the repository from another folder.
  const env = { ...process.env, GIT_DIR: undefined, GIT_WORK_TREE: undefined, GIT_INDEX_FILE: undefined };
  const output = ['-z', '--name-only', '--relative', '--no-renames', '--no-show-signature', '--root'];
  const log = ['log', `-${MOST_COMMITS}`, '--format=%x01%H %aI', ...output, '--', '.'];
  const options = { env, timeout: PATIENCE_MS, maxBuffer: Infinity, windowsHide: true };
  return (await promisify(execFile)('git', ['-C', source, ...log], options)).stdout;
}

/**
 * Each file's latest date, in the author's own time zone. Empty without git or a repository.
 * `dependsOn` is told the files that change when the answer does.
 */
export async function gitChanges(
  source: string,
  dependsOn: (location: string) => void,
): Promise<Map<SourcePath, string>> {
  const changes = new Map<SourcePath, string>();
  try {
    const own = gitFolderOf(source);
    if (!own) return changes;
    const common = resolve(own, textOf(join(own, 'commondir')));
    const branch = /^ref: (.*)/.exec(textOf(join(own, 'HEAD')))?.[1] ?? 'HEAD';
    for (const name of ['HEAD', 'logs/HEAD']) dependsOn(join(own, name));
    for (const name of [branch, 'shallow']) dependsOn(join(common, name));

    // The oldest commit of a shallow clone seems to add every file.
    const cutOff = textOf(join(common, 'shallow'));
    for (const commit of (await readLog(source)).split(COMMIT_MARK).slice(1)) {
      const [header = '', ...names] = commit.split('\0');
      const [hash = '', date = ''] = header.split(' ');
      for (const name of cutOff.includes(hash) ? [] : names) {
        const path = name.replace(/^\n/, '').normalize('NFC');
        if (!changes.has(path)) changes.set(path, date);
      }
    }
  } catch {
    // No git, no commit yet, or a repository that git will not read.
  }
  return changes;
}
