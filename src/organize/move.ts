import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { isWithin, realLocation } from '../disk/containment.js';
import { Refusal } from '../problems/problems.js';
import { joinPath, nameOf, type SourcePath } from '../names/paths.js';
import { changeFolder, type ChangeOptions, type ChangeResult } from './change.js';
import type { Inventory } from './engine/inventory.js';
import { diskKey } from './engine/placement.js';
import type { ChangeRequest } from './engine/relocation.js';

export interface MoveOptions extends ChangeOptions {
  /** Relative to the source, or to the current folder if that way leads into the source. */
  from: string;
  /** An existing folder, or a path that ends with a slash, is moved into. */
  to: string;
  /** The current folder unless given. */
  source?: string;
}

/** Undefined outside the source. A symbolic link at the end stands for itself. */
function pathFrom(base: string, given: string, root: string): SourcePath | undefined {
  const absolute = resolve(base, given);
  const location = absolute === root ? root : join(realLocation(dirname(absolute)), basename(absolute));
  return isWithin(root, location)
    ? relative(root, location).replaceAll(sep, '/').normalize('NFC')
    : undefined;
}

function requestFor({ root, entries }: Inventory, given: MoveOptions): ChangeRequest {
  const isThere = (base: string): boolean => entries.has(pathFrom(base, given.from, root) ?? '');
  // The shell completes paths from the current folder, so those work too.
  const base = isThere(root) && !isAbsolute(given.from) ? root : process.cwd();
  const from = pathFrom(base, given.from, root);
  if (!from || !entries.has(from)) {
    throw new Refusal(`${given.from}: there is no such page, file or folder inside ${root}.`);
  }
  const named =
    pathFrom(base, given.to, root) ?? (isAbsolute(given.from) ? pathFrom(root, given.to, root) : undefined);
  if (named === undefined) throw new Refusal(`${given.to}: this is outside the source folder, ${root}.`);

  const isRespelling = named !== from && diskKey(named) === diskKey(from);
  const isFolder = named === '' || entries.get(named)?.type === 'folder' || /[/\\]$/.test(given.to);
  const renamesFolder = entries.get(from)?.type === 'folder' && named !== '' && !entries.has(named);
  const to =
    isFolder && !isRespelling && !renamesFolder && named !== from ? joinPath(named, nameOf(from)) : named;
  if (to === from) throw new Refusal(`${given.from}: it is there already.`);
  if (to.startsWith(`${from}/`)) throw new Refusal(`${given.from}: it cannot be moved into itself.`);
  if (entries.has(to)) throw new Refusal(`${to}: this exists already, and is never overwritten.`);
  return { moves: new Map([[from, to]]) };
}

/** Moves or renames a file or folder, and rewrites the links to it and in it. */
export function move(options: MoveOptions): Promise<ChangeResult> {
  const command = `mv ${options.from} ${options.to}`;
  return changeFolder(options.source ?? '.', command, options, ({ inventory }) =>
    requestFor(inventory, options),
  );
}
