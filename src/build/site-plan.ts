// decide -> link -> views. All of it follows from the inputs and the facts, and none of it sees a body.
import { basename } from 'node:path';
import { shared } from '../algorithms/digest.js';
import { once } from '../algorithms/memoize.js';
import { NOT_FOUND_PATH } from '../names/output-paths.js';
import type { OutputPath, SourcePath } from '../names/paths.js';
import { textOutput, type Output } from '../output/output.js';
import type { Facts } from '../page/parsed-page.js';
import { FEED_PATH } from '../plugins/built-in/feed.js';
import { BUILT_IN_PLUGINS } from '../plugins/built-in/index.js';
import { SITEMAP_PATH } from '../plugins/built-in/sitemap.js';
import type { LoadedPlugin } from '../plugins/load-plugins.js';
import { pluginFiles, type AddedFile } from '../plugins/plugin-files.js';
import type { PluginSite } from '../plugins/plugin.js';
import { decide, type Decision } from '../privacy/decide.js';
import { warning, type Problem } from '../problems/problems.js';
import type { RenderTools, TextView } from '../render/tools.js';
import { numberPages, type NumberedPage } from '../search/page-numbers.js';
import type { Site } from '../site/graph.js';
import { linkSite } from '../site/link-site.js';
import { Templates } from '../theme/templates.js';
import { answerQueries } from '../views/answers.js';
import { foreignTemplates } from '../views/foreign-templates.js';
import { addForwards } from '../views/forwards.js';
import { publicSite } from '../views/public-site.js';
import { searchPaths } from '../views/search-page.js';
import { searchedPages } from '../views/searched-pages.js';
import { planOutputs, textViews } from '../views/site-outputs.js';
import { circumstancesOf } from './circumstances.js';
import { policyOf, type Inputs } from './inputs.js';
import { probe, type Probes } from './probes.js';

export interface SitePlan {
  decision: Decision;
  site: Site;
  outputs: Map<OutputPath, Output<RenderTools>>;
  texts: Map<SourcePath, TextView>;
  templates: Templates;
  probes: Probes;
  /** A query asked for a file's size or time, which any edit changes. */
  readsFileStatus: boolean;
  publicSite(): PluginSite;
  searchedPages(): NumberedPage[];
  problems: Problem[];
  /** Of the user's code. They may pass, so a plan that has any is not used again. */
  failures: Problem[];
}

function link(decision: Decision, { site, theme, flavor, settings }: Inputs, added: OutputPath[]): Site {
  const feeds = site.url ? [SITEMAP_PATH, FEED_PATH] : [];
  const generated = [NOT_FOUND_PATH, ...feeds, ...searchPaths(settings), ...theme.statics.keys(), ...added];
  return linkSite(decision, { ...site, flavor, generated });
}

function addFiles(outputs: SitePlan['outputs'], files: AddedFile[], problems: Problem[]): void {
  for (const { path, text, plugin } of files) {
    if (outputs.has(path))
      problems.push(warning(plugin, `its file ${path} is left out: the site has one of that name`));
    else outputs.set(path, textOutput(path, text));
  }
}

/** `failed` holds the pages that an earlier plan could not make. */
export async function planSite(
  inputs: Inputs,
  facts: ReadonlyMap<SourcePath, Facts>,
  plugins: LoadedPlugin[],
  failed: ReadonlySet<SourcePath>,
): Promise<SitePlan> {
  const { settings, tree, theme } = inputs;
  const probes: Probes = new Map();
  const templates = await Templates.load(theme, settings.source, (location) => probe(probes, location));
  const failures = [...templates.problems];
  const decision = decide(tree, facts, policyOf(inputs), failed);
  let site = link(decision, inputs, []);

  const forPlugins = once(() => shared(publicSite(site)));
  const added = await pluginFiles(plugins, forPlugins, failures);
  // Pages may link to what plugins add, which is known only now.
  if (added.length > 0 && site.problems.length > 0)
    site = link(
      decision,
      inputs,
      added.map(({ path }) => path),
    );

  const hasBodyHooks = plugins.some(({ hooks }) => hooks.body);
  const outputs = planOutputs(site, {
    templates,
    hasBodyHooks,
    search: settings.search,
    json: settings.json,
  });
  const problems = [
    ...inputs.problems,
    ...decision.problems,
    ...site.problems,
    ...foreignTemplates(site, templates),
  ];
  const circumstances = circumstancesOf(tree, probes);
  const answers = answerQueries(
    site,
    { flavor: inputs.flavor, folderFate: decision.folder, circumstances },
    problems,
  );
  addFiles(outputs, added, problems);
  if (site.url) addFiles(outputs, await pluginFiles(BUILT_IN_PLUGINS, forPlugins, failures), []);
  addForwards(outputs, site, problems);
  if (
    decision.texts.length + decision.files.length === 0 &&
    problems.length + decision.reported.length === 0
  ) {
    problems.push(warning(settings.whitelist ?? basename(settings.source), 'no page was found to publish'));
  }
  return {
    decision,
    site,
    outputs,
    texts: textViews(site, answers),
    templates,
    probes,
    readsFileStatus: circumstances.hasReadFileStatus,
    publicSite: forPlugins,
    searchedPages: once(() => numberPages(searchedPages(site))),
    problems,
    failures,
  };
}
