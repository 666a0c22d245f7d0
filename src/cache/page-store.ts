// Parsed files, by content: their facts in memory, and their bodies on disk.
import { readFileSync } from 'node:fs';
import { digest } from '../algorithms/digest.js';
import { Fingerprint } from '../algorithms/fingerprint.js';
import { codeId } from '../disk/package-files.js';
import type { SourcePath } from '../names/paths.js';
import type { Facts } from '../page/parsed-page.js';
import { PageRecord, splitRecords, type ParseOutcome } from '../parse/page-records.js';
import type { ParseRequest } from '../parse/parse-options.js';
import { parseFiles } from '../parse/parse-pool.js';
import { MustBuildAgain, type ProgressListener } from '../problems/problems.js';
import { contentHash, type SourceFile } from '../source/source-file.js';
import { BodyFile, type BodyPlace } from './body-file.js';
import { lineOf, splitLine, type CacheFolder } from './cache-folder.js';

const NAME = 'facts';
/** Version 1.0 kept its pages in these files. */
const EARLIER_FORMAT = /^(?:pages|build)-/;

export interface StoredPage extends ParseOutcome {
  /** The same object for as long as edits leave them equal. */
  facts: Facts;
}

/** One parse of each file, by its path. */
export interface ParsedTexts {
  page(path: SourcePath): StoredPage;
  /** Changes whenever anything that parsing makes of the file may. */
  keyOf(path: SourcePath): number;
  record(path: SourcePath): PageRecord;
}

interface Entry extends StoredPage {
  stamp: number;
  optionsKey: number;
  /** The outcome and the facts as bytes. */
  summary: PageRecord;
  body: BodyPlace;
}

type Row = [
  id: string,
  stamp: number,
  optionsKey: number,
  summaryLength: number,
  ...body: [number, number, number],
];

function idOf({ file, version }: ParseRequest): string {
  return version ? `${file.path}\0${version}` : file.path;
}

function hasSameContent(file: SourceFile, { hash }: Entry): boolean {
  try {
    return contentHash(readFileSync(file.location)) === hash;
  } catch {
    return false;
  }
}

export class PageStore {
  private readonly entries = new Map<string, Entry>();
  private readonly bodies: BodyFile;
  private isSaved = true;
  private isNew: boolean;
  /** Once one is found to be lost, the next update checks them all. */
  private hasLostBodies = false;

  constructor(private readonly cache: CacheFolder) {
    this.bodies = new BodyFile(cache);
    const bytes = cache.read(NAME, codeId());
    this.isNew = !bytes;
    if (!bytes) return;
    const [rows, rest] = splitLine<Row[]>(bytes);
    const summaries = splitRecords(
      rest,
      rows.map((row) => row[3]),
    );
    rows.forEach(([id, stamp, optionsKey, , start, length, checksum], at) => {
      const summary = summaries[at] as PageRecord;
      const { hash, problems } = summary.outcome();
      const body = { start, length, checksum };
      this.entries.set(id, { hash, problems, facts: summary.facts(), stamp, optionsKey, summary, body });
    });
  }

  /** The requests must have been given to `update`. */
  textsOf(requests: ReadonlyMap<SourcePath, ParseRequest>): ParsedTexts {
    const entryOf = (path: SourcePath): Entry =>
      this.entries.get(idOf(requests.get(path) as ParseRequest)) as Entry;
    const keyOf = (path: SourcePath): number => {
      const entry = requests.has(path) && entryOf(path);
      return entry ? new Fingerprint().number(entry.hash).number(entry.optionsKey).value : 0;
    };
    return { page: entryOf, keyOf, record: (path) => this.recordOf(entryOf(path)) };
  }

  /** Parses what is new or changed. */
  async update(requests: ParseRequest[], onProgress?: ProgressListener): Promise<void> {
    const outdated = requests.filter((request) => !this.isCurrent(request));
    if (outdated.length === 0) return;
    let done = 0;
    onProgress?.({ label: 'Reading pages', done, total: outdated.length });
    await parseFiles(outdated, (request, record) => {
      this.put(request, record);
      onProgress?.({ label: 'Reading pages', done: ++done, total: outdated.length });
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
    const entries = [...this.entries].filter(([, entry]) => !entry.mayPass);
    this.bodies.flush();
    if (!this.isSaved) this.bodies.compact(entries.map(([, entry]) => entry.body));
    this.bodies.close();
    if (this.isSaved) return;
    if (this.isNew) this.cache.deleteAllBut((name) => !EARLIER_FORMAT.test(name));
    this.isNew = false;
    const rows = entries.map(([id, { stamp, optionsKey, summary, body }]): Row => {
      return [id, stamp, optionsKey, summary.bytes.length, body.start, body.length, body.checksum];
    });
    this.cache.write(NAME, codeId(), [lineOf(rows), ...entries.map(([, entry]) => entry.summary.bytes)]);
    this.isSaved = true;
  }

  private recordOf({ body }: Entry): PageRecord {
    const bytes = this.bodies.read(body);
    if (bytes) return new PageRecord(bytes);
    this.hasLostBodies = true;
    throw new MustBuildAgain('the cache has lost a page');
  }

  private isCurrent(request: ParseRequest): boolean {
    const { file, options } = request;
    const entry = this.entries.get(idOf(request));
    if (!entry || entry.mayPass || entry.optionsKey !== digest(options)) return false;
    if (this.hasLostBodies && !this.bodies.read(entry.body)) return false;
    if (entry.stamp === file.stamp) return true;
    if (!hasSameContent(file, entry)) return false;
    entry.stamp = file.stamp;
    this.isSaved = false;
    return true;
  }

  private put(request: ParseRequest, record: PageRecord): void {
    const { file, options } = request;
    const earlier = this.entries.get(idOf(request));
    // A copy, so that the memory which holds the body can be freed.
    const summary = new PageRecord(Buffer.from(record.withoutBody()));
    const { hash, problems, mayPass } = summary.outcome();
    const facts = earlier?.summary.hasSameFacts(summary) ? earlier.facts : summary.facts();
    const body = this.bodies.add(record.bytes);
    this.entries.set(idOf(request), {
      hash,
      problems,
      mayPass,
      facts,
      stamp: file.stamp,
      optionsKey: digest(options),
      summary,
      body,
    });
    this.isSaved = false;
  }
}
