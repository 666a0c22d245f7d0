// link -> views, for one kind of reader.
import { once } from '../algorithms/memoize.js';
import { NOT_FOUND_PATH } from '../names/output-paths.js';
import type { OutputPath, SourcePath } from '../names/paths.js';
import type { Output } from '../output/output.js';
import type { Picture } from '../pictures/measure.js';
import { FEED_PATH } from '../plugins/built-in/feed.js';
import { SITEMAP_PATH } from '../plugins/built-in/sitemap.js';
import type { Decision } from '../privacy/decide.js';
import type { Answers, RenderTools, TextView } from '../render/tools.js';
import { numberPages, type NumberedPage } from '../search/page-numbers.js';
import type { Site } from '../site/graph.js';
import { linkSite } from '../site/link-site.js';
import { searchPaths } from '../views/search-page.js';
import { searchedPages } from '../views/searched-pages.js';
import { planOutputs, textViews, type PlanSettings } from '../views/site-outputs.js';
import type { Inputs } from './inputs.js';

export interface Edition {
  site: Site;
  outputs: Map<OutputPath, Output<RenderTools>>;
  texts: Map<SourcePath, TextView>;
  /** Those that its texts show. `addPictures` fills it. */
  pictures: Map<OutputPath, Picture>;
  searchedPages(): NumberedPage[];
}

/** `added` are the files of plugins, and `whole` is the author's site where there are secrets. */
export function link(decision: Decision, inputs: Inputs, added: OutputPath[], whole?: Site): Site {
  const { site, theme, flavor, settings } = inputs;
  const feeds = site.url ? [SITEMAP_PATH, FEED_PATH] : [];
  const generated = [NOT_FOUND_PATH, ...feeds, ...searchPaths(settings), ...theme.statics.keys(), ...added];
  return linkSite(decision, { ...site, flavor, generated, whole });
}

/** Done when it is first needed, and then kept. */
export function searchedPagesOf(site: Site): Edition['searchedPages'] {
  return once(() => numberPages(searchedPages(site)));
}

export function editionOf(
  site: Site,
  settings: PlanSettings,
  answers: ReadonlyMap<SourcePath, Answers>,
  searched = searchedPagesOf(site),
): Edition {
  return {
    site,
    outputs: planOutputs(site, settings),
    texts: textViews(site, answers),
    pictures: new Map(),
    searchedPages: searched,
  };
}
