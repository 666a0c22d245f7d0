// A parsed file as one run of bytes: the form in which it leaves a worker and lies in the cache.
// The length of each part comes first, and then the parts.
import type { Facts } from '../page/parsed-page.js';
import type { Problem } from '../problems/problems.js';

/** For Buffer.poolSize. Pages outgrow the default, and then each buffer costs an allocation of its own. */
export const LARGE_POOL_BYTES = 1 << 20;

const [OUTCOME, FACTS, HTML, SEARCH_DATA, PART_COUNT] = [0, 1, 2, 3, 4];
const HEADER_BYTES = PART_COUNT * 4;

export interface ParseOutcome {
  /** Of the file's bytes. */
  hash: number;
  problems: Problem[];
  /** The fault lay outside the file, as a missing package does, so the next build must try again. */
  mayPass?: true;
}

export function encodeRecord(
  outcome: ParseOutcome,
  facts: Facts,
  html: string,
  searchData: Uint8Array,
): Buffer {
  const texts = [JSON.stringify(outcome), JSON.stringify(facts), html];
  const size = texts.reduce((sum, text) => sum + Buffer.byteLength(text), HEADER_BYTES + searchData.length);
  const record = Buffer.allocUnsafe(size);
  let end = HEADER_BYTES;
  texts.forEach((text, part) => {
    const length = record.write(text, end);
    record.writeUInt32LE(length, part * 4);
    end += length;
  });
  record.writeUInt32LE(searchData.length, SEARCH_DATA * 4);
  record.set(searchData, end);
  return record;
}

export class PageRecord {
  constructor(readonly bytes: Buffer) {}

  /** Where a part starts, and so where the one before ends. */
  private offsetOf(part: number): number {
    let offset = HEADER_BYTES;
    for (let earlier = 0; earlier < part; earlier++) offset += this.bytes.readUInt32LE(earlier * 4);
    return offset;
  }

  private text(part: number): string {
    return this.bytes.toString('utf8', this.offsetOf(part), this.offsetOf(part + 1));
  }

  /** The record up to its body. It still gives the outcome and the facts. */
  withoutBody(): Buffer {
    return this.bytes.subarray(0, this.offsetOf(HTML));
  }

  outcome(): ParseOutcome {
    return JSON.parse(this.text(OUTCOME)) as ParseOutcome;
  }

  facts(): Facts {
    return JSON.parse(this.text(FACTS)) as Facts;
  }

  hasSameFacts(other: PageRecord): boolean {
    return this.text(FACTS) === other.text(FACTS);
  }

  /** With a slot for each link. */
  html(): string {
    return this.text(HTML);
  }

  searchData(): Buffer {
    return this.bytes.subarray(this.offsetOf(SEARCH_DATA), this.offsetOf(PART_COUNT));
  }
}

/** The records that stand one after another. */
export function splitRecords(memory: Buffer, lengths: number[]): PageRecord[] {
  let end = 0;
  return lengths.map((length) => new PageRecord(memory.subarray(end, (end += length))));
}
