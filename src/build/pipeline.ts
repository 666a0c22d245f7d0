// parse -> link -> render -> write, keeping between builds whatever the next one can use.
import { Fingerprint } from '../algorithms/fingerprint.js';
import { Locksmith, newSalt } from '../lock/locksmith.js';
import type { Problem } from '../problems/problems.js';
import { FEED_PATH, SITEMAP_PATH } from '../render/feeds.js';
import type { RenderSettings } from '../render/html-pages.js';
import { planOutputs, planPages, type PlanNotes } from '../render/site-outputs.js';
import { Templates } from '../theme/templates.js';
import { isSearchData, searchPaths } from '../search/site-files.js';
import type { LinkOptions } from '../site/arrange-site.js';
import type { Site } from '../site/graph.js';
import { linkSite } from '../site/link-site.js';
import { NOT_FOUND_PATH } from '../names/output-paths.js';
import type { SourcePath } from '../names/paths.js';
import { ResolverMemory } from '../site/resolver-memory.js';
import type { SourceFile } from '../source/source-file.js';
import { amendSite } from './amend-site.js';
import type { CacheFolder } from './cache-folder.js';
import { settingsKey, type Inputs } from './inputs.js';
import type { OutputFolder, WriteResult } from '../output/output-folder.js';
import { PageStore } from './page-store.js';
import { SearchStage } from './search-stage.js';
import type { BuildSettings } from './settings.js';
import { storeSite, type LinkedSite, type StoredSite } from './stored-site.js';

export interface WrittenPages extends LinkedSite {
  templates: Templates;
  problems: Problem[];
  /** No file failed for a cause that may pass, so the same input would give the same again. */
  isSettled: boolean;
}

export class Pipeline {
  private readonly store: PageStore;
  private readonly search: SearchStage | undefined;
  private readonly memory = new ResolverMemory();
  private readonly locksmith: Locksmith;
  private templates: Templates | undefined;

  constructor(
    private readonly settings: BuildSettings,
    private readonly cache: CacheFolder,
  ) {
    const { markdownExtensions, search } = settings;
    this.store = new PageStore(cache, { markdownExtensions, search });
    this.search = search ? new SearchStage(settings, cache) : undefined;
    // The salt outlives the build, so that the keys which readers have kept stay good.
    this.locksmith = new Locksmith(cache.readJson<string>('salt', 'salt') ?? newSalt());
  }

  async writePages(inputs: Inputs, folder: OutputFolder): Promise<WrittenPages> {
    const parsed = await this.store.updateAll(inputs.tree.texts, this.settings.onProgress);
    const templates = await this.templatesFor(inputs);

    // A page whose template fails is withheld whole, so the site is linked again without it.
    const failed = new Set<SourcePath>();
    const failures: Problem[] = [];
    for (;;) {
      const site = linkSite(inputs.tree, parsed, { ...this.linkOptions(inputs), failed }, this.memory);
      const rendering = this.renderSettings(site, inputs, templates);
      const { notes, written } = await this.writeAll(rendering, folder, failed.size === 0);

      const failedPages = new Set(written.failed.filter((path) => parsed.has(path) && !failed.has(path)));
      if (failedPages.size === 0) {
        const mayPass = [templates.problems, failures, written.problems].flat();
        const problems = [inputs.tree.problems, site.problems, mayPass, folder.reportedProblems()].flat();
        const isSettled = mayPass.length === 0 && [...parsed.values()].every((page) => page.hash !== 0);
        return { site, parsed, notes, templates, problems, isSettled };
      }
      for (const path of failedPages) failed.add(path);
      for (const problem of written.problems) if (failedPages.has(problem.file)) failures.push(problem);
    }
  }

  /**
   * Links only what the changes to `files` affect. `last` is the settled build before them.
   * Undefined where that will not do, and then its site must not be used again.
   */
  async writeEdits(
    inputs: Inputs,
    files: SourceFile[],
    last: WrittenPages | StoredSite,
    folder: OutputFolder,
  ): Promise<WrittenPages | undefined> {
    const { store, settings, locksmith } = this;
    const { onProgress, json } = settings;
    if (last.notes.readsWholeSite || ('salt' in last && last.salt !== locksmith.salt)) return undefined;
    const context = { store, tree: inputs.tree, options: this.linkOptions(inputs), onProgress };
    const amended = await amendSite(last, files, context);
    const templates = await this.templatesFor(inputs);
    if (!amended || templates.problems.length > 0) return undefined;

    const { site, parsed, affected, keepsHeads } = amended;
    const rendering = this.renderSettings(site, inputs, templates);
    const few = affected && planPages(affected, rendering, json, last.notes);
    const { notes, written } = few
      ? { notes: last.notes, written: await folder.write(few, onProgress) }
      : await this.writeAll(rendering, folder, true);
    if (written.problems.length > 0) return undefined;
    const problems = [inputs.tree.problems, site.problems, folder.reportedProblems()].flat();
    const heads = keepsHeads ? last.heads : undefined;
    return { site, parsed, notes, heads, templates, problems, isSettled: true };
  }

  /** Plans every file but the search data, and writes those that are out of date. */
  private async writeAll(
    rendering: RenderSettings,
    folder: OutputFolder,
    mayRefuse: boolean,
  ): Promise<{ notes: PlanNotes; written: WriteResult }> {
    const { outputs, notes } = planOutputs(rendering, this.settings.json);
    if (mayRefuse) folder.checkForObstacles(outputs.values());
    this.search?.start(rendering.site);
    // Old files go first: a new one may need the name, in another case or for a folder.
    folder.removeAllBut((path) => outputs.has(path) || isSearchData(path));
    return { notes, written: await folder.write([...outputs.values()], this.settings.onProgress) };
  }

  async writeSearch(
    { site, notes }: WrittenPages,
    folder: OutputFolder,
    signal?: AbortSignal,
  ): Promise<Problem[]> {
    const kept = new Set(notes.searchFiles);
    const planned = (await this.search?.outputs(site, signal)) ?? [];
    const outputs = planned.filter(({ path }) => !kept.has(path));
    for (const { path } of outputs) kept.add(path);
    folder.removeAllBut((path) => !isSearchData(path) || kept.has(path));
    return (await folder.write(outputs)).problems;
  }

  save(): void {
    this.store.save();
    this.search?.save();
    if (!this.cache.read('salt', 'salt')) this.cache.writeJson('salt', 'salt', this.locksmith.salt);
  }

  storedSite(pages: WrittenPages): StoredSite {
    return storeSite(pages, this.locksmith.salt);
  }

  private async templatesFor({ theme }: Inputs): Promise<Templates> {
    if (this.templates?.files !== theme) this.templates = await Templates.load(theme, this.settings.source);
    return this.templates;
  }

  private linkOptions({ site, theme }: Inputs): LinkOptions {
    const { password, drafts } = this.settings;
    const feeds = site.url ? [SITEMAP_PATH, FEED_PATH] : [];
    const generated = [NOT_FOUND_PATH, ...feeds, ...searchPaths(this.settings), ...theme.statics.keys()];
    return { ...site, password, drafts, generated };
  }

  private renderSettings(site: Site, { theme }: Inputs, templates: Templates): RenderSettings {
    const { locksmith, settings } = this;
    const sharedKey = new Fingerprint()
      .number(settingsKey(settings))
      .number(theme.key)
      .text(locksmith.salt).value;
    return { site, theme, templates, locksmith, sharedKey, search: settings.search };
  }
}
