// The search page and the scripts, which are the same whatever the site holds.
import { escapeHtml } from '../html/escape.js';
import { word, type Words } from '../languages/words.js';
import type { OutputPath } from '../names/paths.js';
import { browserFileOutput, type Output } from '../output/output.js';
import { listHtml } from '../render/listings.js';
import type { RenderTools } from '../render/tools.js';
import { SEARCH_PAGE_PATH } from '../search/format.js';
import { CATALOG_PATH, CATALOG_SCRIPT_PATH } from '../search/plaf-catalog.js';
import type { Site } from '../site/graph.js';
import type { HtmlPages } from './html-pages.js';
import { wordsOf } from './languages.js';
import { folderItems } from './lists.js';

const LAUNCHER_PATH: OutputPath = 'public/search.js';
const ENGINE_PATH: OutputPath = 'public/search-engine.js';
const STYLE_PATH: OutputPath = 'public/search-engine.css';

/** It brings its own script and style, so that it works under any template. */
function searchPageHtml(words: Words): string {
  const prompt = escapeHtml(word(words, 'searchThisSite'));
  return `<link rel="stylesheet" href="../${STYLE_PATH}">
<div id="ursa-search-page" class="ursa-search">
<form class="ursa-search-form" role="search">
<input type="search" name="q" aria-label="${prompt}" placeholder="${prompt}" autocomplete="off">
</form>
<noscript><p>${escapeHtml(word(words, 'searchNeedsScript'))}</p></noscript>
</div>
<script src="../${ENGINE_PATH}" defer></script>
`;
}

export function* searchOutputs(site: Site, html: HtmlPages): Iterable<Output<RenderTools>> {
  yield browserFileOutput(LAUNCHER_PATH, 'search.js');
  yield browserFileOutput(ENGINE_PATH, 'search-engine.js');
  yield browserFileOutput(STYLE_PATH, 'search-engine.css');

  // The user's folder `search` may have a page of its own. If not, its list shares ours.
  const folder = site.folders.find(({ output }) => output === SEARCH_PAGE_PATH);
  if (folder?.home) return;
  const list = folder ? listHtml(folderItems(folder), SEARCH_PAGE_PATH) : '';
  const words = wordsOf(site);
  yield html.fixed('search', SEARCH_PAGE_PATH, word(words, 'search'), searchPageHtml(words) + list);
}

/** What pages may link to. */
export function searchPaths(settings: { search: boolean; generateSearch: boolean }): OutputPath[] {
  if (!settings.search) return [];
  const catalog = settings.generateSearch ? [CATALOG_PATH, CATALOG_SCRIPT_PATH] : [];
  return [SEARCH_PAGE_PATH, LAUNCHER_PATH, ...catalog];
}
