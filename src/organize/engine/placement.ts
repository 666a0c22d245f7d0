// Works out what happens to each entry on the disk, and finds all that stands in the way.
import { readlinkSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { isWithin } from '../../disk/containment.js';
import { failure, type Problem } from '../../problems/problems.js';
import { isSkippedName, pageFormat } from '../../names/file-kinds.js';
import { pageOutput } from '../../names/output-paths.js';
import { folderOf, foldersAbove, joinPath, nameOf, type SourcePath } from '../../names/paths.js';
import { toUtf8 } from './exact-text.js';
import type { Entry, Inventory } from './inventory.js';
import { isPathInSource, type Relocation } from './relocation.js';
import { roleOf } from './roles.js';

const LONGEST_NAME_BYTES = 255;

/** Two paths with one key are one file on some disks. */
export function diskKey(path: string): string {
  return path.toUpperCase();
}

/** Two files with one key cannot both be published. */
export function outputKey(path: SourcePath): string {
  return diskKey(roleOf(path) === 'page' ? pageOutput(path) : path);
}

export class NewPlaces {
  /** Everything but folders. */
  readonly moved = new Map<Entry, SourcePath>();
  readonly removed: Entry[] = [];
  /** Folders that are left with nothing in them, deepest first. */
  readonly emptied: Entry[] = [];
  /** Parents first, each with the folder that it continues, if any. */
  readonly created = new Map<SourcePath, Entry | undefined>();
  private readonly staying: Entry[] = [];
  private readonly keptFolders = new Set<SourcePath>();

  constructor(
    private readonly inventory: Inventory,
    private readonly relocation: Relocation,
  ) {
    const entries = [...inventory.entries.values()];
    const parents = new Set(entries.map(({ path }) => folderOf(path)));
    const origins = new Map<SourcePath, Entry>();
    const needed = new Set<SourcePath>();
    for (const entry of entries) {
      const to = relocation.pathOf(entry.path);
      if (relocation.isRemoved(entry.path)) {
        this.removed.push(entry);
        continue;
      }
      if (entry.type === 'folder') origins.set(to, entry);
      else if (to === entry.path) this.staying.push(entry);
      else this.moved.set(entry, to);

      if (entry.type === 'folder' && parents.has(entry.path)) continue;
      const start = entry.type === 'folder' ? to : folderOf(to);
      for (let at = start; at !== '' && !needed.has(at); at = folderOf(at)) needed.add(at);
    }

    for (const entry of entries.toReversed()) {
      if (entry.type !== 'folder') continue;
      if (needed.has(entry.path)) this.keptFolders.add(entry.path);
      else this.emptied.push(entry);
    }
    for (const folder of [...needed].sort()) {
      if (!this.keptFolders.has(folder)) this.created.set(folder, origins.get(folder));
    }
  }

  /** How the disk will spell a path. A name that does not change keeps its bytes. */
  diskPathOf(path: SourcePath, origin = this.created.get(path)): string {
    if (path === '') return '';
    if (this.keptFolders.has(path)) return this.inventory.entries.get(path)?.diskPath ?? path;
    const keepsName = origin && nameOf(origin.path) === nameOf(path) && origin.diskPath.isWellFormed();
    return joinPath(this.diskPathOf(folderOf(path)), nameOf(keepsName ? origin.diskPath : path));
  }

  obstacles(): Problem[] {
    const problems: Problem[] = [];
    for (const [{ path, type }, to] of this.moved) {
      const fault = pathFault(to) ?? (type === 'sealed' ? undefined : kindFault(path, to));
      if (fault) problems.push(failure(path, `cannot become ${to}: ${fault}`));
    }
    return [...problems, ...this.collisions(), ...this.brokenSymlinks()];
  }

  private collisions(): Problem[] {
    const problems: Problem[] = [];
    const occupants = new Map<string, SourcePath>();
    const outputs = new Map<string, SourcePath>();
    for (const folder of this.keptFolders) occupants.set(diskKey(folder), folder);
    for (const { path } of this.staying) {
      occupants.set(diskKey(path), path);
      outputs.set(outputKey(path), path);
    }

    const claim = (from: SourcePath, to: SourcePath): boolean => {
      const occupant = occupants.get(diskKey(to));
      occupants.set(diskKey(to), occupant ?? from);
      if (occupant === undefined) return true;
      const place = this.relocation.pathOf(occupant);
      const why = place === occupant ? `${occupant} is in the way` : `${occupant} goes there too`;
      problems.push(failure(from, from === to ? `cannot be made: ${why}` : `cannot become ${to}: ${why}`));
      return false;
    };
    for (const [folder, origin] of this.created) claim(origin?.path ?? folder, folder);
    for (const [{ path }, to] of this.moved) {
      if (!claim(path, to)) continue;
      const rival = outputs.get(outputKey(to));
      outputs.set(outputKey(to), path);
      if (rival === undefined || outputKey(rival) === outputKey(path)) continue;
      problems.push(failure(path, `cannot become ${to}: it and ${rival} would be built to the same file`));
    }
    return problems;
  }

  /** We do not rewrite symbolic links, so each must still lead to what it led to. */
  private brokenSymlinks(): Problem[] {
    const { root, entries } = this.inventory;
    const links = [...entries.values()].filter(({ type }) => type === 'link');
    return links.flatMap((link) => {
      if (this.relocation.isRemoved(link.path)) return [];
      const written = readlinkSync(this.inventory.locate(link));
      const targetFrom = (path: SourcePath): string =>
        resolve(dirname(join(root, path)), written).normalize('NFC');
      const before = targetFrom(link.path);
      const inside = isWithin(root, before) ? relative(root, before).replaceAll(sep, '/') : undefined;
      const wanted = inside === undefined ? before : join(root, this.relocation.pathOf(inside));
      const isKept = targetFrom(this.relocation.pathOf(link.path)) === wanted;
      if (isKept && !this.relocation.isRemoved(inside ?? '')) return [];
      return [
        failure(link.path, 'this symbolic link would break; remove it first, and make it anew afterwards'),
      ];
    });
  }
}

function pathFault(path: SourcePath): string | undefined {
  if (!isPathInSource(path)) return 'that is not a path inside the source folder';
  const skipped = foldersAbove(path).find((folder) => isSkippedName(nameOf(folder)));
  if (skipped !== undefined) return `Ursa does not look into ${skipped}`;
  const isTooLong = path.split('/').some((name) => toUtf8(name).length > LONGEST_NAME_BYTES);
  return isTooLong ? 'the name is too long' : undefined;
}

/** Under another kind of name, a page's source or a backup would be published with its password. */
function kindFault(from: SourcePath, to: SourcePath): string | undefined {
  if (roleOf(from) === 'private' && roleOf(to) !== 'private') return 'a build would then publish it';
  if (pageFormat(from) === pageFormat(to)) return undefined;
  return 'the new ending changes how the file is read (to move into a new folder, end the path with /)';
}
