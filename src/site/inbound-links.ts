// Each page's lists of the texts that lead to it.
import { finalPage } from './destinations.js';
import { isPage, type Destination, type Page, type Text } from './graph.js';

/** The page that a reader ends up on. */
export function pageReached(destination: Destination | undefined): Page | undefined {
  return destination?.kind === 'found' && destination.page ? finalPage(destination.page) : undefined;
}

function namesPlace(destination: Destination | undefined): boolean {
  return destination?.kind === 'found' && destination.anchor !== undefined;
}

function addOnce<Item>(list: Item[], item: Item): void {
  if (list[list.length - 1] !== item) list.push(item);
}

/** Enters a linked text in the lists of the pages that it leads to. */
export function attach(text: Text): void {
  const page = isPage(text) ? text : undefined;
  const givesBacklinks = page?.listed && !page.passwords;
  const { links } = text.parsed;
  text.destinations.forEach((destination, index) => {
    const target = pageReached(destination);
    if (!target || target === text) return;
    if (givesBacklinks) addOnce(target.backlinks, page);
    if (links[index]?.kind === 'embed') addOnce(target.embedders, text);
    if (namesPlace(destination)) addOnce(target.citers, text);
  });
  const forwardedTo = namesPlace(page?.redirect) && pageReached(page?.redirect);
  if (forwardedTo) addOnce(forwardedTo.citers, text);
}

export function pagesReachedBy(text: Text): Set<Page> {
  return new Set(text.destinations.flatMap((destination) => pageReached(destination) ?? []));
}

/** Undoes `attach`, for a text that led to `targets`. */
export function detach(text: Text, targets: Iterable<Page>): void {
  const stays = (other: Text): boolean => other !== text;
  for (const target of targets) {
    target.backlinks = target.backlinks.filter(stays);
    target.embedders = target.embedders.filter(stays);
    target.citers = target.citers.filter(stays);
  }
}

export function pagesEmbeddedIn({ parsed, destinations }: Text): Page[] {
  const embedded: Page[] = [];
  parsed.links.forEach((link, index) => {
    const page = link.kind === 'embed' && pageReached(destinations[index]);
    if (page) embedded.push(page);
  });
  return embedded;
}
