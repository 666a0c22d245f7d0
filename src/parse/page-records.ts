// A parsed page as one run of bytes: the form in which it leaves a worker and lies in the cache.
// The length of each part comes first, and then the parts.
import type { Problem } from '../problems/problems.js';
import type { Heading, Link, PageSummary, ParsedPage } from '../page/parsed-page.js';
import type { Properties } from '../settings/properties.js';
import { HeadedPage } from '../build/headed-page.js';

/** For Buffer.poolSize. Pages outgrow the default, and then each buffer costs an allocation of its own. */
export const LARGE_POOL_BYTES = 1 << 20;

/** The first two are JSON. Linking reads the first of every page, and the others are read when asked for. */
const [SUMMARY, PLACES, HTML, SEARCH_DATA, PART_COUNT] = [0, 1, 2, 3, 4];
const HEADER_BYTES = PART_COUNT * 4;

type Places = Pick<PageSummary, 'headings' | 'anchors'>;

export function encodeRecord(page: PageSummary, html: string, searchData: Uint8Array): Buffer {
  const { headings, anchors } = page;
  const summary = { ...page, headings: undefined, anchors: undefined };
  const texts = [JSON.stringify(summary), JSON.stringify({ headings, anchors }), html];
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

/** A record among others. It makes no view of its own, since a site's worth of those is slow to collect. */
export class PageRecord {
  constructor(
    private readonly memory: Buffer,
    private readonly start: number,
  ) {}

  /** Where a part starts, and so where the one before ends. */
  private offsetOf(part: number): number {
    let offset = this.start + HEADER_BYTES;
    for (let earlier = 0; earlier < part; earlier++)
      offset += this.memory.readUInt32LE(this.start + earlier * 4);
    return offset;
  }

  get end(): number {
    return this.offsetOf(PART_COUNT);
  }

  whole(): Buffer {
    return this.memory.subarray(this.start, this.end);
  }

  bytes(part: number): Buffer {
    return this.memory.subarray(this.offsetOf(part), this.offsetOf(part + 1));
  }

  json(part: number): unknown {
    return JSON.parse(this.memory.toString('utf8', this.offsetOf(part), this.offsetOf(part + 1)));
  }
}

class RecordedPage extends HeadedPage implements ParsedPage {
  readonly properties: Properties;
  readonly links: Link[];
  readonly problems: Problem[];
  private places: Places | undefined;

  constructor(private readonly record: PageRecord) {
    const summary = record.json(SUMMARY) as Omit<PageSummary, keyof Places>;
    super(summary, summary.hash);
    this.properties = summary.properties;
    this.links = summary.links;
    this.problems = summary.problems;
  }

  get headings(): Heading[] {
    return (this.places ??= this.record.json(PLACES) as Places).headings;
  }

  get anchors(): string[] {
    return (this.places ??= this.record.json(PLACES) as Places).anchors;
  }

  get html(): Buffer {
    return this.record.bytes(HTML);
  }

  get searchData(): Buffer {
    return this.record.bytes(SEARCH_DATA);
  }
}

export function decodeRecord(record: PageRecord): ParsedPage {
  return new RecordedPage(record);
}

/** The records that stand one after another. */
export function splitRecords(memory: Buffer): PageRecord[] {
  const records: PageRecord[] = [];
  for (let start = 0; start < memory.length;) {
    const record = new PageRecord(memory, start);
    records.push(record);
    start = record.end;
  }
  return records;
}
