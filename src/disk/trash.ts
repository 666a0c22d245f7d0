// Where a user's file goes when it is in our way. Nothing here ever deletes the only copy of one.
import {
  closeSync,
  constants,
  copyFileSync,
  fsyncSync,
  lstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readlinkSync,
  renameSync,
  rmdirSync,
  symlinkSync,
  unlinkSync,
  utimesSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { describeError, errorCode, Refusal } from '../problems/problems.js';

export const TRASH = '.trash';

export interface Trashed {
  /** The absolute path of the dated folder. */
  folder: string;
  /** Paths within it, which are those that the files had before. */
  files: string[];
}

/** Such as 2031-03-01-142530, by the user's clock. It is new, so nothing in it can be overwritten. */
function makeDatedFolder(trash: string): string {
  const now = new Date();
  const local = new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString();
  const name = `${local.slice(0, 10)}-${local.slice(11, 19).replaceAll(':', '')}`;
  mkdirSync(trash, { recursive: true });
  for (let number = 1; ; number++) {
    const folder = join(trash, number === 1 ? name : `${name}-${number}`);
    try {
      mkdirSync(folder);
      return folder;
    } catch (error) {
      if (errorCode(error) !== 'EEXIST') throw error;
    }
  }
}

/** The copy is on the disk when this returns, since the original goes next. */
function copyDurably(from: string, to: string): void {
  const stats = lstatSync(from);
  if (stats.isSymbolicLink()) return symlinkSync(readlinkSync(from), to);
  if (!stats.isFile()) throw new Error('it is not an ordinary file');
  copyFileSync(from, to, constants.COPYFILE_EXCL);
  utimesSync(to, stats.atime, stats.mtime);
  // Windows flushes only what is open for writing, and a read-only file cannot be opened so.
  const isWritable = (stats.mode & constants.S_IWUSR) !== 0;
  if (!isWritable && process.platform === 'win32') return;
  const descriptor = openSync(to, process.platform === 'win32' ? 'r+' : 'r');
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

function moveFile(from: string, to: string): void {
  mkdirSync(dirname(to), { recursive: true });
  try {
    return renameSync(from, to);
  } catch (error) {
    if (errorCode(error) !== 'EXDEV') throw error;
  }
  try {
    copyDurably(from, to);
    unlinkSync(from);
  } catch (error) {
    const isSpare = errorCode(error) !== 'EEXIST' && lstatSync(from, { throwIfNoEntry: false });
    if (isSpare && lstatSync(to, { throwIfNoEntry: false })) unlinkSync(to);
    throw error;
  }
}

/** Removes a folder if it holds nothing but folders, and otherwise those parts of it that do. */
export function removeEmptyFolders(folder: string): void {
  try {
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      if (entry.isDirectory()) removeEmptyFolders(join(folder, entry.name));
    }
    rmdirSync(folder);
  } catch {
    // It holds something, or is not ours to remove.
  }
}

/** Whether all of them went back. */
function putBack(files: string[], from: string, folder: string): boolean {
  try {
    for (const path of files) moveFile(join(folder, path), join(from, path));
    removeEmptyFolders(folder);
    return true;
  } catch {
    return false;
  }
}

/**
 * Moves files and symbolic links, given by their paths within `from`, to a new dated folder in the
 * `.trash` of `owner`. It moves all of them, or none and throws a Refusal. With `earlier`, other files join those.
 */
export function moveToTrash(
  owner: string,
  from: string,
  files: string[],
  earlier?: Trashed,
): Trashed | undefined {
  if (files.length === 0) return earlier;
  const trash = join(owner, TRASH);
  const moved: string[] = [];
  let folder: string | undefined;
  try {
    folder = earlier?.folder ?? makeDatedFolder(trash);
    for (const path of files) {
      moveFile(join(from, path), join(folder, path));
      moved.push(path);
    }
    return { folder, files: [...(earlier?.files ?? []), ...files] };
  } catch (error) {
    const isAsBefore = folder === undefined || putBack(moved, from, folder);
    const outcome = isAsBefore ? 'Nothing was changed.' : `Some files are in ${folder} already.`;
    const file = join(from, files[moved.length] ?? '');
    throw new Refusal(`${file}: it cannot be moved to ${trash}: ${describeError(error)}. ${outcome}`);
  }
}
