// Parsed files as bytes: the form in which they leave a worker and lie in the cache.
import { crc32 } from 'node:zlib';
import { ByteWriter } from '../algorithms/byte-writer.js';
import type { Facts } from '../page/parsed-page.js';
import type { Problem } from '../problems/problems.js';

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
  searchData: string;
}

/** The parts of a record, which stand one after another and are read one at a time. */
export const [FACTS, HTML, SEARCH_DATA] = [0, 1, 2] as const;
export type Part = typeof FACTS | typeof HTML | typeof SEARCH_DATA;

export interface RecordLayout {
  lengths: number[];
  checksums: number[];
}

export interface Records {
  bytes: Uint8Array;
  files: (RecordLayout & { outcome: ParseOutcome })[];
}

export class RecordWriter {
  private readonly bytes = new ByteWriter();
  private files: Records['files'] = [];

  add({ outcome, facts, html, searchData }: ParsedFile): void {
    const lengths = [0, 0, 0];
    const checksums = [JSON.stringify(facts), html, searchData].map((content, part) => {
      const start = this.bytes.length;
      this.bytes.write(content);
      lengths[part] = this.bytes.length - start;
      return crc32(this.bytes.bytesFrom(start));
    });
    this.files.push({ outcome, lengths, checksums });
  }

  /** All that was added since the last time. The bytes hold only until more is added. */
  take(): Records {
    const records = { bytes: this.bytes.take(), files: this.files };
    this.files = [];
    return records;
  }
}

export function readRecords({ bytes, files }: Records): Omit<ParsedFile, 'searchData'>[] {
  const all = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  let end = 0;
  return files.map(({ outcome, lengths }) => {
    const [facts, html] = lengths.map((length) => all.subarray(end, (end += length)));
    return { outcome, facts: JSON.parse(String(facts)) as Facts, html: String(html) };
  });
}
