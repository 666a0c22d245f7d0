// The site as plugins see it.
import { encodePath, type OutputPath } from '../names/paths.js';
import type { PluginPage, PluginSite } from '../plugins/plugin.js';
import { isOpenToAll, type Page, type Site } from '../site/graph.js';

/** A plugin that changed what it is shown would make a page depend on the order of the build. */
function deeplyFrozen<Value>(value: Value): Value {
  if (typeof value !== 'object' || value === null || Object.isFrozen(value)) return value;
  for (const part of Object.values(value)) deeplyFrozen(part);
  return Object.freeze(value);
}

export function pluginPage(page: Page, { pagesByPath }: Site): PluginPage {
  const reached = page.destinations.flatMap(
    (to) => (to.kind === 'found' && pagesByPath.get(to.page ?? '')) || [],
  );
  const links = new Set(reached.filter((other) => other !== page && isOpenToAll(other)));
  return deeplyFrozen({
    path: page.path,
    url: encodePath(page.output),
    title: page.title,
    tags: page.tags.map((tag) => tag.title),
    properties: page.facts.properties,
    links: Array.from(links, ({ path }) => path),
    backlinks: page.backlinks.map(({ path }) => path),
  });
}

function publicOutputs(site: Site): OutputPath[] {
  const folders = site.folders.filter(({ fate }) => fate.isListed && !fate.passwords);
  const shown = new Set([site.root, ...folders.flatMap((folder) => folder.folders)]);
  const lists = folders.filter((folder) => shown.has(folder) && folder.home?.kind !== 'page');
  const handWritten = folders.flatMap((folder) => folder.pages).filter((page) => page.kind === 'file');
  const all = [...lists, ...site.pages.filter(isOpenToAll), ...handWritten, ...site.tags];
  return [...new Set(all.flatMap(({ output }) => output ?? []))].sort();
}

export function publicSite(site: Site): PluginSite {
  const { name, url, lang } = site;
  const pages = site.pages.filter(isOpenToAll).map((page) => pluginPage(page, site));
  return deeplyFrozen({ name, url, lang, pages, urls: publicOutputs(site).map(encodePath) });
}
