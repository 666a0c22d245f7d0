import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { threadId } from 'node:worker_threads';

/** What a kill can leave behind: see replaceFile. */
export const TEMPORARY_PREFIX = '.ursa-tmp-';

/**
 * Readers, and the next run after a kill, see the old file or the new one, never half of one.
 * `content` may be a function that writes the file at the path it is given.
 */
export function replaceFile(file: string, content: string | Uint8Array | ((path: string) => void)): void {
  const temporary = join(dirname(file), `${TEMPORARY_PREFIX}${process.pid}-${threadId}`);
  try {
    if (typeof content === 'function') content(temporary);
    else writeFileSync(temporary, content);
    renameSync(temporary, file);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}
