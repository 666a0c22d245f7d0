// Parsed pages, in memory and in the cache. The cache is cut into shards, so that one edit reads and
// rewrites little.
import { readFileSync } from 'node:fs';
import { Fingerprint } from '../algorithms/fingerprint.js';
import { buildId } from '../disk/package-files.js';
import type { ProgressListener } from '../problems/problems.js';
import type { ParsedPage } from '../page/parsed-page.js';
import type { SourcePath } from '../names/paths.js';
import { contentHash, type SourceFile } from '../source/source-file.js';
import { lineOf, splitLine, type CacheFolder } from './cache-folder.js';
import { decodeRecord, splitRecords, type PageRecord } from '../parse/page-records.js';
import type { ParseOptions } from '../parse/parse-page.js';
import { parseFiles } from '../parse/parse-pool.js';

const SHARDS = 64;

interface Entry {
  stamp: number;
  shard: number;
  record: PageRecord;
  page: ParsedPage | undefined;
}

function shardOf(path: SourcePath): number {
  return new Fingerprint().text(path).value % SHARDS;
}

function pageOf(entry: Entry): ParsedPage {
  return (entry.page ??= decodeRecord(entry.record));
}

function hasSameContent(file: SourceFile, page: ParsedPage): boolean {
  try {
    return contentHash(readFileSync(file.location)) === page.hash;
  } catch {
    return false;
  }
}

export class PageStore {
  private readonly entries = new Map<SourcePath, Entry>();
  private readonly unloadedShards = new Set(Array(SHARDS).keys());
  private readonly changedShards = new Set<number>();
  private readonly purpose: string;

  constructor(
    private readonly cache: CacheFolder,
    private readonly options: ParseOptions,
  ) {
    this.purpose = `${buildId()} ${JSON.stringify(options)}`;
  }

  /** A shard is a line of JSON with each file's path and stamp, and then their records. */
  private addShard(shard: number, bytes: Buffer | undefined): void {
    if (!this.unloadedShards.delete(shard) || !bytes) return;
    const [files, records] = splitLine<[SourcePath, number][]>(bytes);
    splitRecords(records).forEach((record, at) => {
      const [path = '', stamp = 0] = files[at] ?? [];
      this.entries.set(path, { stamp, shard, record, page: undefined });
    });
  }

  private entryAt(path: SourcePath): Entry | undefined {
    if (this.unloadedShards.size > 0) {
      const shard = shardOf(path);
      if (this.unloadedShards.has(shard))
        this.addShard(shard, this.cache.read(`pages-${shard}`, this.purpose));
    }
    return this.entries.get(path);
  }

  /** The page as it was last parsed, which need not be as it is now. */
  latest(path: SourcePath): ParsedPage | undefined {
    const entry = this.entryAt(path);
    return entry && pageOf(entry);
  }

  private isCurrent(file: SourceFile): boolean {
    const entry = this.entryAt(file.path);
    // A file that could not be read has no hash, and is tried again.
    if (!entry || pageOf(entry).hash === 0) return false;
    if (entry.stamp === file.stamp) return true;
    if (!hasSameContent(file, pageOf(entry))) return false;
    entry.stamp = file.stamp;
    this.changedShards.add(entry.shard);
    return true;
  }

  /** Parses those that are new or changed. */
  async update(files: SourceFile[], onProgress?: ProgressListener): Promise<void> {
    const outdated = files.filter((file) => !this.isCurrent(file));
    let done = 0;
    onProgress?.({ label: 'Reading pages', done, total: outdated.length });
    await parseFiles(outdated, this.options, ({ path, stamp }, record) => {
      const shard = shardOf(path);
      this.entries.set(path, { stamp, shard, record, page: decodeRecord(record) });
      this.changedShards.add(shard);
      onProgress?.({ label: 'Reading pages', done: ++done, total: outdated.length });
    });
  }

  /** Brings all pages up to date, and forgets those that are gone. */
  async updateAll(files: SourceFile[], onProgress?: ProgressListener): Promise<Map<SourcePath, ParsedPage>> {
    const load = async (shard: number): Promise<void> =>
      this.addShard(shard, await this.cache.readLarge(`pages-${shard}`, this.purpose));
    await Promise.all(Array.from(this.unloadedShards, load));
    await this.update(files, onProgress);

    const pages = new Map<SourcePath, ParsedPage>();
    for (const { path } of files) pages.set(path, pageOf(this.entries.get(path) as Entry));
    if (pages.size < this.entries.size) {
      for (const [path, { shard }] of this.entries) {
        if (!pages.has(path) && this.entries.delete(path)) this.changedShards.add(shard);
      }
    }
    return pages;
  }

  save(): void {
    const shards = new Map(Array.from(this.changedShards, (shard) => [shard, [] as [SourcePath, Entry][]]));
    for (const pair of this.entries) shards.get(pair[1].shard)?.push(pair);
    for (const [shard, entries] of shards) {
      const list = lineOf(entries.map(([path, { stamp }]) => [path, stamp]));
      this.cache.write(`pages-${shard}`, this.purpose, [
        list,
        ...entries.map(([, entry]) => entry.record.whole()),
      ]);
    }
    this.changedShards.clear();
  }
}
