import { lstatSync } from 'node:fs';
import { parentPort } from 'node:worker_threads';
import { stampOf } from '../disk/stamp.js';
import { createFile } from './file-content.js';

export type NewFile = [location: string, text: string];

/** The file's stamp, or undefined where it could not be made. */
function create([location, text]: NewFile): number | undefined {
  try {
    createFile(location, text);
    return stampOf(lstatSync(location));
  } catch {
    return undefined;
  }
}

parentPort?.on('message', (files: NewFile[]) => parentPort?.postMessage(files.map(create)));
