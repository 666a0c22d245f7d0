// What the search index is told of each page, besides its text.
import { memoize } from '../algorithms/memoize.js';
import type { RankedPage, SearchedPage } from '../search/searched-page.js';
import type { Folder, Page, Site } from '../site/graph.js';

function searchedPage(page: Page, folders: string[]): SearchedPage {
  const { path, output, title, facts } = page;
  const heading = facts.openingHeading && facts.openingHeading !== title ? [facts.openingHeading] : [];
  const otherNames = [...heading, ...facts.settings.aliases];
  return {
    path,
    output,
    title,
    folders,
    otherNames,
    tags: page.tags.map((tag) => tag.title),
  };
}

export function searchedPages(site: Site): RankedPage[] {
  const labelsDownTo = memoize((folder: Folder | undefined): string[] => {
    return folder?.parent ? [...labelsDownTo(folder.parent), folder.label] : [];
  });
  const searchable = site.pages.filter((page) => page.searchable);
  return searchable.map((page) => {
    const { folder } = page;
    const folders = labelsDownTo(folder.home === page ? folder.parent : folder);
    return { page: searchedPage(page, folders), linksHere: page.backlinks.length };
  });
}
