// decide -> link -> views. All of it follows from the inputs and the facts, and none of it sees a body.
import { basename } from 'node:path';
import { shared } from '../algorithms/digest.js';
import { once } from '../algorithms/memoize.js';
import type { PictureStore } from '../cache/picture-store.js';
import type { OutputPath, SourcePath } from '../names/paths.js';
import { textOutput } from '../output/output.js';
import { BUILT_IN_PLUGINS } from '../plugins/built-in/index.js';
import { pluginFiles, type AddedFile } from '../plugins/plugin-files.js';
import type { PluginSite } from '../plugins/plugin.js';
import type { Decision } from '../privacy/decide.js';
import { warning, type Problem } from '../problems/problems.js';
import { SECRET_FILE_WARNING } from '../site/concealment.js';
import type { Site } from '../site/graph.js';
import { gitChanges } from '../source/git-changes.js';
import { Templates } from '../theme/templates.js';
import { foreignTemplates } from '../views/foreign-templates.js';
import { addForwards } from '../views/forwards.js';
import { publicSite } from '../views/public-site.js';
import { changeDates, RECENT_PATH } from '../views/recent-changes.js';
import { scriptOutputs } from '../views/site-outputs.js';
import { circumstancesOf } from './circumstances.js';
import { decideSite, type Decisions } from './decide-site.js';
import { editionOf, link, searchedPagesOf, type Edition } from './edition.js';
import type { Inputs } from './inputs.js';
import type { ParsedSite } from './parse-site.js';
import { probe, type Probes } from './probes.js';
import { addPictures } from './site-pictures.js';

export interface SitePlan {
  decisions: Decisions;
  public: Edition;
  /** One for each circle of keys. */
  sealed: Edition[];
  templates: Templates;
  probes: Probes;
  /** A query asked for a file's size or time, which any edit changes. */
  readsFileStatus: boolean;
  publicSite(): PluginSite;
  problems: Problem[];
  /** Of the user's code. They may pass, so a plan that has any is not used again. */
  failures: Problem[];
}

function addFiles(outputs: Edition['outputs'], files: AddedFile[], problems: Problem[]): void {
  for (const { path, text, plugin } of files) {
    if (outputs.has(path))
      problems.push(warning(plugin, `its file ${path} is left out: the site has one of that name`));
    else outputs.set(path, textOutput(path, text));
  }
}

/** The author's site comes first: only it can tell a link to a secret from a broken one. */
function linkPublic(decisions: Decisions, inputs: Inputs, added: OutputPath[]): { site: Site; whole?: Site } {
  const whole = decisions.author === decisions.public ? undefined : link(decisions.author, inputs, added);
  return { site: link(decisions.public, inputs, added, whole), whole };
}

/** `failed` holds the pages that an earlier plan could not make. `onLinked` lets indexing start early. */
export async function planSite(
  inputs: Inputs,
  parsed: ParsedSite,
  failed: ReadonlySet<SourcePath>,
  pictureStore: PictureStore,
  onLinked: (searchedPages: Edition['searchedPages']) => void,
): Promise<SitePlan> {
  const { settings, theme, features } = inputs;
  const probes: Probes = new Map();
  const templates = await Templates.load(theme, settings.source, (location) => probe(probes, location));
  const failures = [...templates.problems];
  const decisions = decideSite(inputs, parsed, failed);
  const committed = features.recentChanges
    ? await gitChanges(settings.source, (location) => probe(probes, location))
    : new Map();
  // The public's dates decide, or every page would differ between editions by its link to the list.
  const recent =
    features.recentChanges && changeDates(decisions.public, committed).size > 0 ? [RECENT_PATH] : [];
  let { site, whole } = linkPublic(decisions, inputs, recent);

  const forPlugins = once(() => shared(publicSite(site)));
  const added = await pluginFiles(parsed.plugins, forPlugins, failures);
  const addedPaths = [...recent, ...added.map(({ path }) => path)];
  // Pages may link to what plugins add, which is known only now.
  if (added.length > 0 && (whole ?? site).problems.length > 0)
    ({ site, whole } = linkPublic(decisions, inputs, addedPaths));

  const searched = searchedPagesOf(site);
  onLinked(searched);

  const { search, json } = settings;
  const hasBodyHooks = parsed.plugins.some(({ hooks }) => hooks.body);
  const shown = { templates, hasBodyHooks, search, features, hasKeys: decisions.circles.length > 0 };
  const circumstances = circumstancesOf(inputs.tree, probes);
  const queryProblems: Problem[] = [];
  const hasQueries = [decisions.public, ...decisions.circles].some(({ texts }) =>
    texts.some(({ ownFacts }) => ownFacts.queries),
  );
  const queries = hasQueries ? await import('../views/answers.js') : undefined;
  const planEdition = (linked: Site, decision: Decision, withJson: boolean): Edition => {
    const context = { flavor: inputs.flavor, folderFate: decision.folder, circumstances };
    const dates = recent.length > 0 ? changeDates(decision, committed) : new Map();
    return editionOf(
      linked,
      { ...shown, json: withJson, changeDates: dates },
      queries?.answerQueries(linked, context, queryProblems) ?? new Map(),
      linked === site ? searched : undefined,
    );
  };
  const edition = planEdition(site, decisions.public, json);
  const sealed = decisions.circles.map((decision) =>
    planEdition(link(decision, inputs, addedPaths, whole), decision, false),
  );
  const { outputs } = edition;
  // Ursa's own scripts are no secret, and load each other by their addresses.
  for (const script of sealed.flatMap((one) => [...scriptOutputs(one.site, shown)])) {
    if (!outputs.has(script.path)) outputs.set(script.path, script);
  }

  const problems = [
    ...inputs.problems,
    ...decisions.problems,
    ...(whole ?? site).problems,
    ...site.problems.filter(({ kind }) => kind === SECRET_FILE_WARNING),
    ...queryProblems,
    ...(await addPictures([edition, ...sealed], features, pictureStore)),
    ...foreignTemplates(whole ?? site, templates),
  ];
  addFiles(outputs, added, problems);
  if (site.url) addFiles(outputs, await pluginFiles(BUILT_IN_PLUGINS, forPlugins, failures), []);
  addForwards(outputs, site, problems);
  const { reported, files } = decisions.author;
  if (reported.length + files.length + problems.length === 0) {
    problems.push(warning(settings.whitelist ?? basename(settings.source), 'no page was found to publish'));
  }
  return {
    decisions,
    public: edition,
    sealed,
    templates,
    probes,
    readsFileStatus: circumstances.hasReadFileStatus,
    publicSite: forPlugins,
    problems,
    failures,
  };
}
