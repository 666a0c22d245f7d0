// All that a source folder holds. Unlike a build's scan it lists what is never published, which moves too.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { realLocation } from '../../disk/containment.js';
import { describeError, Refusal } from '../../problems/problems.js';
import { isSkippedName } from '../../names/file-kinds.js';
import { joinPath, type SourcePath } from '../../names/paths.js';
import { MANIFEST_NAME } from '../../source/scan.js';
import { listFolder, type FolderEntry, type Location } from '../../source/source-file.js';
import { fromUtf8, toUtf8 } from './exact-text.js';

export interface Entry {
  path: SourcePath;
  /** The same path as the disk spells it: accents may be decomposed, and bytes may not be UTF-8. */
  diskPath: string;
  /** `sealed` is moved whole and never looked into: dot folders, a build's output, sockets. */
  type: 'file' | 'folder' | 'link' | 'sealed';
}

export function diskLocation(root: string, diskPath: string): Location {
  const location = join(root, diskPath);
  return location.isWellFormed() ? location : toUtf8(location);
}

/** The real location of a folder that the user named. */
export function existingFolder(given: string): string {
  const root = realLocation(given);
  if (!statSync(root, { throwIfNoEntry: false })?.isDirectory()) {
    throw new Refusal(`${given}: there is no such folder.`);
  }
  return root;
}

export class Inventory {
  /** A folder comes before what it holds. The root is not among them. */
  readonly entries = new Map<SourcePath, Entry>();

  constructor(readonly root: string) {
    this.addAll(this.list('', root), '');
  }

  locate(entry: Entry): Location {
    return diskLocation(this.root, entry.diskPath);
  }

  private list(path: SourcePath, location: Location): FolderEntry[] {
    try {
      return listFolder(location);
    } catch (error) {
      throw new Refusal(`${path || this.root}: ${describeError(error)}, so its links cannot be checked.`);
    }
  }

  private addAll(found: FolderEntry[], folder: SourcePath): void {
    const diskFolder = this.entries.get(folder)?.diskPath ?? '';
    for (const { name, location, type } of found) {
      const path = joinPath(folder, name);
      if (this.entries.has(path)) {
        throw new Refusal(`${path}: two files have this name, with accents stored in two ways. Rename one.`);
      }
      const spelled = typeof location === 'string' ? location : fromUtf8(location);
      const diskPath = joinPath(diskFolder, spelled.slice(join(this.root, diskFolder, 'x').length - 1));

      const children = type === 'folder' && !isSkippedName(name) ? this.list(path, location) : undefined;
      const isOpen = children !== undefined && !children.some((child) => child.name === MANIFEST_NAME);
      const isSealed = type === 'other' || (type === 'folder' && !isOpen);
      this.entries.set(path, { path, diskPath, type: isSealed ? 'sealed' : type });
      if (isOpen) this.addAll(children, path);
    }
  }
}
