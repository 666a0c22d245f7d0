// Link prefixes that lead to other wikis. An export does not carry the wiki's own table of them.
import { encodeTitle, normalizeSpaces, type SiteInfo } from './wiki.js';

/** `$0` stands for a language and `$1` for the page. */
const SITES: Record<string, string> = {
  'w wikipedia': 'https://$0.wikipedia.org/wiki/$1',
  'wikt wiktionary': 'https://$0.wiktionary.org/wiki/$1',
  'b wikibooks': 'https://$0.wikibooks.org/wiki/$1',
  'n wikinews': 'https://$0.wikinews.org/wiki/$1',
  'q wikiquote': 'https://$0.wikiquote.org/wiki/$1',
  's wikisource': 'https://$0.wikisource.org/wiki/$1',
  'v wikiversity': 'https://$0.wikiversity.org/wiki/$1',
  'voy wikivoyage': 'https://$0.wikivoyage.org/wiki/$1',
  'c commons': 'https://commons.wikimedia.org/wiki/$1',
  'd wikidata': 'https://www.wikidata.org/wiki/$1',
  'm meta metawikimedia metawikipedia': 'https://meta.wikimedia.org/wiki/$1',
  'mw mediawikiwiki': 'https://www.mediawiki.org/wiki/$1',
  'species wikispecies': 'https://species.wikimedia.org/wiki/$1',
  'wmf wikimedia foundation': 'https://foundation.wikimedia.org/wiki/$1',
  incubator: 'https://incubator.wikimedia.org/wiki/$1',
  'phab phabricator': 'https://phabricator.wikimedia.org/$1',
  translatewiki: 'https://translatewiki.net/wiki/$1',
  wikia: 'https://community.fandom.com/wiki/$1',
  arxiv: 'https://arxiv.org/abs/$1',
  doi: 'https://doi.org/$1',
  google: 'https://www.google.com/search?q=$1',
  imdbtitle: 'https://www.imdb.com/title/tt$1',
  rfc: 'https://www.rfc-editor.org/rfc/rfc$1',
};
const URLS = new Map(
  Object.entries(SITES).flatMap(([prefixes, url]) => prefixes.split(' ').map((prefix) => [prefix, url])),
);
const WIKIMEDIA =
  /^https?:\/\/[\w-]+\.(wik(?:ipedia|tionary|ibooks|inews|iquote|isource|iversity|ivoyage))\.org\//;
const FANDOM = /^https?:\/\/([\w-]+)\.(?:fandom|wikia)\.(?:com|org)\//;
const LANGUAGE_CODE = /^(?:[a-z]{2,3}(?:-[a-z]{1,9}){0,2}|simple)$/;

export interface Interwiki {
  /** Undefined where the other wiki's address is unknown. */
  url: string | undefined;
  /** The same page in another language, which the wiki listed beside the text and not in it. */
  isTranslation: boolean;
}

let languageNames: Intl.DisplayNames | undefined;

function isLanguage(prefix: string, site: SiteInfo): boolean {
  if (!LANGUAGE_CODE.test(prefix.toLowerCase())) return false;
  if (prefix === prefix.toLowerCase() && WIKIMEDIA.test(site.base ?? '')) return true;
  // Elsewhere `[[CS:GO]]` and `[[cat:Tom]]` are pages.
  if (!/^[a-z]{2}(?:-|$)/.test(WIKIMEDIA.test(site.base ?? '') ? prefix.toLowerCase() : prefix)) return false;
  languageNames ??= new Intl.DisplayNames('en', { type: 'language', fallback: 'none' });
  return languageNames.of(prefix.slice(0, 2)) !== undefined;
}

function splitPrefix(target: string): [string, string] {
  const colon = target.indexOf(':');
  return colon < 0 ? ['', target] : [target.slice(0, colon).trim(), target.slice(colon + 1).trim()];
}

function fill(url: string, language: string, page: string): string {
  const path = encodeTitle(normalizeSpaces(page)).replace('%23', '#');
  return (url.includes('$1') ? url : `${url}$1`)
    .replace('$0', language.toLowerCase())
    .replace('$1', () => path);
}

function translationUrl(language: string, page: string, base = ''): string | undefined {
  const project = WIKIMEDIA.exec(base)?.[1];
  if (project) return fill(`https://$0.${project}.org/wiki/$1`, language, page);
  const community = FANDOM.exec(base)?.[1];
  return community && fill(`https://${community}.fandom.com/$0/wiki/$1`, language, page);
}

export function findInterwiki(target: string, site: SiteInfo): Interwiki | undefined {
  const [prefix, page] = splitPrefix(target);
  if (prefix === '') return undefined;
  const key = prefix.toLowerCase();
  const given = Object.entries(site.interwiki ?? {}).find(([name]) => name.toLowerCase() === key)?.[1];
  if (given) return { url: fill(given, '', page), isTranslation: false };
  if (site.translations) {
    const url = Object.hasOwn(site.translations, key) ? site.translations[key] : undefined;
    return url === undefined ? undefined : { url: fill(url, '', page), isTranslation: true };
  }

  const [second, rest] = splitPrefix(page);
  if ((key === 'w' || key === 'wikia') && second.toLowerCase() === 'c') {
    const [community, title] = rest.includes(':') ? splitPrefix(rest) : [rest, ''];
    const url = fill('https://$0.fandom.com/wiki/$1', community.replace(/[^\w.-]/g, ''), title);
    return { url, isTranslation: false };
  }

  const isWikimedia = WIKIMEDIA.test(site.base ?? '');
  // Only Wikimedia's own wikis know the other one-letter prefixes.
  const url = key.length > 1 || key === 'w' || isWikimedia ? URLS.get(key) : undefined;
  if (url) {
    const ownLanguage = isWikimedia && key !== 'w' ? (site.language ?? 'en') : 'en';
    const namesLanguage = url.includes('$0') && isLanguage(second, site);
    return {
      url: namesLanguage ? fill(url, second, rest) : fill(url, ownLanguage, page),
      isTranslation: false,
    };
  }
  if (!isLanguage(prefix, site)) return undefined;
  return { url: translationUrl(prefix, page, site.base), isTranslation: true };
}
