import { lstatSync, mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { parentPort } from 'node:worker_threads';
import { memoize } from '../algorithms/memoize.js';
import { giveWayToMainThread } from '../disk/lean-thread.js';
import { stampOf } from '../disk/stamp.js';
import { createFile } from './file-content.js';

export interface NewFiles {
  locations: string[];
  /** Their contents stand one after another in `bytes`. */
  lengths: number[];
  bytes: Uint8Array<ArrayBuffer>;
}

export interface CreatedFiles {
  /** Undefined where a file could not be made. */
  stamps: (number | undefined)[];
  /** Handed back, to be filled again. */
  bytes: Uint8Array<ArrayBuffer>;
}

const makeFolder = memoize((location: string) => mkdirSync(location, { recursive: true }));

function create(location: string, content: Uint8Array): number | undefined {
  try {
    makeFolder(dirname(location));
    createFile(location, content);
    return stampOf(lstatSync(location));
  } catch {
    return undefined;
  }
}

giveWayToMainThread();
parentPort?.on('message', ({ locations, lengths, bytes }: NewFiles) => {
  let end = 0;
  const stamps = locations.map((location, at) => {
    return create(location, bytes.subarray(end, (end += lengths[at] as number)));
  });
  parentPort?.postMessage({ stamps, bytes } satisfies CreatedFiles, [bytes.buffer]);
});
