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
import { moveToTrash, type Trashed } from '../../../src/disk/trash.js';
import { Refusal, warning, type Problem } from '../../../src/problems/problems.js';
import { digestAt } from '../../common/ledger.js';

const LARGEST_ZIP = 1_500_000_000;
const SMALLEST_LIMIT = 1000;
/** What a self-hosted Outline takes unless its settings say otherwise. */
const OUTLINE_DEFAULT_LIMIT = 1_000_000;
const UNITS = ['', 'k', 'm', 'g'];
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

/** In bytes, from a number of them or from a size such as `250MB` or `1.5 GiB`. */
export function zipLimitFrom(given: number | string = LARGEST_ZIP): number {
  const [, amount, unit = '', isBinary] =
    /^(\d*\.?\d+) ?(?:([kmg])(i)?)?b?$/.exec(String(given).trim().toLowerCase()) ?? [];
  const bytes = Math.floor(Number(amount) * (isBinary ? 1024 : 1000) ** UNITS.indexOf(unit));
  if (!(bytes >= SMALLEST_LIMIT))
    throw new Refusal(`--zip-size: write "${given}" as a size of 1kB or more, such as 250MB.`);
  // Past 4 GB, the format would need its 64-bit form.
  return Math.min(bytes, 4_000_000_000);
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

/** Returns sentences for the summary. */
export function writeZips(
  { zip, zipSize }: { zip: string; zipSize?: number | string },
  folder: string,
  bundles: Bundle[],
  problems: Problem[],
): string[] {
  const limit = zipLimitFrom(zipSize);
  const parts = planParts(bundles, (file) => statSync(join(folder, file)).size + overheadOf(file), limit);
  mkdirSync(dirname(zip), { recursive: true });
  let largest = 0;
  let trashed: Trashed | undefined;
  // Nothing records who made a zip, so one that differs may be the user's own.
  const makeWay = (path: string, replacement: string): void => {
    const present = digestAt(path);
    if (present === undefined || present === digestAt(replacement)) return;
    trashed = moveToTrash(dirname(path), dirname(path), [basename(path)], trashed);
    problems.push(warning(path, `the file that was here is now kept in ${trashed?.folder}`));
  };
  const sentences = parts.map((files, index) => {
    const path = parts.length === 1 ? zip : partName(zip, index + 1);
    replaceFile(path, (temporary) => {
      pack(temporary, folder, files);
      makeWay(path, temporary);
    });
    const { size } = statSync(path);
    largest = Math.max(largest, size);
    if (size > limit)
      problems.push(
        warning(
          path,
          `it is larger than --zip-size, since ${files[0]} cannot be split or parted from its files`,
        ),
      );
    return `Packed ${path}.`;
  });
  if (parts.length > 1) sentences.push('Outline resolves no links between pages of two zip files.');
  if (zipSize === undefined && largest > OUTLINE_DEFAULT_LIMIT)
    sentences.push('A self-hosted Outline may refuse a zip this large: --zip-size splits it.');
  return sentences;
}
