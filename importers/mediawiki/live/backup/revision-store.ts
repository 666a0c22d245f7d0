// Finds revisions, as XML, in the last export and among those fetched since. Only their places are in memory.
import { closeSync, existsSync, openSync, truncateSync, writeFileSync } from 'node:fs';
import { REVISION_END, REVISION_START, revisionKey } from './export-xml.js';
import { linesOf, readSpan, type ByteRange } from './line-file.js';

/** No line of a page's text starts so, since its `<` is escaped. */
const FACT = /^( {4}| {6})<(id|timestamp|sha1)>([^<]*)</;
const LONGEST_FACT = 80;

interface Place extends ByteRange {
  descriptor: number;
}

export class RevisionStore {
  private readonly places = new Map<number, Place>();
  /** By page id: the keys of its revisions in the last export, in order. */
  private readonly exported = new Map<number, number[]>();
  private readonly descriptors: number[] = [];
  private readonly spool: number;
  private spoolSize = 0;

  constructor(exportFile: string, spoolFile: string) {
    if (existsSync(exportFile)) this.index(this.open(exportFile, 'r'));
    this.spool = this.open(spoolFile, 'a+');
    this.spoolSize = this.index(this.spool);
    // A kill may have left half a revision.
    truncateSync(spoolFile, this.spoolSize);
  }

  has(key: number): boolean {
    return this.places.has(key);
  }

  exportedKeys(pageId: number): readonly number[] {
    return this.exported.get(pageId) ?? [];
  }

  add(key: number, xml: string): void {
    const bytes = Buffer.from(xml);
    writeFileSync(this.spool, bytes);
    this.places.set(key, { descriptor: this.spool, start: this.spoolSize, length: bytes.length });
    this.spoolSize += bytes.length;
  }

  xml(key: number): Buffer | undefined {
    const place = this.places.get(key);
    return place && readSpan(place.descriptor, place);
  }

  close(): void {
    for (const descriptor of this.descriptors.splice(0)) closeSync(descriptor);
  }

  private open(path: string, mode: string): number {
    const descriptor = openSync(path, mode);
    this.descriptors.push(descriptor);
    return descriptor;
  }

  /** Returns where the last whole revision ends. */
  private index(descriptor: number): number {
    let facts: Record<string, string> = {};
    let keysOfPage: number[] | undefined;
    let [revisionStart, end] = [0, 0];
    for (const { bytes, start } of linesOf(descriptor)) {
      const line = bytes.toString('latin1', 0, LONGEST_FACT);
      const [, indent, name, value = ''] = FACT.exec(line) ?? [];
      if (name === 'id' && indent?.length === 4) this.exported.set(Number(value), (keysOfPage = []));
      else if (name) facts[name] = value;
      else if (line === REVISION_START) [facts, revisionStart] = [{}, start];
      else if (line === REVISION_END) {
        end = start + bytes.length + 1;
        const key = revisionKey(facts.id ?? '', facts.timestamp ?? '', facts.sha1 ?? '');
        this.places.set(key, { descriptor, start: revisionStart, length: end - revisionStart });
        keysOfPage?.push(key);
      }
    }
    return end;
  }
}
