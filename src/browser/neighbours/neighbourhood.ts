// Which pages stand around this one, and how they link to each other. It is read from the pages themselves.
import { isPageOfSite, pageKey, readOtherPage, thisPage, trueUrl, type OtherPage } from './read-page.js';

const READ_AT_ONCE = 6;

export interface Neighbour {
  key: string;
  url: string;
  title: string;
  /** The keys of the pages that its text links to. */
  linksTo: Set<string>;
}

function linksIn(page: Document, base: string | URL, selector: string): Map<string, URL> {
  const links = new Map<string, URL>();
  for (const link of page.querySelectorAll(selector)) {
    const href = link.getAttribute('href') ?? '';
    const url = URL.canParse(href, base) ? trueUrl(new URL(href, base)) : undefined;
    if (url && isPageOfSite(url)) links.set(pageKey(url), url);
  }
  return links;
}

function textLinks(page: Document, base: string | URL): Map<string, URL> {
  return linksIn(
    page,
    page === document ? location.href : base,
    '#main-content a[href]:not(.tag, .inactive)',
  );
}

export function neighbourOf({ document: page, url }: OtherPage): Neighbour {
  const title = page.querySelector('#main-content h1')?.textContent?.trim() || page.title;
  const linksTo = new Set(textLinks(page, url).keys());
  return { key: pageKey(url), url: new URL(url.pathname, url).href, title, linksTo };
}

/** Pages that link both ways come first, then by turns one that this page links to and one that links here. */
function candidates(): URL[] {
  const outgoing = textLinks(document, location.href);
  const incoming = linksIn(document, location.href, '.backlinks a[href]');
  const chosen = new Map([...outgoing].filter(([key]) => incoming.has(key)));
  const lists = [[...outgoing], [...incoming]];
  for (let at = 0; at < Math.max(outgoing.size, incoming.size); at++) {
    for (const entry of lists.map((list) => list[at])) if (entry) chosen.set(...entry);
  }
  chosen.delete(pageKey(thisPage().url));
  return [...chosen.values()];
}

/** Reads about `most` pages, however many link here. */
export async function findNeighbours(most: number): Promise<{ found: Neighbour[]; hasMore: boolean }> {
  const all = candidates();
  const waiting = all.slice(0, 2 * most);
  const isCut = all.length > waiting.length;
  const found = new Map<string, Neighbour>();
  while (waiting.length > 0 && found.size < most) {
    const batch = waiting.splice(0, Math.min(READ_AT_ONCE, most - found.size));
    for (const page of await Promise.all(batch.map(readOtherPage))) {
      if (page && pageKey(page.url) !== pageKey(thisPage().url))
        found.set(pageKey(page.url), neighbourOf(page));
    }
  }
  return { found: [...found.values()], hasMore: isCut || waiting.length > 0 };
}
