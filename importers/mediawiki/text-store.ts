import { closeSync, mkdtempSync, openSync, readSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const MOST_BYTES_IN_MEMORY = 48_000_000;

/** Keeps the texts of a wiki's pages: in memory while they are few, and then in a temporary file. */
export class TextStore {
  private readonly memoryLimit: number;
  private inMemory = 0;
  private spill: { folder: string; descriptor: number; size: number } | undefined;
  private files: { folder: string; count: number } | undefined;

  constructor(memoryLimit = MOST_BYTES_IN_MEMORY) {
    this.memoryLimit = memoryLimit;
  }

  /** Returns the way to get the text back. */
  keep(text: string): () => string {
    const bytes = Buffer.from(text);
    if (this.inMemory + bytes.length > this.memoryLimit) return this.keepOnDisk(bytes);
    this.inMemory += bytes.length;
    return bytes.toString.bind(bytes, 'utf8');
  }

  /** For an upload. Returns its path, which lasts until the store is closed. */
  keepAsFile(bytes: Buffer): string {
    this.files ??= { folder: mkdtempSync(join(tmpdir(), 'ursa-uploads-')), count: 0 };
    const path = join(this.files.folder, String(this.files.count++));
    writeFileSync(path, bytes);
    return path;
  }

  close(): void {
    if (this.files) rmSync(this.files.folder, { recursive: true, force: true });
    this.files = undefined;
    if (!this.spill) return;
    closeSync(this.spill.descriptor);
    rmSync(this.spill.folder, { recursive: true, force: true });
    this.spill = undefined;
  }

  private keepOnDisk(bytes: Buffer): () => string {
    this.spill ??= openTemporaryFile();
    const { descriptor, size: position } = this.spill;
    const { length } = bytes;
    writeFileSync(descriptor, bytes);
    this.spill.size += length;
    return () => {
      const buffer = Buffer.allocUnsafe(length);
      readSync(descriptor, buffer, 0, length, position);
      return buffer.toString();
    };
  }
}

function openTemporaryFile(): { folder: string; descriptor: number; size: number } {
  const folder = mkdtempSync(join(tmpdir(), 'ursa-import-'));
  const descriptor = openSync(join(folder, 'texts'), 'a+');
  // Where an open file can be unlinked, not even a kill leaves it behind.
  if (process.platform !== 'win32') rmSync(folder, { recursive: true });
  return { folder, descriptor, size: 0 };
}
