// The cache's file of parsed pages, whose parts are read one at a time instead of being kept in memory.
// It is only ever added to, or replaced whole. Every part has a checksum, so a kill, damage or another
// build writing at the same time can at worst lose one, and then its page is parsed again.
import { closeSync, fstatSync, openSync, readSync, renameSync, rmSync, writeSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { withByteRoom } from '../algorithms/byte-writer.js';
import type { Part, RecordLayout } from '../parse/page-records.js';
import type { CacheFolder } from './cache-folder.js';

export interface RecordPlace extends RecordLayout {
  start: number;
  /** Stands in for the file where that cannot be written, as in a read-only source. */
  memory?: Uint8Array;
}

const NAME = 'records';
/** Pages are mostly asked for in the order in which they lie, and one long read costs less than many short ones. */
const READ_AHEAD = 1 << 17;

export function sizeOf({ lengths }: RecordLayout, parts = lengths.length): number {
  let size = 0;
  for (let part = 0; part < parts; part++) size += lengths[part] as number;
  return size;
}

export class RecordFile {
  private descriptor: number | undefined;
  /** It holds the file from `held.start` to `held.end`. */
  private room: Buffer = Buffer.alloc(0);
  private held = { start: 0, end: 0 };
  /** A long page's search data is asked for once for each of its many pieces. */
  private lastRead: { place: RecordPlace; part: Part; bytes: Buffer } | undefined;

  constructor(
    private readonly cache: CacheFolder,
    private readonly name = NAME,
  ) {}

  private open(): number {
    try {
      this.descriptor ??= openSync(this.cache.prepare(this.name), 'a+');
    } catch {
      this.descriptor ??= openSync(this.cache.locate(this.name), 'r');
    }
    return this.descriptor;
  }

  /** Returns where the bytes now start. */
  append(bytes: Uint8Array): Pick<RecordPlace, 'start' | 'memory'> {
    try {
      const start = fstatSync(this.open()).size;
      if (writeSync(this.open(), bytes) === bytes.length) return { start };
    } catch {
      // They stay in memory.
    }
    return { start: 0, memory: new Uint8Array(bytes) };
  }

  /** The bytes hold only until the next read. Undefined if they are lost. */
  read(place: RecordPlace, part: Part): Buffer | undefined {
    if (this.lastRead?.place === place && this.lastRead.part === part) return this.lastRead.bytes;
    const bytes = this.bytesAt(place, sizeOf(place, part), place.lengths[part] as number);
    if (!bytes || crc32(bytes) !== place.checksums[part]) return undefined;
    this.lastRead = { place, part, bytes };
    return bytes;
  }

  private bytesAt({ start, memory }: RecordPlace, offset: number, length: number): Buffer | undefined {
    this.lastRead = undefined;
    if (memory) return Buffer.from(memory.buffer, memory.byteOffset + start + offset, length);
    const position = start + offset;
    const isHeld = position >= this.held.start && position + length <= this.held.end;
    if (!isHeld) this.fetch(position, length);
    if (position + length > this.held.end) return undefined;
    const at = position - this.held.start;
    return this.room.subarray(at, at + length);
  }

  private fetch(position: number, length: number): void {
    const isOnward = position >= this.held.start && position < this.held.end + READ_AHEAD / 2;
    const wanted = isOnward ? Math.max(length, READ_AHEAD) : length;
    this.room = withByteRoom(this.room, wanted);
    this.held = { start: position, end: position };
    try {
      this.held.end += readSync(this.open(), this.room, 0, wanted, position);
    } catch {
      // It counts as lost.
    }
  }

  /** Once most of the file is out of date, writes it anew with only `places`, and moves those. */
  compact(places: RecordPlace[]): void {
    const needed = places.reduce((sum, place) => sum + sizeOf(place), 0);
    const fresh = new RecordFile(this.cache, `${NAME}-new`);
    try {
      if (fstatSync(this.open()).size <= needed * 2) return;
      rmSync(this.cache.prepare(fresh.name), { force: true });
      fresh.open();
      const moved = places.map((place) => {
        const bytes = this.bytesAt(place, 0, sizeOf(place));
        return bytes && { memory: undefined, ...fresh.append(bytes) };
      });
      fresh.close();
      this.close();
      renameSync(this.cache.prepare(fresh.name), this.cache.prepare(this.name));
      places.forEach((place, at) => Object.assign(place, moved[at]));
    } catch {
      fresh.close();
    }
  }

  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
    this.held = { start: 0, end: 0 };
  }
}
