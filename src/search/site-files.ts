// The search page and the scripts, which are the same whatever the site holds.
import { packageFile } from '../disk/package-files.js';
import type { HtmlPages } from '../render/html-pages.js';
import { folderListHtml } from '../render/listings.js';
import { browserScriptOutput, copiedOutput, type Output } from '../output/output.js';
import type { Site } from '../site/graph.js';
import type { OutputPath } from '../names/paths.js';
import { describeFile } from '../source/source-file.js';
import { SEARCH_PAGE_PATH } from './format.js';

export const CATALOG_PATH: OutputPath = 'search/catalog.js';
export const CATALOG_SCRIPT_PATH: OutputPath = 'search/search.js';
const LAUNCHER_PATH: OutputPath = 'public/search.js';
const ENGINE_PATH: OutputPath = 'public/search-engine.js';
const STYLE_PATH: OutputPath = 'public/search-engine.css';

/** It brings its own script and style, so that it works under any template. */
const SEARCH_PAGE_HTML = `<link rel="stylesheet" href="../${STYLE_PATH}">
<div id="ursa-search-page" class="ursa-search">
<form class="ursa-search-form" role="search">
<input type="search" name="q" aria-label="Search this site" placeholder="Search this site" autocomplete="off">
</form>
<noscript><p>Search needs JavaScript.</p></noscript>
</div>
<script src="../${ENGINE_PATH}" defer></script>
`;

export function* searchOutputs(site: Site, html: HtmlPages): Iterable<Output> {
  const style = describeFile('search-engine.css', packageFile('dist/browser/search-engine.css'));
  yield browserScriptOutput(LAUNCHER_PATH, 'search');
  yield browserScriptOutput(ENGINE_PATH, 'search-engine');
  yield copiedOutput(STYLE_PATH, style);

  // The user's folder `search` may have a page of its own. If not, its list shares ours.
  const folder = site.folders.find(({ output }) => output === SEARCH_PAGE_PATH);
  if (folder?.home) return;
  const list = folder ? folderListHtml(folder, SEARCH_PAGE_PATH) : '';
  yield html.fixed('search', SEARCH_PAGE_PATH, 'Search', SEARCH_PAGE_HTML + list);
}

/** What pages may link to. */
export function searchPaths(settings: { search: boolean; generateSearch: boolean }): OutputPath[] {
  if (!settings.search) return [];
  const catalog = settings.generateSearch ? [CATALOG_PATH, CATALOG_SCRIPT_PATH] : [];
  return [SEARCH_PAGE_PATH, LAUNCHER_PATH, ...catalog];
}

export function isSearchData(path: OutputPath): boolean {
  return path.startsWith('search/') && !path.endsWith('.html');
}
