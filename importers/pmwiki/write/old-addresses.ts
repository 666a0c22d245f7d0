// The addresses that a page had on the old wiki, counted from the folder that held pmwiki.php.
import { pathAddress, queryAddress } from '../../common/old-addresses.js';
import { groupOf } from '../page-names.js';
import type { ImportedSite } from '../view.js';

/** Each gets a file that stands in for it, and that finds any page. So naming them on one page is enough. */
function scriptsOf({ wiki, oldUrl }: ImportedSite): string[] {
  const renamed = [oldUrl?.pathname, wiki.config.scriptUrl].flatMap(
    (url) => /\/[\w-]+\.php\b/.exec(url ?? '') ?? [],
  );
  return [...new Set([...renamed, '/pmwiki.php', '/index.php', '/'])];
}

export function oldAddressesOf(name: string, site: ImportedSite): string[] {
  const { wiki } = site;
  const scripts = scriptsOf(site).slice(0, name === wiki.homePage ? undefined : 1);
  const addresses = scripts.map((script) => queryAddress(`${script}?n=`, name));
  if (name === wiki.homeOf(groupOf(name))) addresses.push(queryAddress(`${scripts[0]}?n=`, groupOf(name)));
  return [...addresses, pathAddress('/', name.replace('.', '/'))];
}
