// Putting an output's content on disk, and telling whether it is there already.
import {
  closeSync,
  constants,
  copyFileSync,
  openSync,
  readFileSync,
  readSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { errorCode } from '../problems/problems.js';
import type { Content } from './output.js';
import type { Location } from '../source/source-file.js';

const CHUNK_BYTES = 1 << 20;

function haveSameBytes(one: Location, other: Location): boolean {
  const { size } = statSync(one);
  if (size !== statSync(other).size) return false;
  const files: number[] = [];
  try {
    for (const location of [one, other]) files.push(openSync(location, 'r'));
    for (let position = 0; position < size; position += CHUNK_BYTES) {
      const [first, second] = files.map((file) => {
        const chunk = Buffer.allocUnsafe(Math.min(size, CHUNK_BYTES));
        return chunk.subarray(0, readSync(file, chunk, 0, chunk.length, position));
      });
      if (!first || !second?.equals(first)) return false;
    }
    return true;
  } finally {
    for (const file of files) closeSync(file);
  }
}

function isCopy(content: Content): content is { copyOf: Location } {
  return typeof content === 'object' && 'copyOf' in content;
}

export function holdsContent(file: string, content: Content): boolean {
  try {
    if (isCopy(content)) return haveSameBytes(content.copyOf, file);
    return readFileSync(file).equals(typeof content === 'string' ? Buffer.from(content) : content);
  } catch {
    return false;
  }
}

/** Fails where something is there already, so it can never overwrite. Other failures leave nothing behind. */
export function createFile(file: string, content: Content): void {
  try {
    if (isCopy(content))
      copyFileSync(content.copyOf, file, constants.COPYFILE_EXCL | constants.COPYFILE_FICLONE);
    // With the encoding named, Node writes a string in one call.
    else writeFileSync(file, content, { flag: 'wx', encoding: 'utf8' });
  } catch (error) {
    if (errorCode(error) !== 'EEXIST') rmSync(file, { force: true });
    throw error;
  }
}
