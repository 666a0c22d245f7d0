// What a wiki says of itself, and what that means for reading its pages.
import { isHtmlTag } from '../../../src/wikitext/parser/html-tags.js';
import { isExtensionTag } from '../../../src/wikitext/tag-scanner.js';
import type { SiteInfo } from '../../../src/wikitext/wiki/wiki.js';
import type { Api } from './client/api.js';
import { content, flag, integer, record, records, string, strings, type Json } from './client/json.js';
import { BY_EXPORT, WikiFault } from './faults.js';

const PROPERTIES = `general namespaces namespacealiases interwikimap magicwords extensiontags functionhooks
  variables rightsinfo statistics`.split(/\s+/);

/** The parser's keywords, by the wiki's ids for them. */
const KEYWORDS: Record<string, string> = {
  redirect: 'redirect',
  img_thumbnail: 'thumb',
  img_framed: 'frame',
  img_frameless: 'frameless',
  img_border: 'border',
  img_left: 'left',
  img_right: 'right',
  img_center: 'center',
  img_none: 'none',
  img_upright: 'upright',
  img_width: 'px',
  img_link: 'link',
  img_alt: 'alt',
};
/** What is syntax around a keyword: the # of a redirect, `=$1`. */
const AROUND_KEYWORD = /^[#＃]|[= ]?\$1/g;
const SWITCH = /^__.+__$/;

export async function fetchSite(api: Api): Promise<Json> {
  const answer = await api.ask({
    action: 'query',
    meta: 'siteinfo|filerepoinfo',
    siprop: PROPERTIES.join('|'),
    friprop: 'name|local',
  });
  const site = record(answer.query);
  if (records(site.namespaces).length === 0)
    throw new WikiFault(`The wiki does not tell its namespaces. ${BY_EXPORT}`);
  // Nothing else in it differs between two downloads of one wiki.
  delete record(site.general).time;
  return site;
}

/** Whether it runs MediaWiki 1.`minor` or later. */
export function isAtLeast(site: Json, minor: number): boolean {
  const [, major, own] = /(\d+)\.(\d+)/.exec(string(record(site.general).generator) ?? '') ?? [];
  return Number(major) > 1 || Number(own) >= minor;
}

/** A wiki before 1.22 does not say. */
export function mayShareFiles(site: Json): boolean {
  return site.repos === undefined || records(site.repos).some((repository) => !flag(repository.local));
}

/** Wikis that answer under both schemes write their URLs without one. */
export function webUrl(written: unknown, base: string | undefined): string | undefined {
  const url = string(written) ?? '';
  const whole = url.startsWith('//') ? `${base?.startsWith('http:') ? 'http' : 'https'}:${url}` : url;
  return /^https?:\/\//i.test(whole) && URL.canParse(whole) ? whole : undefined;
}

/** By id. */
function magicWords(site: Json): Map<string, string[]> {
  return new Map(records(site.magicwords).map((word) => [string(word.name) ?? '', strings(word.aliases)]));
}

function keywordsOf(site: Json): Record<string, string[]> {
  const keywords: Record<string, string[]> = { switch: [] };
  for (const [id, aliases] of magicWords(site)) {
    if (Object.hasOwn(KEYWORDS, id))
      keywords[KEYWORDS[id] ?? ''] = aliases.map((alias) => alias.replace(AROUND_KEYWORD, '').trim());
    keywords.switch?.push(...aliases.filter((alias) => SWITCH.test(alias)));
  }
  return keywords;
}

/** Each spelling of a function or variable, with the English one. Those that ignore case are in lower case. */
function callNamesOf(site: Json): NonNullable<SiteInfo['callNames']> {
  const [functions, variables] = [new Set(strings(site.functionhooks)), new Set(strings(site.variables))];
  const names = { functions: new Map<string, string>(), variables: new Map<string, string>() };
  for (const word of records(site.magicwords)) {
    const id = string(word.name) ?? '';
    const written = strings(word.aliases);
    const aliases = written.map((alias) => alias.replace(/^#|[:：]$/g, ''));
    const english = aliases.find((alias) => alias.toLowerCase() === id) ?? aliases.at(-1) ?? id;
    // The API does not say which functions take a #. The others have a colon in their name, or capitals.
    const hash = written.some((alias) => /^[^#].*[:：]$|^[A-Z]+$/.test(alias)) ? '' : '#';
    for (const alias of aliases) {
      const spelling = flag(word['case-sensitive']) ? alias : alias.toLowerCase();
      if (functions.has(id))
        names.functions.set(hash + spelling, hash + (hash ? english.toLowerCase() : english));
      if (variables.has(id)) names.variables.set(spelling, english);
    }
  }
  return names;
}

function linkPrefixes(site: Json, isWanted: (entry: Json) => boolean): Record<string, string> {
  const pairs = records(site.interwikimap)
    .filter(isWanted)
    .map((entry) => [string(entry.prefix), webUrl(entry.url, undefined)]);
  return Object.fromEntries(pairs.filter(([prefix, url]) => prefix && url)) as Record<string, string>;
}

export function tagsOf(site: Json): string[] {
  return strings(site.extensiontags).map((tag) => tag.replace(/[<>]/g, '').toLowerCase());
}

export function siteInfoFrom(site: Json): SiteInfo {
  const general = record(site.general);
  const namespaces = records(site.namespaces).map((namespace) => ({
    key: integer(namespace.id) ?? 0,
    name: content(namespace, 'name') ?? '',
    caseSensitive: namespace.case === undefined ? undefined : namespace.case === 'case-sensitive',
  }));
  const aliases = [...records(site.namespaces), ...records(site.namespacealiases)].map((alias) => ({
    key: integer(alias.id) ?? 0,
    name: string(alias.canonical) ?? content(alias, 'alias') ?? '',
  }));
  const isLanguage = (entry: Json): boolean => entry.language !== undefined || flag(entry.extralanglink);
  return {
    name: string(general.sitename),
    language: string(general.lang),
    base: webUrl(general.base, undefined),
    caseSensitive: general.case === 'case-sensitive',
    namespaces: namespaces.sort((a, b) => a.key - b.key),
    namespaceAliases: aliases.filter(({ name }) => name !== ''),
    interwiki: linkPrefixes(site, (entry) => !isLanguage(entry)),
    translations: site.interwikimap === undefined ? undefined : linkPrefixes(site, isLanguage),
    keywords: site.magicwords === undefined ? undefined : keywordsOf(site),
    callNames: site.functionhooks === undefined ? undefined : callNamesOf(site),
    tags: tagsOf(site).filter((tag) => !isExtensionTag(tag) && !isHtmlTag(tag)),
  };
}
