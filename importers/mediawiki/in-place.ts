// After a folder was converted where it is, moves the originals to its trash.
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isWithin } from '../../src/disk/containment.js';
import { replaceFile } from '../../src/disk/replace-file.js';
import { TRASH } from '../../src/disk/trash.js';
import { removeEmptyUpTo } from '../common/import-folder.js';

/** Lists the originals while they are moved. Half of them, converted alone, would lose their links. */
const JOURNAL = '.import/originals.json';

function freePlace(folder: string, path: string): string {
  const wanted = join(folder, TRASH, path);
  let place = wanted;
  for (let number = 2; existsSync(place); number++) place = `${wanted}.${number}`;
  return place;
}

/** Completes the moves of a run that was killed. False where there was none. */
export function finishMoving(folder: string): boolean {
  const journal = join(folder, JOURNAL);
  if (!existsSync(journal)) return false;
  const { paths } = JSON.parse(readFileSync(journal, 'utf8')) as { paths: string[] };
  for (const path of paths) {
    const original = join(folder, path);
    if (!isWithin(folder, original) || !existsSync(original)) continue;
    const place = freePlace(folder, path);
    mkdirSync(dirname(place), { recursive: true });
    renameSync(original, place);
    removeEmptyUpTo(folder, dirname(original));
  }
  rmSync(journal);
  return true;
}

/** `folder` is absolute, and `paths` are relative to it. */
export function trashOriginals(folder: string, paths: string[]): void {
  replaceFile(join(folder, JOURNAL), JSON.stringify({ version: 1, paths }));
  finishMoving(folder);
}
