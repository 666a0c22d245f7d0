import { readdirSync, statSync } from 'node:fs';
import { sep } from 'node:path';
import { failureFrom, warning, type Problem } from '../../../src/problems/problems.js';
import { compareText } from '../../../src/algorithms/compare-text.js';
import { decodeWithLabel } from './page-file.js';

export interface FoundFile {
  /** Bytes, since old servers wrote names that are not UTF-8. */
  path: Buffer;
  /** Its folders and name below the folder that was listed. */
  segments: string[];
}

export interface ListOptions {
  charset?: string;
  followSymlinks?: boolean;
}

/** Files at most `depth` folders down, without dotfiles. What cannot be listed is added to `problems`. */
export function listFiles(
  root: string,
  depth: number,
  options: ListOptions,
  problems: Problem[],
): FoundFile[] {
  const files: FoundFile[] = [];
  const enter = (folder: FoundFile): void => {
    for (const entry of readdirSync(folder.path, { encoding: 'buffer', withFileTypes: true })) {
      const bytes = Buffer.from(entry.name);
      const name = decodeWithLabel(bytes, options.charset).normalize('NFC');
      if (name.startsWith('.')) continue;
      const path = Buffer.concat([folder.path, Buffer.from(sep), bytes]);
      const found = { path, segments: [...folder.segments, name] };
      const shown = found.segments.join('/');
      if (entry.isSymbolicLink() && !options.followSymlinks) {
        problems.push(warning(shown, 'this is a symbolic link; --follow-symlinks imports it'));
        continue;
      }
      try {
        const kind = entry.isSymbolicLink() ? statSync(path) : entry;
        if (kind.isFile()) files.push(found);
        else if (kind.isDirectory() && folder.segments.length < depth) enter(found);
      } catch (error) {
        problems.push(failureFrom(shown, error, 'it was left out'));
      }
    }
  };
  enter({ path: Buffer.from(root), segments: [] });
  return files.sort(
    (a, b) => compareText(a.segments.join('/'), b.segments.join('/')) || a.path.compare(b.path),
  );
}
