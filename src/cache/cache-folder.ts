// <source>/.ursa. All of it can be made again, so whatever cannot be read or written is done without.
import {
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
  writevSync,
} from 'node:fs';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { crc32 } from 'node:zlib';
import { replaceFile } from '../disk/replace-file.js';

const FORMAT = 'ursa-cache 1';

/** Readers' browsers remember keys that were made with it, so --clean keeps it. */
export const SALT_NAME = 'salt';

export class CacheFolder {
  private readonly folder: string;
  /** It should have been deleted but could not be. */
  private isDisowned = false;

  constructor(
    readonly source: string,
    private readonly options: { isReadOnly?: boolean } = {},
  ) {
    this.folder = join(source, '.ursa');
  }

  /** Undefined unless the file is whole and was written for the same `purpose`. */
  read(name: string, purpose: string): Buffer | undefined {
    if (this.isDisowned) return undefined;
    try {
      return contentOf(readFileSync(join(this.folder, name)), purpose);
    } catch {
      return undefined;
    }
  }

  readJson<Value>(name: string, purpose: string): Value | undefined {
    const content = this.read(name, purpose);
    return content && (JSON.parse(content.toString()) as Value);
  }

  /** For typed arrays and maps. `purpose` must name the version of Node, whose format this is. */
  readValue<Value>(name: string, purpose: string): Value | undefined {
    const content = this.read(name, purpose);
    return content && (deserialize(content) as Value);
  }

  /** The location of a file that is to be written. Throws where it cannot be. */
  prepare(name: string): string {
    if (this.options.isReadOnly) throw new Error('The cache is read-only.');
    const ignoreFile = join(this.folder, '.gitignore');
    if (!existsSync(ignoreFile)) {
      mkdirSync(this.folder, { recursive: true });
      writeFileSync(ignoreFile, '*\n');
    }
    return join(this.folder, name);
  }

  locate(name: string): string {
    return join(this.folder, name);
  }

  write(name: string, purpose: string, pieces: Uint8Array[]): void {
    try {
      replaceFile(this.prepare(name), (path) => {
        const file = openSync(path, 'w');
        try {
          // Should the write fall short, the header's length and checksum tell.
          writevSync(file, [Buffer.from(headerFor(purpose, pieces)), ...pieces]);
        } finally {
          closeSync(file);
        }
      });
    } catch {
      // A read-only source is built in full each time.
    }
  }

  writeJson(name: string, purpose: string, value: unknown): void {
    this.write(name, purpose, [Buffer.from(JSON.stringify(value))]);
  }

  writeValue(name: string, purpose: string, value: unknown): void {
    this.write(name, purpose, [serialize(value)]);
  }

  /** For a file that has a format of its own. */
  writePlain(name: string, text: string): void {
    try {
      replaceFile(this.prepare(name), text);
    } catch {
      // As above.
    }
  }

  deleteAllBut(isKept: (name: string) => boolean): void {
    try {
      const names = existsSync(this.folder) ? readdirSync(this.folder) : [];
      for (const name of names)
        if (!isKept(name)) rmSync(this.locate(name), { recursive: true, force: true });
    } catch {
      this.isDisowned = true;
    }
  }
}

function contentOf(bytes: Buffer, purpose: string): Buffer | undefined {
  const start = bytes.indexOf('\n') + 1;
  const content = bytes.subarray(start);
  return bytes.toString('utf8', 0, start) === headerFor(purpose, [content]) ? content : undefined;
}

function headerFor(purpose: string, pieces: Uint8Array[]): string {
  const length = pieces.reduce((sum, piece) => sum + piece.length, 0);
  const checksum = pieces.reduce((soFar, piece) => crc32(piece, soFar), 0);
  return `${FORMAT} ${purpose} ${length} ${checksum}\n`;
}
