// The cache's file of parsed bodies, which are read one at a time instead of being kept in memory.
// It is only ever added to, or replaced whole. Every body has a checksum, so a kill, damage or another
// build writing at the same time can at worst lose one, and then its page is parsed again.
import { closeSync, fstatSync, openSync, readSync, renameSync, rmSync, writevSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import type { CacheFolder } from './cache-folder.js';

export interface BodyPlace {
  start: number;
  length: number;
  checksum: number;
  /** Until they are written, which in a read-only source is never. */
  bytes?: Buffer;
}

const NAME = 'bodies';
const BYTES_PER_WRITE = 1 << 20;

export class BodyFile {
  private descriptor: number | undefined;
  private unwritten: BodyPlace[] = [];
  private unwrittenBytes = 0;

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

  add(bytes: Buffer): BodyPlace {
    const place = { start: 0, length: bytes.length, checksum: crc32(bytes), bytes };
    this.unwritten.push(place);
    this.unwrittenBytes += bytes.length;
    if (this.unwrittenBytes >= BYTES_PER_WRITE) this.flush();
    return place;
  }

  /** Undefined if it is lost. */
  read({ start, length, checksum, bytes }: BodyPlace): Buffer | undefined {
    if (bytes) return bytes;
    try {
      const read = Buffer.allocUnsafe(length);
      return readSync(this.open(), read, 0, length, start) === length && crc32(read) === checksum
        ? read
        : undefined;
    } catch {
      return undefined;
    }
  }

  flush(): void {
    const [places, size] = [this.unwritten, this.unwrittenBytes];
    [this.unwritten, this.unwrittenBytes] = [[], 0];
    try {
      if (size === 0) return;
      let end = fstatSync(this.open()).size;
      if (
        writevSync(
          this.open(),
          places.map(({ bytes }) => bytes as Buffer),
        ) < size
      )
        return;
      for (const place of places) {
        [place.start, place.bytes] = [end, undefined];
        end += place.length;
      }
    } catch {
      // They stay in memory.
    }
  }

  /** Once most of the file is out of date, writes it anew with only `places`, and moves those. */
  compact(places: BodyPlace[]): void {
    const needed = places.reduce((sum, { length }) => sum + length, 0);
    const fresh = new BodyFile(this.cache, `${NAME}-new`);
    try {
      if (fstatSync(this.open()).size <= needed * 2) return;
      rmSync(this.cache.prepare(fresh.name), { force: true });
      fresh.open();
      const moved = places.map((place) => {
        const bytes = this.read(place);
        return bytes && fresh.add(bytes);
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
    this.flush();
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }
}
