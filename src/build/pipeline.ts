// parse -> decide -> link -> render -> write, keeping between builds whatever the next one can use.
import type { CacheFolder } from '../cache/cache-folder.js';
import { PageStore } from '../cache/page-store.js';
import { Locksmith, newSalt } from '../lock/locksmith.js';
import type { SourcePath } from '../names/paths.js';
import type { OutputFolder, WriteResult } from '../output/output-folder.js';
import type { Facts } from '../page/parsed-page.js';
import { loadPlugins, type LoadedPlugin } from '../plugins/load-plugins.js';
import type { Problem, ProgressListener } from '../problems/problems.js';
import { isSearchData } from '../search/index-outputs.js';
import { parseRequests, type Inputs } from './inputs.js';
import { areUnchanged } from './probes.js';
import { SearchStage } from './search-stage.js';
import { planSite, type SitePlan } from './site-plan.js';
import { SiteWorkshop, type Supplies } from './workshop.js';

export interface ParsedSite extends Pick<Supplies, 'plugins' | 'requests'> {
  facts: Map<SourcePath, Facts>;
}

export interface WrittenPages {
  plan: SitePlan;
  workshop: SiteWorkshop;
  problems: Problem[];
  /** No file failed for a cause that may pass, so the same input would give the same again. */
  isSettled: boolean;
}

function areSame(one: ParsedSite['facts'], other: ParsedSite['facts']): boolean {
  for (const [path, facts] of one) if (other.get(path) !== facts) return false;
  return one.size === other.size;
}

export class Pipeline {
  readonly store: PageStore;
  private readonly search: SearchStage;
  private readonly locksmith: Locksmith;
  private last: { inputs: Inputs; facts: ParsedSite['facts']; plan: SitePlan } | undefined;

  constructor(
    private readonly cache: CacheFolder,
    private readonly onProgress?: ProgressListener,
  ) {
    this.store = new PageStore(cache);
    this.search = new SearchStage(cache, this.store);
    // The salt outlives the build, so that the keys which readers have kept stay good.
    this.locksmith = new Locksmith(cache.readJson<string>('salt', 'salt') ?? newSalt());
  }

  async parse(inputs: Inputs): Promise<ParsedSite> {
    const plugins = await loadPlugins(inputs.plugins);
    const forMarkdown = plugins.filter(({ hooks }) => hooks.markdown).map(({ file }) => file);
    const requests = parseRequests(inputs, forMarkdown);
    await this.store.update(requests, this.onProgress);
    const facts = new Map<SourcePath, Facts>();
    for (const { file } of requests) facts.set(file.path, this.store.page(file.path).facts);
    return { plugins, requests, facts };
  }

  async writePages(inputs: Inputs, folder: OutputFolder): Promise<WrittenPages> {
    const { plugins, requests, facts } = await this.parse(inputs);
    const { store, locksmith } = this;

    // A page that cannot be made is withheld whole, so the site is planned again without it.
    const failed = new Set<SourcePath>();
    const failures: Problem[] = [];
    for (;;) {
      const plan = await this.planFor(inputs, facts, plugins, failed);
      const workshop = new SiteWorkshop({ plan, store, requests, locksmith, plugins });
      if (failed.size === 0) await folder.checkForObstacles(plan.outputs.values(), workshop);
      const written = await this.write(inputs, plan, workshop, folder);

      const failedPages = new Set(written.failed.filter((path) => facts.has(path) && !failed.has(path)));
      if (failedPages.size === 0) {
        const parsed = plan.decision.reported.map((path) => store.page(path));
        const mayPass = [plan.failures, failures, written.problems].flat();
        const problems = [
          ...parsed.flatMap((page) => page.problems),
          ...plan.problems,
          ...mayPass,
          ...folder.reportedProblems(),
        ];
        return {
          plan,
          workshop,
          problems,
          isSettled: mayPass.length === 0 && !parsed.some((page) => page.mayPass),
        };
      }
      for (const path of failedPages) failed.add(path);
      for (const problem of written.problems) if (failedPages.has(problem.file)) failures.push(problem);
    }
  }

  async writeSearch(
    inputs: Inputs,
    { plan, workshop }: WrittenPages,
    folder: OutputFolder,
    signal?: AbortSignal,
  ): Promise<Problem[]> {
    const { search, generateSearch } = inputs.settings;
    const catalog = generateSearch ? { lang: inputs.site.lang } : undefined;
    const planned = search ? await this.search.outputs(plan.searchedPages(), catalog, signal) : [];
    const outputs = planned.filter(({ path }) => !plan.outputs.has(path));
    const paths = new Set(outputs.map(({ path }) => path));
    folder.removeAllBut((path) => paths.has(path) || plan.outputs.has(path));
    return (await folder.write(outputs, workshop)).problems;
  }

  save(): void {
    this.store.save();
    this.search.save();
    if (!this.cache.read('salt', 'salt')) this.cache.writeJson('salt', 'salt', this.locksmith.salt);
  }

  /** The one shortcut: a plan follows from the inputs and the facts, so while those are equal it is kept. */
  private async planFor(
    inputs: Inputs,
    facts: ParsedSite['facts'],
    plugins: LoadedPlugin[],
    failed: Set<SourcePath>,
  ): Promise<SitePlan> {
    const { last } = this;
    const isKept = last?.inputs === inputs && areSame(facts, last.facts) && areUnchanged(last.plan.probes);
    if (isKept && failed.size === 0) return last.plan;
    this.last = undefined;
    const plan = await planSite(inputs, facts, plugins, failed);
    if (failed.size + plan.failures.length === 0 && !plan.readsFileStatus)
      this.last = { inputs, facts, plan };
    return plan;
  }

  private write(
    inputs: Inputs,
    plan: SitePlan,
    workshop: SiteWorkshop,
    folder: OutputFolder,
  ): Promise<WriteResult> {
    if (inputs.settings.search) this.search.startEarly(plan.searchedPages);
    // Old files go first: a new one may need the name, in another case or for a folder.
    folder.removeAllBut((path) => plan.outputs.has(path) || isSearchData(path));
    return folder.write([...plan.outputs.values()], workshop, this.onProgress);
  }
}
