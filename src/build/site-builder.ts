// Runs builds of one site: takes the lock, decides how much must be looked at again, and keeps the cache.
import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { acquireLock } from '../disk/process-lock.js';
import { describeError, errorCode, formatProblem, Refusal, type Problem } from '../problems/problems.js';
import type { OutputPath } from '../names/paths.js';
import { MANIFEST_NAME } from '../source/scan.js';
import type { SourceFile } from '../source/source-file.js';
import { BuildLog, type LastBuild } from './build-log.js';
import { CacheFolder } from './cache-folder.js';
import { readInputs, refreshPages, type Inputs } from './inputs.js';
import { LostPage } from './lost-page.js';
import type { GenerateResult } from './options.js';
import { OutputFolder } from '../output/output-folder.js';
import { cleanOutput } from '../output/clean.js';
import { LOCK_NAME, surveyOutput } from '../output/output-survey.js';
import type { Pipeline, WrittenPages } from './pipeline.js';
import type { BuildSettings } from './settings.js';

export interface BuildRequest {
  /** Real locations of all that changed since the last build. Without it, everything is looked at. */
  changed?: string[];
  /** Called once the pages are on disk, before the search data and the cache are. */
  onPagesWritten?: (result: GenerateResult) => void | Promise<void>;
  /** Aborted when another build is sure to follow, which is then left to write the search data. */
  superseded?: AbortSignal;
  /** No later build will follow, so the site is taken up from the cache and left there. */
  isOnlyBuild?: boolean;
}

interface Build {
  inputs: Inputs;
  folder: OutputFolder;
  pages: WrittenPages;
}

const LOCK_PATIENCE_MS = 120_000;
const NOTICEABLE_WAIT_MS = 40;

function inReadingOrder(problems: Problem[]): Problem[] {
  const distinct = [...new Map(problems.map((problem) => [formatProblem(problem), problem])).values()];
  return distinct.sort(
    (a, b) => Number(a.file > b.file) - Number(a.file < b.file) || (a.line ?? 0) - (b.line ?? 0),
  );
}

export class SiteBuilder {
  private readonly cache: CacheFolder;
  private readonly log: BuildLog;
  private mustClean: boolean;
  private trashed: GenerateResult['trashed'];
  private pipeline: Pipeline | undefined;
  private latest: Build | undefined;
  private latestIsSound = false;
  private indexedSite: WrittenPages['site'] | undefined;

  constructor(readonly settings: BuildSettings) {
    this.cache = new CacheFolder(settings.source);
    this.log = new BuildLog(this.cache, settings);
    this.mustClean = settings.clean;
  }

  /** The files and folders that a build reads. */
  inputs(): string[] {
    const { source, meta, template, templateFolder } = this.settings;
    const probed = [...(this.latest?.pages.templates.probed ?? [])].filter(([, stamp]) => stamp !== 0);
    const others = [...(this.latest?.inputs.listFiles ?? []), ...probed.map(([location]) => location)];
    return [source, meta, template, templateFolder, ...others].filter((path) => path !== undefined);
  }

  /** The output that a decoded path from the site's root reaches, by the rules for links. */
  resolveUrlPath(path: string): OutputPath | undefined {
    const trimmed = path.normalize('NFC').replace(/^\/+|\/+$/g, '');
    return this.latest?.pages.site.resolver.findPath(trimmed, path.endsWith('/'))?.output;
  }

  /** Throws a Refusal where nothing could be done. Builds of one builder must not overlap. */
  async build(request: BuildRequest = {}): Promise<GenerateResult> {
    const { latest } = this;
    const isIntact = this.latestIsSound && existsSync(join(this.settings.output, MANIFEST_NAME));
    this.latestIsSound = false;
    const edited = isIntact && latest && request.changed && refreshPages(latest.inputs, request.changed);
    const known = latest && edited ? { ...latest, edited } : undefined;
    // Reading comes first, so that a refused filter leaves no trace.
    let inputs = known?.inputs ?? readInputs(this.settings);

    const askedAt = Date.now();
    const release = await this.lockOutput();
    try {
      if (known) return await this.buildFromMemory(known, known.edited, request);
      // While another build held the lock, the source may have moved on.
      if (Date.now() - askedAt > NOTICEABLE_WAIT_MS) inputs = readInputs(this.settings);
      return await this.buildFromDisk(inputs, request);
    } finally {
      release();
    }
  }

  private async lockOutput(): Promise<() => void> {
    const { output } = this.settings;
    try {
      mkdirSync(output, { recursive: true });
      return await acquireLock(join(output, LOCK_NAME), output, LOCK_PATIENCE_MS);
    } catch (error) {
      if (error instanceof Refusal) throw error;
      throw new Refusal(`${output}: the output folder cannot be written: ${describeError(error)}.`);
    }
  }

  private async loadPipeline(): Promise<Pipeline> {
    return (this.pipeline ??= new (await import('./pipeline.js')).Pipeline(this.settings, this.cache));
  }

  private async buildFromMemory(
    last: Build,
    edited: SourceFile[],
    request: BuildRequest,
  ): Promise<GenerateResult> {
    const { inputs, folder } = last;
    const pipeline = await this.loadPipeline();
    const amended = last.pages.isSettled && (await pipeline.writeEdits(inputs, edited, last.pages, folder));
    const pages = amended || (await pipeline.writePages(inputs, folder));
    return (await this.finish({ inputs, folder, pages }, request)).result;
  }

  private async buildFromDisk(inputs: Inputs, request: BuildRequest): Promise<GenerateResult> {
    const { output } = this.settings;
    if (this.mustClean) {
      const records = new Map(this.log.readFolderState()?.records);
      this.trashed = cleanOutput(output, this.settings.source, (path) => records.get(path)?.[1]);
      this.cache.delete();
      this.mustClean = false;
    }
    const remembered = this.latest?.folder.state() ?? this.log.readFolderState();
    const folder = new OutputFolder(output, surveyOutput(output), remembered);
    const last = request.isOnlyBuild && folder.isAsLeft ? this.log.readLastBuild(inputs) : undefined;
    if (last?.edited.length === 0) return last.result;
    const resumed = last && (await this.resume(last, inputs, folder, request));
    if (resumed) return resumed;

    const pipeline = await this.loadPipeline();
    const pages = await pipeline.writePages(inputs, folder);
    const { result, isSettled } = await this.finish({ inputs, folder, pages }, request);
    if (request.isOnlyBuild && isSettled)
      this.log.writeLastBuild(inputs, [...pages.templates.probed], result, pipeline.storedSite(pages));
    return result;
  }

  /** Undefined where a full build is needed. Whatever this wrote by then, that one puts right. */
  private async resume(
    last: LastBuild,
    inputs: Inputs,
    folder: OutputFolder,
    request: BuildRequest,
  ): Promise<GenerateResult | undefined> {
    const pipeline = await this.loadPipeline();
    try {
      const pages = await pipeline.writeEdits(inputs, last.edited, last.site(), folder);
      if (!pages) return undefined;
      const { result, isSettled } = await this.finish({ inputs, folder, pages }, request);
      if (isSettled) this.log.writeLastBuild(inputs, last.otherInputs, result, pipeline.storedSite(pages));
      return result;
    } catch (error) {
      if (error instanceof LostPage) return undefined;
      throw error;
    }
  }

  /** Once the pages are written: the search data, and the cache. */
  private async finish(
    build: Build,
    request: BuildRequest,
  ): Promise<{ result: GenerateResult; isSettled: boolean }> {
    const { folder, pages } = (this.latest = build);
    const pipeline = await this.loadPipeline();
    const resultWith = (problems: Problem[]): GenerateResult => ({
      output: this.settings.output,
      pages: pages.site.pages.length,
      ...folder.changesSoFar(),
      ...(this.trashed && { trashed: this.trashed }),
      problems: inReadingOrder(problems),
    });
    await request.onPagesWritten?.(resultWith(pages.problems));

    // An index that may still hold a page which is now private is never left for a later build to replace.
    const superseded = pages.site === this.indexedSite ? request.superseded : undefined;
    const searchProblems = await pipeline.writeSearch(pages, folder, superseded).catch((error) => {
      if (superseded?.aborted && errorCode(error) === 'ABORT_ERR') return [];
      throw error;
    });
    const result = resultWith([...pages.problems, ...searchProblems]);
    folder.finish();
    this.trashed = undefined;
    this.indexedSite = pages.site;
    this.latestIsSound = true;
    pipeline.save();
    this.log.writeFolderState(folder.state());
    return { result, isSettled: pages.isSettled && searchProblems.length === 0 };
  }
}
