// The lists by which a script finds a page from an old address that no file can stand at.
import { scriptJson } from '../html/escape.js';
import { LOOKUP_GLOBAL, LOOKUP_SCRIPT, lookupPartPath, type LookupEntry } from '../names/address-lookup.js';
import { addressPath, lookupName, scriptPath } from '../names/addresses.js';
import type { SourcePath } from '../names/paths.js';
import { browserFileOutput, plannedOutput, type Output } from '../output/output.js';
import type { Page, Site } from '../site/graph.js';

/** Anyone can read the lists, so they name no page that is hidden. */
export function mayBeLookedUp(page: Page): boolean {
  return page.fate.isListed === true;
}

function someAddress(site: Site, test: (address: string, page: SourcePath) => boolean): boolean {
  return site.pages.some(
    (page) =>
      mayBeLookedUp(page) && page.facts.settings.addresses?.some(({ address }) => test(address, page.path)),
  );
}

export function needsLookup(site: Site): boolean {
  return someAddress(
    site,
    (address, page) => addressPath(address, page) === undefined && lookupName(address, page) !== undefined,
  );
}

/** Some address is a query to the front page, as in `/?n=Main.Sea`. */
export function frontPageLooksUp(site: Site): boolean {
  return someAddress(site, (address, page) => scriptPath(address, page) === '');
}

function makePart(entries: LookupEntry[]): string {
  return `self.${LOOKUP_GLOBAL}.push.apply(self.${LOOKUP_GLOBAL}, ${scriptJson(entries)});\n`;
}

export function* lookupOutputs(site: Site): Iterable<Output> {
  const parts = new Map<string, LookupEntry[]>();
  for (const page of site.pages.filter(mayBeLookedUp)) {
    for (const { address } of page.facts.settings.addresses ?? []) {
      const name = lookupName(address, page.path);
      if (!name) continue;
      const path = lookupPartPath(name);
      const part = parts.get(path) ?? [];
      parts.set(path, part);
      part.push([name, page.output]);
    }
  }
  yield browserFileOutput(LOOKUP_SCRIPT, 'old-address.js');
  for (const [path, entries] of parts) yield plannedOutput(path, entries, makePart);
}
