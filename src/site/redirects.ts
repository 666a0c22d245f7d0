import type { OutputPath } from '../names/paths.js';
import { warning, type Problem } from '../problems/problems.js';
import type { DestinationFinder } from './destinations.js';
import type { Page } from './graph.js';

export const LONGEST_REDIRECT_CHAIN = 20;

/** The pages that a reader passes through, until the chain ends, comes round or grows too long. */
function chainFrom(page: Page): Page[] {
  const chain = [page];
  for (let next = page.forwardsTo; next && !chain.includes(next); next = next.forwardsTo) {
    if (chain.push(next) > LONGEST_REDIRECT_CHAIN + 1) break;
  }
  return chain;
}

/** The page at the end of a chain of redirects. */
export function finalPage(page: Page): Page {
  return page.forwardsTo ? (chainFrom(page).at(-1) ?? page) : page;
}

function faultOf(page: Page): string | undefined {
  const chain = chainFrom(page);
  if (chain.length > LONGEST_REDIRECT_CHAIN + 1) {
    return `this redirect starts a chain that is longer than ${LONGEST_REDIRECT_CHAIN}; point it at the last page`;
  }
  return chain.at(-1)?.forwardsTo && 'this redirect goes round in a circle';
}

export function linkRedirects(
  pages: ReadonlyMap<OutputPath, Page>,
  finder: DestinationFinder,
  problems: Problem[],
): void {
  const redirects: Page[] = [];
  for (const page of pages.values()) {
    const link = page.facts.settings.redirect;
    if (!link) continue;
    page.redirect = finder.linkSetting(link, page.path, problems);
    if (page.redirect.kind === 'found') page.forwardsTo = pages.get(page.redirect.output);
    redirects.push(page);
  }
  for (const [page, fault] of redirects.map((page) => [page, faultOf(page)] as const)) {
    if (!fault) continue;
    problems.push(warning(page.path, fault, page.facts.settings.redirect?.line));
    page.redirect = page.forwardsTo = undefined;
  }
}
