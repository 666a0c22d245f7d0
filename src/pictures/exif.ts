// EXIF is a TIFF file: directories of 12-byte entries, whose longer values stand elsewhere in it.
import { containerOf, hasAt } from './containers.js';
import { blankIptcLocation } from './iptc.js';

const TAG = { orientation: 0x112, iptc: 0x83bb, exif: 0x8769, gps: 0x8825, makerNote: 0x927c };
const ENTRY_BYTES = 12;
/** By an entry's type. */
const VALUE_BYTES = [0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4];
const MOST_DIRECTORIES = 1000;

export const EXIF_PREFIX = 'Exif\0\0';

interface Entry {
  tag: number;
  /** A view of the file. */
  value: Buffer;
}

class Tiff {
  private readonly isLittleEndian: boolean;
  readonly bytes: Buffer;

  constructor(exif: Buffer) {
    this.bytes = hasAt(exif, 0, EXIF_PREFIX) ? exif.subarray(EXIF_PREFIX.length) : exif;
    this.isLittleEndian = hasAt(this.bytes, 0, 'II');
  }

  /** 0 past the end, which ends every walk through a damaged file. */
  number(from: Buffer, at: number, size: number): number {
    if (at + size > from.length) return 0;
    return this.isLittleEndian ? from.readUIntLE(at, size) : from.readUIntBE(at, size);
  }

  /** One for each picture: a photo and its thumbnail, or the pages of a scan. */
  topDirectories(): number[] {
    if (containerOf(this.bytes) !== 'tiff') return [];
    const places = new Set<number>();
    let at = this.number(this.bytes, 4, 4);
    while (at > 0 && !places.has(at) && places.size < MOST_DIRECTORIES) {
      places.add(at);
      at = this.number(this.bytes, this.endOf(at), 4);
    }
    return [...places];
  }

  endOf(directory: number): number {
    return directory + 2 + this.number(this.bytes, directory, 2) * ENTRY_BYTES;
  }

  entries(directory: number): Entry[] {
    const entries: Entry[] = [];
    const end = directory > 0 ? Math.min(this.endOf(directory), this.bytes.length) : 0;
    for (let at = directory + 2; at + ENTRY_BYTES <= end; at += ENTRY_BYTES) {
      const size =
        (VALUE_BYTES[this.number(this.bytes, at + 2, 2)] ?? 0) * this.number(this.bytes, at + 4, 4);
      const start = size > 4 ? this.number(this.bytes, at + 8, 4) : at + 8;
      entries.push({ tag: this.number(this.bytes, at, 2), value: this.bytes.subarray(start, start + size) });
    }
    return entries;
  }

  valuesOf(tag: number, directories: number[]): Buffer[] {
    const entries = directories.flatMap((directory) => this.entries(directory));
    return entries.filter((entry) => entry.tag === tag).map(({ value }) => value);
  }

  directoriesAt(tag: number, parents: number[]): number[] {
    return this.valuesOf(tag, parents)
      .map((value) => this.number(value, 0, 4))
      .filter((place) => place > 0);
  }
}

/** Whether the pixels are stored on their side. */
export function isSideways(exif: Buffer): boolean {
  const tiff = new Tiff(exif);
  const [value] = tiff.valuesOf(TAG.orientation, tiff.topDirectories().slice(0, 1));
  return value !== undefined && [5, 6, 7, 8].includes(tiff.number(value, 0, 2));
}

/** Empties the GPS directory where it stands, so that no offset in the file moves. */
export function blankExifLocation(exif: Buffer): void {
  const tiff = new Tiff(exif);
  const top = tiff.topDirectories();
  const details = tiff.directoriesAt(TAG.exif, top);
  for (const records of tiff.valuesOf(TAG.iptc, top)) blankIptcLocation(records);
  let hadPosition = false;
  for (const directory of tiff.directoriesAt(TAG.gps, [...top, ...details])) {
    const entries = tiff.entries(directory);
    // Cameras without a receiver write a directory that holds only its version.
    hadPosition ||= entries.length > 1;
    for (const { value } of entries) value.fill(0);
    tiff.bytes.subarray(directory, directory + 2 + entries.length * ENTRY_BYTES).fill(0);
  }
  if (!hadPosition) return;
  // Cameras that know where they are put the town in their own notes. Apple's say how bright to show the photo.
  for (const note of tiff.valuesOf(TAG.makerNote, details)) {
    if (!hasAt(note, 0, 'Apple')) note.fill(0);
  }
}
