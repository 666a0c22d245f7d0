// Packs an import for Outline, in several files where one would be too large.
import {
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  readdirSync,
  readSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { Zip, ZipDeflate, ZipPassThrough } from 'fflate';
import { isWithin, realLocation } from '../../../src/disk/containment.js';
import { replaceFile } from '../../../src/disk/replace-file.js';
import { Refusal } from '../../../src/problems/problems.js';

const LARGEST_ZIP = 1_500_000_000;
/** The zip format counts its entries in 16 bits. */
const MOST_ENTRIES = 65_000;
const CHUNK_BYTES = 1 << 20;
/** Its two headers, and what packing can add to data that does not shrink. */
const overheadOf = (file: string): number => 200 + 2 * Buffer.byteLength(file);
/** The same input gives the same bytes. Zip times are local, so this is too. */
const ENTRY_TIME = new Date(2000, 0, 1);

/** Files that belong together: a page and the uploads that it links to, or an upload that none does. */
export interface Bundle {
  group: string;
  files: string[];
}

function partName(zip: string, number: number): string {
  return zip.replace(/(\.zip)?$/i, `-${number}$1`);
}

export function checkZipPath(zip: string, inputs: (string | undefined)[], overwrite = false): void {
  if (inputs.some((input) => input !== undefined && isWithin(realLocation(input), realLocation(zip)))) {
    throw new Refusal(`The zip file ${zip} would lie inside the input. Name a place outside it.`);
  }
  if (statSync(zip, { throwIfNoEntry: false })?.isDirectory()) throw new Refusal(`${zip} is a folder.`);
  const neighbours = existsSync(dirname(zip)) ? readdirSync(dirname(zip)) : [];
  const isOurs = (name: string): boolean =>
    [name, name.replace(/-\d+(?=(?:\.zip)?$)/i, '')].includes(basename(zip));
  const inTheWay = overwrite ? undefined : neighbours.find(isOurs);
  if (inTheWay)
    throw new Refusal(`${join(dirname(zip), inTheWay)} exists. Name another file, or add --overwrite.`);
}

/** The files of each zip. A group stays whole where it fits, and a page always keeps its uploads. */
export function planParts(
  bundles: Bundle[],
  sizeOf: (file: string) => number,
  limit = LARGEST_ZIP,
): string[][] {
  const parts: { files: Set<string>; size: number }[] = [];
  const weigh = (files: string[]): number => files.reduce((sum, file) => sum + sizeOf(file), 0);
  const fits = (files: string[], part = { files: new Set<string>(), size: 0 }): boolean => {
    const added = files.filter((file) => !part.files.has(file));
    return part.size + weigh(added) <= limit && part.files.size + added.length <= MOST_ENTRIES;
  };
  const place = (files: string[]): void => {
    let part = parts.at(-1);
    if (!part || !fits(files, part)) parts.push((part = { files: new Set(), size: 0 }));
    for (const file of files) {
      if (!part.files.has(file)) part.size += sizeOf(file);
      part.files.add(file);
    }
  };
  const groups = new Map<string, string[][]>();
  for (const { group, files } of bundles) {
    if (!groups.has(group)) groups.set(group, []);
    groups.get(group)?.push(files);
  }
  for (const members of groups.values()) {
    const whole = [...new Set(members.flat())];
    for (const files of fits(whole) ? [whole] : members) place(files);
  }
  return parts.map((part) => [...part.files].sort());
}

function addFile(zip: Zip, folder: string, file: string): void {
  // Most uploads are packed already.
  const entry = file.endsWith('.md') ? new ZipDeflate(file) : new ZipPassThrough(file);
  entry.mtime = ENTRY_TIME;
  zip.add(entry);
  const source = openSync(join(folder, file), 'r');
  try {
    const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
    for (let length = -1; length !== 0;) {
      length = readSync(source, chunk);
      entry.push(new Uint8Array(chunk.subarray(0, length)), length === 0);
    }
  } finally {
    closeSync(source);
  }
}

function pack(path: string, folder: string, files: string[]): void {
  const target = openSync(path, 'w');
  try {
    const zip = new Zip((error, chunk) => {
      if (error) throw error;
      writeFileSync(target, chunk);
    });
    for (const file of files) addFile(zip, folder, file);
    zip.end();
  } finally {
    closeSync(target);
  }
}

/** Returns the paths of the zip files. */
export function writeZips(zip: string, folder: string, bundles: Bundle[]): string[] {
  const parts = planParts(bundles, (file) => statSync(join(folder, file)).size + overheadOf(file));
  mkdirSync(dirname(zip), { recursive: true });
  return parts.map((files, index) => {
    const path = parts.length === 1 ? zip : partName(zip, index + 1);
    replaceFile(path, (temporary) => pack(temporary, folder, files));
    return path;
  });
}
