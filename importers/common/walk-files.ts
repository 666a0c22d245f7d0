// Walks the folders that an importer reads.
import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { sep } from 'node:path';
import { compareText } from '../../src/algorithms/compare-text.js';
import { isWithin } from '../../src/disk/containment.js';
import { failureFrom, Refusal, warning, type Problem } from '../../src/problems/problems.js';

export interface FoundFile {
  /** Bytes, since old servers wrote names that are not UTF-8. */
  path: Buffer;
  /** Its folders and name below the folder that was listed. */
  segments: string[];
}

export interface WalkOptions {
  followSymlinks?: boolean;
  /** A link to a file within the folder counts even without `followSymlinks`. */
  trustsInnerLinks?: boolean;
  decodeName?(bytes: Buffer): string;
  /** Dotfiles, unless given. */
  skipsName?(name: string): boolean;
  skipsFolder?(segments: string[]): boolean;
  /** Whether a file of this name may lock its folder. To go on without one would publish the folder. */
  mayLock?(name: string): boolean;
}

export function relativePathOf({ segments }: FoundFile): string {
  return segments.join('/');
}

/** The files below a folder, sorted. What cannot be listed is added to `problems`. */
export function walkFiles(root: string, options: WalkOptions, problems: Problem[]): FoundFile[] {
  const { followSymlinks, trustsInnerLinks, skipsFolder, mayLock } = options;
  const { decodeName = String, skipsName = (name: string) => name.startsWith('.') } = options;
  const files: FoundFile[] = [];
  const folders: FoundFile[] = [{ path: Buffer.from(root), segments: [] }];
  const realRoot = realpathSync.native(root);
  const linkedFolders = new Set<string>();

  const addLink = (link: FoundFile): void => {
    const kind = existsSync(link.path) ? statSync(link.path) : undefined;
    const target = kind ? realpathSync.native(link.path) : '';
    const isTrusted = kind && trustsInnerLinks && isWithin(realRoot, target);
    const warn = (message: string): void => void problems.push(warning(relativePathOf(link), message));
    if (kind?.isFile() && (followSymlinks || isTrusted)) return void files.push(link);
    if (mayLock?.(link.segments.at(-1) ?? '')) {
      const advice = kind ? 'Add --follow-symlinks.' : 'It leads nowhere: mend or remove it.';
      throw new Refusal(`${link.path} may lock its folder, but is a symbolic link. ${advice}`);
    }
    if (!kind) return warn('this symbolic link leads nowhere');
    if (isTrusted || linkedFolders.has(target) || (kind.isDirectory() && skipsFolder?.(link.segments)))
      return;
    if (!followSymlinks) return warn('this is a symbolic link; --follow-symlinks imports it');
    if (!kind.isDirectory() || isWithin(target, realRoot)) return;
    linkedFolders.add(target);
    folders.push(link);
  };
  const enter = (folder: FoundFile): void => {
    for (const entry of readdirSync(folder.path, { encoding: 'buffer', withFileTypes: true })) {
      const bytes = Buffer.from(entry.name);
      const name = decodeName(bytes);
      if (skipsName(name) && !mayLock?.(name)) continue;
      const path = Buffer.concat([folder.path, Buffer.from(sep), bytes]);
      const found = { path, segments: [...folder.segments, name] };
      if (entry.isSymbolicLink()) addLink(found);
      else if (entry.isFile()) files.push(found);
      else if (entry.isDirectory() && !skipsFolder?.(found.segments)) folders.push(found);
    }
  };
  for (const folder of folders) {
    try {
      enter(folder);
    } catch (error) {
      if (error instanceof Refusal) throw error;
      problems.push(failureFrom(relativePathOf(folder) || root, error, 'its files were passed over'));
    }
  }
  return files.sort((a, b) => compareText(relativePathOf(a), relativePathOf(b)) || a.path.compare(b.path));
}
