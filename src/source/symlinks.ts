import { realpathSync, statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { isWithin } from '../disk/containment.js';
import { InputError } from '../problems/problems.js';
import { isLeftover, isSettingsName, pageFormat } from '../names/file-kinds.js';
import type { FolderEntry } from './source-file.js';

/** Decides which symbolic links the scan may follow. */
export class SymlinkGuard {
  private readonly followedFolders = new Set<string>();

  constructor(
    private readonly source: string,
    private readonly mayLeaveSource: boolean,
    /** Whether a real location inside the source is a page, file or folder of the notes. */
    private readonly isContent: (location: string) => boolean,
  ) {}

  /** The entry that a link stands for. Throws with the reason where it must not be followed. */
  follow(link: FolderEntry): FolderEntry {
    const target = realpathSync.native(link.location);
    if (!isWithin(this.source, target)) {
      if (!this.mayLeaveSource)
        throw new InputError('it leads out of the source (--follow-symlinks allows that)');
    } else if (!this.isContent(target)) {
      throw new InputError('it leads to something that is locked or not published');
    }

    const stats = statSync(target);
    if (stats.isDirectory()) {
      const isLoop =
        isWithin(target, realpathSync.native(dirname(String(link.location)))) ||
        isWithin(target, this.source);
      if (isLoop) throw new InputError('it leads back to a folder that holds it');
      // Folders that link to each other would otherwise be walked in every possible order.
      if (this.followedFolders.has(target)) throw new InputError('another link already leads to that folder');
      this.followedFolders.add(target);
      return { name: link.name, location: target, type: 'folder' };
    }

    const name = basename(target);
    const exposesSource = pageFormat(name) !== undefined && pageFormat(link.name) !== pageFormat(name);
    if (exposesSource || isSettingsName(name) || isLeftover(name)) {
      throw new InputError('it would publish a source, settings or backup file as it is');
    }
    return { name: link.name, location: target, type: stats.isFile() ? 'file' : 'other' };
  }
}
