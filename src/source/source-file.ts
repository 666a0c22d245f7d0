import { hash } from 'node:crypto';
import { closeSync, openSync, readdirSync, readSync, statSync, type Dirent } from 'node:fs';
import { sep } from 'node:path';
import { ByteWriter } from '../algorithms/byte-writer.js';
import { inputStamp } from '../disk/stamp.js';
import type { SourcePath } from '../names/paths.js';
import { decodeName } from '../encoding/decode.js';

/** Where a file is on disk. Bytes only where its name is not valid UTF-8. */
export type Location = string | Buffer;

export interface SourceFile {
  path: SourcePath;
  location: Location;
  size: number;
  stamp: number;
}

export interface FolderEntry {
  /** With composed accents, whatever the disk holds. */
  name: string;
  location: Location;
  type: 'file' | 'folder' | 'link' | 'other';
}

function typeOf(entry: Dirent<string | Buffer>): FolderEntry['type'] {
  if (entry.isFile()) return 'file';
  if (entry.isDirectory()) return 'folder';
  return entry.isSymbolicLink() ? 'link' : 'other';
}

function listByBytes(folder: Location): FolderEntry[] {
  return readdirSync(folder, { withFileTypes: true, encoding: 'buffer' }).map((entry) => ({
    name: decodeName(entry.name).normalize('NFC'),
    location: Buffer.concat([Buffer.from(folder), Buffer.from(sep), entry.name]),
    type: typeOf(entry),
  }));
}

function listByName(folder: string): FolderEntry[] {
  return readdirSync(folder, { withFileTypes: true }).map((entry) => ({
    name: entry.name.normalize('NFC'),
    location: folder + sep + entry.name,
    type: typeOf(entry),
  }));
}

/** A folder's entries, in an order that is the same on every system. */
export function listFolder(folder: Location): FolderEntry[] {
  let entries = typeof folder === 'string' ? listByName(folder) : undefined;
  if (!entries || entries.some(({ name }) => name.includes('\uFFFD'))) entries = listByBytes(folder);
  return entries.sort((a, b) => Number(a.name > b.name) - Number(a.name < b.name));
}

export function describeFile(path: SourcePath, location: Location): SourceFile {
  const stats = statSync(location);
  return { path, location, size: stats.size, stamp: inputStamp(stats) };
}

const fileBytes = new ByteWriter();

/** For going through many files: the bytes hold only until the next call. */
export function readBriefly({ location, size }: Pick<SourceFile, 'location' | 'size'>): Buffer {
  const file = openSync(location, 'r');
  try {
    fileBytes.length = 0;
    let count: number;
    // It may have grown or shrunk since it was listed.
    do {
      count = readSync(file, fileBytes.reserve(size + 1));
      fileBytes.length += count;
    } while (count > 0 && fileBytes.length !== size);
    return fileBytes.take();
  } finally {
    closeSync(file);
  }
}

export function contentHash(bytes: Uint8Array | string): number {
  return parseInt(hash('sha1', bytes).slice(0, 13), 16);
}

export function totalSize(files: SourceFile[]): number {
  return files.reduce((bytes, { size }) => bytes + size, 0);
}
