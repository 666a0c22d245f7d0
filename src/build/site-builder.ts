// Runs builds of one site: takes the lock, reads the inputs and the output folder, and keeps the cache.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { CacheFolder, SALT_NAME } from '../cache/cache-folder.js';
import type { Background } from '../cache/picture-store.js';
import { acquireLock } from '../disk/process-lock.js';
import type { OutputPath } from '../names/paths.js';
import { OutputFolder } from '../output/output-folder.js';
import { cleanOutput } from '../output/clean.js';
import { HandEdits } from '../output/hand-edits.js';
import { LOCK_NAME, surveyOutput } from '../output/output-survey.js';
import { LAST_BUILD_PREFIX } from '../privacy/last-builds.js';
import { describeError, errorCode, MustBuildAgain, Refusal, type Problem } from '../problems/problems.js';
import { summarizeProblems } from '../problems/summarize.js';
import { BuildLog, keyOfInputs, repeatedResult, settledBuild } from './build-log.js';
import { findExposedPages } from './exposure.js';
import { readInputs, refreshPages, type Inputs } from './inputs.js';
import type { GenerateResult } from './options.js';
import type { Pipeline } from './pipeline.js';
import type { BuildSettings } from './settings.js';
import { probedFiles } from './probes.js';
import type { SitePlan } from './site-plan.js';

export interface BuildRequest {
  /** Real locations of all that changed since the last build. Without it, everything is looked at. */
  changed?: string[];
  /** Called once the pages are on disk, before the search data and the cache are. */
  onPagesWritten?: (result: GenerateResult) => void | Promise<void>;
  /** Aborted when another build is sure to follow, which is then left to write the search data. */
  superseded?: AbortSignal;
  /** No later build will follow, so one with nothing to do need not load the site. */
  isOnlyBuild?: boolean;
}

interface Build {
  inputs: Inputs;
  folder: OutputFolder;
  plan: SitePlan;
}

const LOCK_PATIENCE_MS = 120_000;
const NOTICEABLE_WAIT_MS = 40;

/** Settings and backups were never meant for readers, so they do not count. */
function countWithheld({ fates }: SitePlan['decisions'], { tree }: Inputs): number {
  let count = 0;
  for (const [path, { kind }] of fates) if (kind === 'withheld' && !tree.passedOver.has(path)) count++;
  return count;
}

export class SiteBuilder {
  private readonly cache: CacheFolder;
  private readonly log: BuildLog;
  private mustClean: boolean;
  private readonly handEdits: HandEdits;
  private trashed: GenerateResult['trashed'];
  private pipeline: Pipeline | undefined;
  private latest: Build | undefined;
  private latestIsSound = false;
  /** Of the inputs of the only build. */
  private inputsKey: number | undefined;
  private indexedPlan: SitePlan | undefined;

  constructor(
    readonly settings: BuildSettings,
    private readonly background?: Background,
  ) {
    this.cache = new CacheFolder(settings.source);
    this.log = new BuildLog(this.cache, settings.output);
    this.handEdits = new HandEdits(settings.output, settings.source);
    this.mustClean = settings.clean;
  }

  /** The files and folders that a build reads. */
  inputs(): string[] {
    const { source, meta, template, templateFolder, plugins } = this.settings;
    const probed = this.latest ? probedFiles(this.latest.plan.probes) : [];
    const others = [...(this.latest?.inputs.listFiles ?? []), ...probed];
    return [source, meta, template, templateFolder, ...plugins, ...others].filter(
      (path) => path !== undefined,
    );
  }

  /** The output that a decoded path from the site's root reaches, by the rules for links. */
  resolveUrlPath(path: string): OutputPath | undefined {
    const trimmed = path.normalize('NFC').replace(/^\/+|\/+$/g, '');
    return this.latest?.plan.public.site.resolver.findPath(trimmed, path.endsWith('/'))?.output;
  }

  /** Each audience's key, in base64, for the author's own browser. */
  audienceKeys(): Record<string, string> {
    const { latest, pipeline } = this;
    return latest && pipeline && latest.plan.sealed.length > 0 ? pipeline.audienceKeys(latest.inputs) : {};
  }

  /** Throws a Refusal where nothing could be done. Builds of one builder must not overlap. */
  async build(request: BuildRequest = {}): Promise<GenerateResult> {
    const isIntact = this.latestIsSound && this.latest?.folder.hasOwnManifest();
    this.latestIsSound = false;
    const known = isIntact && request.changed && this.latest;
    const isRefreshed = known && refreshPages(known.inputs, request.changed ?? []);
    // Reading comes first, so that a refused filter leaves no trace.
    let inputs = isRefreshed ? known.inputs : readInputs(this.settings);

    const askedAt = Date.now();
    const release = await this.lockOutput();
    try {
      if (isRefreshed) return await this.run(inputs, known.folder, request);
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

  private clean(): void {
    const { output, source } = this.settings;
    const records = new Map(this.log.read()?.folder.records);
    this.trashed = cleanOutput(output, source, (path) => records.get(path)?.[1]);
    this.cache.deleteAllBut((name) => name === SALT_NAME || name.startsWith(LAST_BUILD_PREFIX));
    this.mustClean = false;
  }

  private async buildFromDisk(inputs: Inputs, request: BuildRequest): Promise<GenerateResult> {
    const { output } = this.settings;
    if (this.mustClean) this.clean();
    const logged = this.latest ? { folder: this.latest.folder.state() } : this.log.read();
    const folder = new OutputFolder(output, surveyOutput(output), logged?.folder, this.handEdits);
    const key = (this.inputsKey = request.isOnlyBuild ? keyOfInputs(inputs) : undefined);
    const repeated = key !== undefined && folder.isAsLeft && logged && repeatedResult(logged, key);
    return repeated || this.run(inputs, folder, request);
  }

  private async run(inputs: Inputs, folder: OutputFolder, request: BuildRequest): Promise<GenerateResult> {
    this.pipeline ??= new (await import('./pipeline.js')).Pipeline(
      this.cache,
      this.settings.onProgress,
      this.background,
    );
    try {
      return await this.runPipeline(this.pipeline, inputs, folder, request);
    } catch (error) {
      if (!(error instanceof MustBuildAgain)) throw error;
      return this.runPipeline(this.pipeline, inputs, folder, request);
    }
  }

  private async runPipeline(
    pipeline: Pipeline,
    inputs: Inputs,
    folder: OutputFolder,
    request: BuildRequest,
  ): Promise<GenerateResult> {
    const pages = await pipeline.writePages(inputs, folder);
    const { plan } = pages;
    this.latest = { inputs, folder, plan };
    const resultWith = (problems: Problem[]): GenerateResult => ({
      output: this.settings.output,
      pages: plan.public.site.pages.length,
      withheld: countWithheld(plan.decisions, inputs),
      readAs: inputs.readAs,
      ...folder.changesSoFar(),
      problems: summarizeProblems(problems),
    });
    await request.onPagesWritten?.(resultWith(pages.problems));

    // An index that may still hold a page which is now private is never left for a later build to replace.
    const superseded = plan === this.indexedPlan ? request.superseded : undefined;
    const searchProblems = await pipeline.writeSearch(inputs, pages, folder, superseded).catch((error) => {
      if (superseded?.aborted && errorCode(error) === 'ABORT_ERR') return [];
      throw error;
    });
    const result = resultWith([...pages.problems, ...searchProblems]);
    folder.finish();
    this.indexedPlan = plan;
    this.latestIsSound = true;
    pipeline.save(inputs);
    const { inputsKey } = this;
    const isSettled = inputsKey !== undefined && pages.isSettled && searchProblems.length === 0;
    this.log.write({
      folder: folder.state(),
      settled: isSettled ? settledBuild(inputsKey, plan.probes, result) : undefined,
    });

    // These two are news of this build alone.
    const exposures = findExposedPages(inputs, plan.decisions, pages.parsed.public.texts, this.cache);
    const trashed = this.trashed ?? this.handEdits.takeTrashed();
    this.trashed = undefined;
    return { ...result, problems: [...result.problems, ...exposures], ...(trashed && { trashed }) };
  }
}
