// Parsed files, by content: their facts in memory, and their bodies on disk.
import { digest } from '../algorithms/digest.js';
import { Fingerprint } from '../algorithms/fingerprint.js';
import type { SourcePath } from '../names/paths.js';
import type { Facts } from '../page/parsed-page.js';
import {
  FACTS,
  HTML,
  SEARCH_DATA,
  type ParseOutcome,
  type Part,
  type Records,
} from '../parse/page-records.js';
import type { ParseRequest } from '../parse/parse-options.js';
import { parseFiles } from '../parse/parse-pool.js';
import { MustBuildAgain, type ProgressListener } from '../problems/problems.js';
import { contentHash, readBriefly, type SourceFile } from '../source/source-file.js';
import type { CacheFolder } from './cache-folder.js';
import { RecordFile, sizeOf, type RecordPlace } from './record-file.js';
import { readRecordList, writeRecordList, type ListedRecord } from './record-list.js';

/** Version 1.0 kept its pages in these files. */
const EARLIER_FORMAT = /^(?:pages|build)-/;

export interface StoredPage extends ParseOutcome, RecordPlace {
  /** The same object for as long as edits leave them equal. */
  facts: Facts;
}

/** One parse of each file, by its path. */
export interface ParsedTexts {
  page(path: SourcePath): StoredPage;
  /** Changes whenever anything that parsing makes of the file may. */
  keyOf(path: SourcePath): number;
  /** With a slot for each link. */
  html(path: SourcePath): string;
  /** It holds only until anything else is asked for. */
  searchData(path: SourcePath): Buffer;
}

type Entry = StoredPage & ListedRecord;

function idOf({ file, version }: ParseRequest): string {
  return version ? `${file.path}\0${version}` : file.path;
}

function hasSameContent(file: SourceFile, { hash }: Entry): boolean {
  try {
    return contentHash(readBriefly(file)) === hash;
  } catch {
    return false;
  }
}

export class PageStore {
  private readonly entries = new Map<string, Entry>();
  private readonly records: RecordFile;
  private isSaved = true;
  private isNew: boolean;
  /** Once one is found to be lost, the next update checks them all. */
  private hasLostBodies = false;

  constructor(private readonly cache: CacheFolder) {
    this.records = new RecordFile(cache);
    const listed = readRecordList(cache);
    this.isNew = !listed;
    for (const record of listed ?? []) {
      const factsJson = this.records.read(record, FACTS)?.toString();
      if (factsJson === undefined) continue;
      this.entries.set(record.id, Object.assign(record, { facts: JSON.parse(factsJson) as Facts }));
    }
    this.records.close();
  }

  /** The requests must have been given to `update`. */
  textsOf(requests: ParseRequest[]): ParsedTexts {
    const byPath = new Map<SourcePath, Entry | undefined>();
    for (const request of requests) byPath.set(request.file.path, this.entries.get(idOf(request)));
    const entryOf = (path: SourcePath): Entry => byPath.get(path) as Entry;
    const keyOf = (path: SourcePath): number => {
      const entry = byPath.get(path);
      return entry ? new Fingerprint().number(entry.hash).number(entry.optionsKey).value : 0;
    };
    return {
      page: entryOf,
      keyOf,
      html: (path) => this.partOf(entryOf(path), HTML).toString(),
      searchData: (path) => this.partOf(entryOf(path), SEARCH_DATA),
    };
  }

  /** Parses what is new or changed. */
  async update(
    requests: ParseRequest[],
    onProgress?: ProgressListener,
    onStored?: (batch: ParseRequest[]) => void,
  ): Promise<void> {
    const outdated = requests.filter((request) => !this.isCurrent(request));
    if (outdated.length === 0) return;
    let done = 0;
    onProgress?.({ label: 'Reading pages', done, total: outdated.length });
    await parseFiles(outdated, (batch, records) => {
      this.put(batch, records);
      onStored?.(batch);
      onProgress?.({ label: 'Reading pages', done: (done += batch.length), total: outdated.length });
    });
  }

  forgetAllBut(requests: ParseRequest[]): void {
    this.hasLostBodies = false;
    if (this.entries.size === requests.length) return;
    const present = new Set(requests.map(idOf));
    for (const id of this.entries.keys()) if (!present.has(id)) this.entries.delete(id);
    this.isSaved = false;
  }

  save(): void {
    if (!this.isSaved) {
      const entries = [...this.entries.values()].filter((entry) => !entry.mayPass);
      this.records.compact(entries);
      if (this.isNew) this.cache.deleteAllBut((name) => !EARLIER_FORMAT.test(name));
      writeRecordList(
        this.cache,
        entries.filter((entry) => !entry.memory),
      );
    }
    this.records.close();
    [this.isNew, this.isSaved] = [false, true];
  }

  private partOf(entry: Entry, part: Part): Buffer {
    const bytes = this.records.read(entry, part);
    if (bytes) return bytes;
    this.hasLostBodies = true;
    throw new MustBuildAgain('the cache has lost a page');
  }

  private hasBody(entry: Entry): boolean {
    return Boolean(this.records.read(entry, HTML) && this.records.read(entry, SEARCH_DATA));
  }

  private isCurrent(request: ParseRequest): boolean {
    const { file, options } = request;
    const entry = this.entries.get(idOf(request));
    if (!entry || entry.mayPass || entry.optionsKey !== digest(options)) return false;
    if (this.hasLostBodies && !this.hasBody(entry)) return false;
    if (entry.stamp === file.stamp) return true;
    if (!hasSameContent(file, entry)) return false;
    entry.stamp = file.stamp;
    this.isSaved = false;
    return true;
  }

  private put(requests: ParseRequest[], { bytes, files }: Records): void {
    const { start, memory } = this.records.append(bytes);
    const batch = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    let offset = 0;
    files.forEach(({ outcome: { hash, problems, mayPass }, lengths, checksums }, at) => {
      const request = requests[at] as ParseRequest;
      const earlier = this.entries.get(idOf(request));
      const json = batch.subarray(offset, offset + (lengths[FACTS] as number));
      const isSame = earlier && this.records.read(earlier, FACTS)?.equals(json);
      const entry: Entry = {
        id: idOf(request),
        hash,
        problems,
        facts: isSame ? earlier.facts : (JSON.parse(json.toString()) as Facts),
        stamp: request.file.stamp,
        optionsKey: digest(request.options),
        start: start + offset,
        lengths,
        checksums,
      };
      if (mayPass) entry.mayPass = mayPass;
      if (memory) entry.memory = memory;
      this.entries.set(entry.id, entry);
      offset += sizeOf(entry);
    });
    this.isSaved = false;
  }
}
