import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { isWithin, realLocation } from '../../src/disk/containment.js';
import { failureFrom, Refusal, warning, type Problem } from '../../src/problems/problems.js';
import { isSettingsName, isSkippedName } from '../../src/names/file-kinds.js';
import { joinPath, nameOf } from '../../src/names/paths.js';

interface ListOptions {
  followSymlinks?: boolean;
  skipsFolder?: (path: string) => boolean;
}

/** The sorted, relative paths of the files below a folder. Links to files inside it always count. */
export function listFiles(
  root: string,
  { followSymlinks, skipsFolder }: ListOptions,
  problems: Problem[],
): string[] {
  const files: string[] = [];
  const folders = [''];
  const realRoot = realLocation(root);
  const entered = new Set([realRoot]);
  const addLink = (path: string): void => {
    const link = join(root, path);
    const kind = existsSync(link) ? statSync(link) : undefined;
    const target = kind ? realLocation(link) : link;
    const isOutside = !isWithin(realRoot, target);
    if (kind?.isFile() && (followSymlinks || !isOutside)) files.push(path);
    else if (isSettingsName(nameOf(path))) {
      const advice = kind ? 'Add --follow-symlinks.' : 'It leads nowhere: mend or remove it.';
      throw new Refusal(`${link} may lock its folder, but is a symbolic link. ${advice}`);
    } else if (!kind) problems.push(warning(path, 'this symbolic link leads nowhere'));
    else if (!isOutside || entered.has(target) || skipsFolder?.(path)) return;
    else if (!followSymlinks)
      problems.push(warning(path, 'this is a symbolic link; --follow-symlinks imports it'));
    else if (kind.isDirectory() && !isWithin(target, realRoot)) {
      entered.add(target);
      folders.push(path);
    }
  };
  for (const folder of folders) {
    try {
      for (const entry of readdirSync(join(root, folder), { withFileTypes: true })) {
        const path = joinPath(folder, entry.name);
        if (isSkippedName(entry.name) && !isSettingsName(entry.name)) continue;
        if (entry.isSymbolicLink()) addLink(path);
        else if (entry.isFile()) files.push(path);
        else if (entry.isDirectory() && !skipsFolder?.(path)) folders.push(path);
      }
    } catch (error) {
      if (error instanceof Refusal) throw error;
      problems.push(failureFrom(join(root, folder), error, 'its files were passed over'));
    }
  }
  return files.sort();
}
