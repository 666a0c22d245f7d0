// What search needs of one page, as bytes that are made in the parse stage and cached with the page.
// 32-bit numbers come first: each field's length, the size of the word entries, the number of parts, and
// each part's end and checksum. The entries follow, and then each part's sections as JSON.
import { crc32 } from 'node:zlib';
import { ByteWriter } from '../algorithms/byte-writer.js';
import { sectionHeadings, type Facts } from '../page/parsed-page.js';
import { FIELDS } from './format.js';
import { packIntoParts, splitAtHeadings } from './sections.js';
import { WordCounter } from './word-counter.js';

const ENTRIES_SIZE = FIELDS.length;
const PART_COUNT = ENTRIES_SIZE + 1;
const FIRST_PART = PART_COUNT + 1;

const counter = new WordCounter();
const writer = new ByteWriter();

/**
 * The bytes hold only until the next call. The title is left to the index, since it may come from the name
 * of the file or its folder.
 */
export function encodeSearchData(page: Facts, text: string): Buffer {
  const { openingHeading, settings, tags, inlineTags } = page;
  counter.clear();
  const sections = splitAtHeadings(text, sectionHeadings(page));
  const parts = packIntoParts(sections, (heading, piece, part) => {
    counter.add(heading, 'heading', part);
    counter.add(piece, 'body', part);
  });

  if (settings.title && settings.title !== openingHeading) counter.add(openingHeading ?? '', 'heading');
  for (const alias of settings.aliases) counter.add(alias, 'alias');
  for (const tag of new Set([...tags, ...inlineTags])) counter.add(tag, 'tag');

  const entries = counter.entries();
  const numbers = [...counter.lengths, entries.length, parts.length];
  writer.write('\0'.repeat((FIRST_PART + parts.length * 2) * 4));
  writer.write(entries);
  const partsStart = writer.length;
  for (const part of parts) {
    const start = writer.length;
    writer.write(JSON.stringify(part));
    numbers.push(writer.length - partsStart, crc32(writer.bytesFrom(start)));
  }
  const bytes = writer.take();
  numbers.forEach((number, at) => bytes.writeUInt32LE(number, at * 4));
  return bytes;
}

export interface StoredPart {
  size: number;
  checksum: number;
}

export class SearchData {
  private readonly entriesStart: number;
  private readonly entriesEnd: number;

  constructor(private readonly bytes: Buffer) {
    this.entriesStart = (FIRST_PART + this.number(PART_COUNT) * 2) * 4;
    this.entriesEnd = this.entriesStart + this.number(ENTRIES_SIZE);
  }

  fieldLength(field: number): number {
    return this.number(field);
  }

  entries(): Buffer {
    return this.bytes.subarray(this.entriesStart, this.entriesEnd);
  }

  parts(): StoredPart[] {
    return Array.from({ length: this.number(PART_COUNT) }, (_, part) => ({
      size: this.startOf(part + 1) - this.startOf(part),
      checksum: this.number(FIRST_PART + part * 2 + 1),
    }));
  }

  /** As JSON. */
  sectionsOf(part: number): string {
    return this.bytes.toString('utf8', this.startOf(part), this.startOf(part + 1));
  }

  private startOf(part: number): number {
    return this.entriesEnd + (part === 0 ? 0 : this.number(FIRST_PART + (part - 1) * 2));
  }

  private number(at: number): number {
    return this.bytes.readUInt32LE(at * 4);
  }
}
