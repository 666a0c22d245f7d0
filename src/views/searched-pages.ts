// What the search index is told of each page, besides its text.
import type { SearchedPage } from '../search/searched-page.js';
import type { Folder, Page, Site } from '../site/graph.js';

function foldersAbove(page: Page): string[] {
  const labels: string[] = [];
  let folder: Folder | undefined = page.folder.home === page ? page.folder.parent : page.folder;
  for (; folder?.parent; folder = folder.parent) labels.unshift(folder.label);
  return labels;
}

function searchedPage(page: Page): SearchedPage {
  const { path, output, title, facts } = page;
  const heading = facts.openingHeading && facts.openingHeading !== title ? [facts.openingHeading] : [];
  const otherNames = [...heading, ...facts.settings.aliases];
  return {
    path,
    output,
    title,
    folders: foldersAbove(page),
    otherNames,
    tags: page.tags.map((tag) => tag.title),
    linksHere: page.backlinks.length,
  };
}

export function searchedPages(site: Site): SearchedPage[] {
  return site.pages.filter((page) => page.searchable).map(searchedPage);
}
