// What imports wrote into a folder, by digest. A file that matches none of its digests is the user's work.
import { createHash } from 'node:crypto';
import {
  appendFileSync,
  closeSync,
  existsSync,
  lstatSync,
  openSync,
  readFileSync,
  readSync,
  rmSync,
} from 'node:fs';
import { join } from 'node:path';
import { compareText } from '../../src/algorithms/compare-text.js';
import { REPORT_FILE } from './report.js';

/** Stands while an import runs. After its version, it lists each file before that is written. */
export const UNFINISHED_FILE = '.import/unfinished';

const DIGEST_LENGTH = 32;
const JOURNAL_LINE = /^([\da-f]{32}) (.+)$/gm;
const chunk = Buffer.allocUnsafe(1 << 18);

export function digestOf(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex').slice(0, DIGEST_LENGTH);
}

/** Reads the file in pieces, since an upload may not fit in memory. */
export function digestOfFile(path: string | Buffer): string {
  const hash = createHash('sha256');
  const descriptor = openSync(path, 'r');
  try {
    for (let length; (length = readSync(descriptor, chunk)) > 0;) hash.update(chunk.subarray(0, length));
  } finally {
    closeSync(descriptor);
  }
  return hash.digest('hex').slice(0, DIGEST_LENGTH);
}

/** Undefined where nothing is there. A link or a folder has a digest that no file has. */
export function digestAt(path: string): string | undefined {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  return stats && (stats.isFile() ? digestOfFile(path) : '');
}

/** Early reports have none, and every file then counts as the user's. */
function savedDigests(path: string): [string, string][] {
  try {
    const { digests } = JSON.parse(readFileSync(path, 'utf8')) as { digests?: Record<string, string> };
    return Object.entries(digests ?? {});
  } catch {
    return [];
  }
}

export class Ledger {
  private readonly root: string;
  /** More than one digest only after a run that was killed. The last is the latest. */
  private readonly digests = new Map<string, string[]>();

  constructor(root: string) {
    this.root = root;
    for (const [file, digest] of savedDigests(join(root, REPORT_FILE))) this.add(file, digest);
    const journal = join(root, UNFINISHED_FILE);
    const lines = existsSync(journal) ? readFileSync(journal, 'utf8') : '';
    for (const [, digest = '', file = ''] of lines.matchAll(JOURNAL_LINE)) this.add(file, digest);
  }

  get files(): string[] {
    return [...this.digests.keys()];
  }

  has(file: string, digest?: string): boolean {
    const known = this.digests.get(file);
    return known !== undefined && (digest === undefined || known.includes(digest));
  }

  /** Call it before the first change to the folder. */
  begin(): void {
    const journal = join(this.root, UNFINISHED_FILE);
    // A kill may have cut the last line.
    appendFileSync(journal, existsSync(journal) ? '\n' : 'version 1\n');
  }

  /** Call it before the file is written, so that the run after a kill knows the file as ours. */
  announce(file: string, digest: string): void {
    appendFileSync(join(this.root, UNFINISHED_FILE), `${digest} ${file}\n`);
    this.add(file, digest);
  }

  settle(file: string, digest: string): void {
    this.digests.set(file, [digest]);
  }

  forget(file: string): void {
    this.digests.delete(file);
  }

  /** As the report keeps them. */
  latest(): Record<string, string> {
    const files = this.files.sort(compareText);
    return Object.fromEntries(files.map((file) => [file, this.digests.get(file)?.at(-1) ?? '']));
  }

  /** Call it once the report is written. */
  end(): void {
    rmSync(join(this.root, UNFINISHED_FILE), { force: true });
  }

  private add(file: string, digest: string): void {
    this.digests.set(file, [...(this.digests.get(file) ?? []), digest]);
  }
}
