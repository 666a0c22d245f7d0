// Link prefixes, such as `Wikipedia:`.
import type { PmWiki } from './wiki.js';

const URL_SCHEMES = ['http', 'https', 'ftp', 'news', 'gopher', 'nap', 'file', 'tel', 'geo', 'mailto'];
const PMWIKI_ORG = 'https://www.pmwiki.org/wiki';

/** The prefixes that every wiki has. */
const STANDARD_PREFIXES = {
  PmWiki: `${PMWIKI_ORG}/PmWiki/$1`,
  Cookbook: `${PMWIKI_ORG}/Cookbook/$1`,
  Skins: `${PMWIKI_ORG}/Skins/$1`,
  PITS: `${PMWIKI_ORG}/PITS/$1`,
  PmL10n: `${PMWIKI_ORG}/Localization/$1`,
  Wiki: 'https://wiki.c2.com/?$1',
  UseMod: 'http://www.usemod.com/cgi-bin/wiki.pl?$1',
  Meatball: 'http://meatballwiki.org/wiki/$1',
  Wikipedia: 'https://en.wikipedia.org/wiki/$1',
  Path: '$1',
  Attach: '$1',
};

export function manualUrl(page: string): string {
  return `${PMWIKI_ORG}/${page.replace('.', '/')}`;
}

/** URL patterns by prefix. Later definitions win. */
export function readInterMap(wiki: PmWiki): Map<string, string> {
  const prefixes = new Map(Object.entries(STANDARD_PREFIXES));
  // PmWiki reads this page whoever may see it, and shows its URLs in public links.
  const definitions = `${wiki.config.interMap}\n${wiki.pages.get('Site.InterMap')?.text ?? ''}`;
  for (const [, prefix = '', url = ''] of definitions.matchAll(/^[ \t]*(\w[\w-]*):?[ \t]+(\S*[:/]\S*)/gm)) {
    const local = url.replace(/^\{?\$ScriptUrl\}?/, '');
    if (prefix !== 'Attach') prefixes.set(prefix, local.includes('$1') ? local : `${local}$1`);
  }
  for (const scheme of URL_SCHEMES) prefixes.set(scheme, `${scheme}:$1`);
  return prefixes;
}
