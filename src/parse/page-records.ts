// Parsed files as bytes: the form in which they leave a worker and lie in the cache.
import { crc32 } from 'node:zlib';
import type { Facts } from '../page/parsed-page.js';
import type { Problem } from '../problems/problems.js';
import { withByteRoom } from '../search/word-table.js';

export interface ParseOutcome {
  /** Of the file's bytes. */
  hash: number;
  problems: Problem[];
  /** The fault lay outside the file, as a missing package does, so the next build must try again. */
  mayPass?: true;
}

export interface ParsedFile {
  outcome: ParseOutcome;
  facts: Facts;
  /** With a slot for each link. */
  html: string;
  searchData: Uint8Array;
}

/** The parts of a record, which stand one after another and are read one at a time. */
export const [FACTS, HTML, SEARCH_DATA] = [0, 1, 2] as const;
export type Part = typeof FACTS | typeof HTML | typeof SEARCH_DATA;

export interface RecordLayout {
  lengths: number[];
  checksums: number[];
}

export interface Records {
  bytes: Uint8Array<ArrayBuffer>;
  files: (ParseOutcome & RecordLayout)[];
}

const MOST_BYTES_PER_CHARACTER = 3;

/** One for each thread. It uses its memory again and again, since fresh memory is slow to touch. */
export class RecordWriter {
  private bytes: Buffer = Buffer.allocUnsafeSlow(1 << 16);
  private end = 0;
  private files: Records['files'] = [];

  add({ outcome, facts, html, searchData }: ParsedFile): void {
    const parts = [JSON.stringify(facts), html, searchData];
    const layout: RecordLayout = { lengths: [], checksums: [] };
    for (const part of parts) {
      const start = this.end;
      this.append(part);
      layout.lengths.push(this.end - start);
      layout.checksums.push(crc32(this.bytes.subarray(start, this.end)));
    }
    this.files.push({ ...outcome, ...layout });
  }

  /** All that was added since the last time. The bytes hold only until more is added. */
  take(): Records {
    const records = { bytes: this.bytes.subarray(0, this.end) as Records['bytes'], files: this.files };
    [this.end, this.files] = [0, []];
    return records;
  }

  private append(part: string | Uint8Array): void {
    this.bytes = withByteRoom(this.bytes, this.end + part.length * MOST_BYTES_PER_CHARACTER);
    if (typeof part === 'string') {
      this.end += this.bytes.write(part, this.end);
    } else {
      this.bytes.set(part, this.end);
      this.end += part.length;
    }
  }
}
