// parse -> decide -> link -> render -> write, keeping between builds whatever the next one can use.
import type { CacheFolder } from '../cache/cache-folder.js';
import { PageStore } from '../cache/page-store.js';
import { PictureStore, type Background } from '../cache/picture-store.js';
import { VaultKeys } from '../lock/vault-keys.js';
import { SEALED_FOLDER } from '../lock/vault.js';
import type { SourcePath } from '../names/paths.js';
import type { OutputFolder, WriteResult } from '../output/output-folder.js';
import { servedAudiences } from '../privacy/audiences.js';
import type { Problem, ProgressListener } from '../problems/problems.js';
import { isSearchData } from '../search/index-outputs.js';
import type { Edition } from './edition.js';
import type { Inputs } from './inputs.js';
import { KeyStore } from './key-store.js';
import { haveSameFacts, parseSite, type ParsedSite, type Reading } from './parse-site.js';
import { areUnchanged } from './probes.js';
import { SealedStage } from './sealed-stage.js';
import { SearchStage } from './search-stage.js';
import { planSite, type SitePlan } from './site-plan.js';
import { SiteWorkshop } from './workshop.js';

export interface WrittenPages {
  parsed: ParsedSite;
  plan: SitePlan;
  workshop: SiteWorkshop;
  problems: Problem[];
  /** No file failed for a cause that may pass, so the same input would give the same again. */
  isSettled: boolean;
}

export class Pipeline {
  private readonly store: PageStore;
  private readonly search: SearchStage;
  private readonly sealed: SealedStage;
  private readonly keys: KeyStore;
  private readonly pictures: PictureStore;
  private last: { inputs: Inputs; parsed: ParsedSite; plan: SitePlan } | undefined;

  constructor(
    cache: CacheFolder,
    private readonly onProgress?: ProgressListener,
    background?: Background,
  ) {
    this.store = new PageStore(cache);
    this.search = new SearchStage(cache, 'search');
    this.sealed = new SealedStage(cache);
    this.keys = new KeyStore(cache);
    this.pictures = new PictureStore(cache, onProgress, background);
  }

  async writePages(inputs: Inputs, folder: OutputFolder): Promise<WrittenPages> {
    const { store, search, onProgress } = this;
    try {
      if (inputs.settings.search) search.expect(inputs.tree.texts);
      const parsed = await parseSite(inputs, store, onProgress, (paths, texts) =>
        search.noteParsed(paths, texts),
      );
      return await this.writeParsed(inputs, parsed, folder);
    } catch (error) {
      search.abandon();
      throw error;
    }
  }

  private async writeParsed(inputs: Inputs, parsed: ParsedSite, folder: OutputFolder): Promise<WrittenPages> {
    // A page that cannot be made is withheld whole, so the site is planned again without it.
    const failed = new Set<SourcePath>();
    const failures: Problem[] = [];
    for (;;) {
      const plan = await this.planFor(inputs, parsed, failed);
      const workshop = this.workshopFor(inputs, parsed, plan, plan.public, parsed.public);
      if (failed.size === 0) await folder.checkForObstacles(plan.public.outputs.values(), workshop);
      const written = await this.writePublic(workshop, folder);

      const failedPages = new Set(
        written.failed.filter((path) => parsed.public.facts.has(path) && !failed.has(path)),
      );
      if (failedPages.size === 0) {
        const unsealed = await this.writeSealed(inputs, parsed, plan, workshop, folder);
        const readings = [parsed.public, parsed.author ?? []].flat();
        const pages = readings.flatMap(({ texts }) =>
          plan.decisions.author.reported.map((path) => texts.page(path)),
        );
        const mayPass = [plan.failures, failures, written.problems, unsealed].flat();
        const problems = [
          pages.flatMap((page) => page.problems),
          plan.problems,
          mayPass,
          folder.reportedProblems(),
        ].flat();
        const isSettled = mayPass.length === 0 && !pages.some((page) => page.mayPass);
        return { parsed, plan, workshop, problems, isSettled };
      }
      for (const path of failedPages) failed.add(path);
      for (const problem of written.problems) if (failedPages.has(problem.file)) failures.push(problem);
    }
  }

  async writeSearch(
    inputs: Inputs,
    { workshop }: WrittenPages,
    folder: OutputFolder,
    signal?: AbortSignal,
  ): Promise<Problem[]> {
    const { search, generateSearch } = inputs.settings;
    const { edition, texts } = workshop;
    const catalog = generateSearch ? { lang: inputs.site.lang } : undefined;
    const planned = search ? await this.search.outputs(edition.searchedPages(), texts, catalog, signal) : [];
    const outputs = planned.filter(({ path }) => !edition.outputs.has(path));
    const paths = new Set(outputs.map(({ path }) => path));
    folder.removeAllBut((path) => !isSearchData(path) || paths.has(path) || edition.outputs.has(path));
    return (await folder.write(outputs, workshop)).problems;
  }

  audienceKeys({ audiences, salt }: Inputs): Record<string, string> {
    const locksmith = this.keys.locksmithFor(salt);
    const keys = servedAudiences(audiences).map(({ name, passwords }) => {
      return [name, locksmith.keyFor(passwords.at(-1) as string).toString('base64')];
    });
    return Object.fromEntries(keys);
  }

  save({ tree }: Inputs): void {
    this.pictures.save(tree.files);
    for (const part of [this.store, this.search, this.sealed, this.keys]) part.save();
  }

  /** The one shortcut: a plan follows from the inputs and the facts, so while those are equal it is kept. */
  private async planFor(inputs: Inputs, parsed: ParsedSite, failed: Set<SourcePath>): Promise<SitePlan> {
    const { last } = this;
    const isKept =
      last?.inputs === inputs && haveSameFacts(parsed, last.parsed) && areUnchanged(last.plan.probes);
    if (isKept && failed.size === 0) return last.plan;
    this.last = undefined;
    const plan = await planSite(inputs, parsed, failed, this.pictures, (searchedPages) =>
      this.search.noteLinked(searchedPages, parsed.public.texts),
    );
    if (failed.size + plan.failures.length === 0 && !plan.readsFileStatus)
      this.last = { inputs, parsed, plan };
    return plan;
  }

  private workshopFor(
    inputs: Inputs,
    { plugins }: ParsedSite,
    plan: SitePlan,
    edition: Edition,
    reading: Reading,
  ): SiteWorkshop {
    return new SiteWorkshop({
      plan,
      edition,
      reading,
      plugins,
      locksmith: this.keys.locksmithFor(inputs.salt),
    });
  }

  private writePublic(workshop: SiteWorkshop, folder: OutputFolder): Promise<WriteResult> {
    const { outputs } = workshop.edition;
    // Old files go first: a new one may need the name, in another case or for a folder.
    folder.removeAllBut((path) => outputs.has(path) || isSearchData(path) || path.startsWith(SEALED_FOLDER));
    return folder.write([...outputs.values()], workshop, this.onProgress);
  }

  private async writeSealed(
    inputs: Inputs,
    parsed: ParsedSite,
    plan: SitePlan,
    forPublic: SiteWorkshop,
    folder: OutputFolder,
  ): Promise<Problem[]> {
    const layers = parsed.circles.map((reading, at) => {
      const workshop = this.workshopFor(inputs, parsed, plan, plan.sealed[at] as Edition, reading);
      return { circle: reading.circle, workshop };
    });
    const { paths, problems } = await this.sealed.write({
      keys: parsed.keys,
      vault: new VaultKeys(this.keys.locksmithFor(inputs.salt)),
      public: forPublic,
      layers,
      search: inputs.settings.search,
      folder,
      onProgress: this.onProgress,
    });
    folder.removeAllBut(
      (path) => !path.startsWith(SEALED_FOLDER) || paths.has(path) || plan.public.outputs.has(path),
    );
    return problems;
  }
}
