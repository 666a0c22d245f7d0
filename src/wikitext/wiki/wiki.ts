// One wiki's way of naming its pages.
import { decodeHTMLStrict } from 'entities/decode';
import { decodeUrlPart } from '../../names/paths.js';
import { Keywords, type OwnKeywords } from './keywords.js';

export const Namespace = {
  media: -2,
  special: -1,
  main: 0,
  talk: 1,
  user: 2,
  userTalk: 3,
  project: 4,
  file: 6,
  mediaWiki: 8,
  template: 10,
  category: 14,
  module: 828,
  /** The Translate extension's, with a page for each paragraph in each language. */
  translations: 1198,
} as const;

export interface Title {
  namespace: number;
  /** Without the namespace's prefix, and with spaces for underscores. '' in a link within a page. */
  name: string;
  fragment?: string;
}

/** What an export's `siteinfo` says, and what only a running wiki tells. */
export interface SiteInfo extends OwnKeywords {
  name?: string;
  language?: string;
  /** The URL of the main page. */
  base?: string;
  /** Whether `[[apple]]` and `[[Apple]]` are two pages. */
  caseSensitive?: boolean;
  namespaces?: { key: number; name: string; caseSensitive?: boolean }[];
  /** Further link prefixes, with URLs in which `$1` stands for the page. */
  interwiki?: Record<string, string>;
  /** The prefixes of other languages. Where they are given, no prefix is guessed. */
  translations?: Record<string, string>;
  namespaceAliases?: { key: number; name: string }[];
  /** The tags of its extensions that we do not read ourselves, in lower case. */
  tags?: string[];
}

const SUBJECTS = {
  2: 'User',
  4: 'Project',
  6: 'File',
  8: 'MediaWiki',
  10: 'Template',
  12: 'Help',
  14: 'Category',
  828: 'Module',
};
const ENGLISH_NAMES: [number, string][] = [
  [-2, 'Media'],
  [-1, 'Special'],
  [1, 'Talk'],
  ...Object.entries(SUBJECTS).flatMap(([key, name]): [number, string][] => [
    [Number(key), name],
    [Number(key) + 1, `${name} talk`],
  ]),
];
const LONGEST_TITLE = 255;
const ILLEGAL_IN_TITLE = /[[\]{}<>|\p{Cc}]/u;

export function normalizeSpaces(name: string): string {
  const visible = name.replace(/[\u200e\u200f\u202a-\u202e]/g, '');
  return visible.replace(/[_\p{Zs}\t]+/gu, ' ').trim();
}

export function upperFirst(name: string): string {
  const [first = ''] = name;
  const upper = first.toUpperCase();
  // ß has no single capital, and Georgian titles stay as they are.
  return upper.length !== first.length || /\p{Script=Georgian}/u.test(first)
    ? name
    : upper + name.slice(first.length);
}

export class Wiki {
  readonly site: SiteInfo;
  readonly keywords: Keywords;
  private readonly names = new Map<number, string>(ENGLISH_NAMES);
  private readonly keys = new Map<string, number>([
    ['image', 6],
    ['image talk', 7],
  ]);
  private readonly caseSensitive = new Map<number, boolean | undefined>();

  constructor(site: SiteInfo = {}) {
    this.site = site;
    this.keywords = new Keywords(site.language, site);
    for (const [key, name] of ENGLISH_NAMES) {
      // Where the language is unknown, a foreign prefix counts only if it changes what a link does.
      const isGuessable = site.language !== undefined || key === Namespace.file || key === Namespace.category;
      for (const spelling of isGuessable ? this.keywords.spellings(name) : [name.toLowerCase()])
        this.keys.set(spelling, key);
    }
    for (const { key, name } of site.namespaceAliases ?? [])
      this.keys.set(normalizeSpaces(name).toLowerCase(), key);
    for (const { key, name, caseSensitive } of site.namespaces ?? []) {
      this.caseSensitive.set(key, caseSensitive);
      if (key === Namespace.main) continue;
      this.names.set(key, name);
      this.keys.set(normalizeSpaces(name).toLowerCase(), key);
    }
  }

  /** The tags whose content is no wikitext, beyond those that every wiki is taken to have. */
  ownTags(codeTags: readonly string[] = []): string[] {
    return [...codeTags, ...(this.site.tags ?? [])];
  }

  namespaceName(key: number): string {
    return this.names.get(key) ?? '';
  }

  namespaceKey(name: string): number | undefined {
    return this.keys.get(normalizeSpaces(name).toLowerCase());
  }

  /** With the namespace's local name: the one spelling by which a page is known. */
  fullName({ namespace, name }: Title): string {
    return namespace === Namespace.main ? name : `${this.namespaceName(namespace)}:${name}`;
  }

  /** The title of a page that exists, whatever characters it holds. */
  titleOf(fullName: string, defaultNamespace: number = Namespace.main): Title {
    const spaced = normalizeSpaces(fullName.normalize('NFC'));
    const colon = spaced.indexOf(':');
    const prefixed = colon > 0 ? this.namespaceKey(spaced.slice(0, colon)) : undefined;
    const namespace = prefixed ?? defaultNamespace;
    const name = prefixed === undefined ? spaced : spaced.slice(colon + 1).trim();
    const keepsCase = this.caseSensitive.get(namespace) ?? this.site.caseSensitive;
    return { namespace, name: keepsCase ? name : upperFirst(name) };
  }

  /** The title that a link or a call names. Undefined where no page could be called so. */
  parseTitle(written: string, defaultNamespace: number = Namespace.main): Title | undefined {
    const decoded = decodeHTMLStrict(decodeUrlPart(written)).trim();
    const hash = decoded.indexOf('#');
    const page = hash < 0 ? decoded : decoded.slice(0, hash);
    if (ILLEGAL_IN_TITLE.test(page) || page.length > LONGEST_TITLE * 2) return undefined;
    const title = page.startsWith(':') ? this.titleOf(page.slice(1)) : this.titleOf(page, defaultNamespace);
    const isWithinPage = hash >= 0 && title.namespace === Namespace.main;
    if ((title.name === '' && !isWithinPage) || title.name.startsWith(':')) return undefined;
    return hash < 0 ? title : { ...title, fragment: normalizeSpaces(decoded.slice(hash + 1)) };
  }
}

/** For `/Child`, `../` and `../Sibling`: the full target, and what the wiki shows for it. */
export function followSubpage(
  written: string,
  fromPage: string,
): { target: string; shown: string } | undefined {
  const [, ups = '', rest = '', fragment = ''] = /^((?:\.\.\/)+|\/)([^#]*)(.*)$/s.exec(written.trim()) ?? [];
  if (ups === '') return undefined;
  const hidesPath = rest.endsWith('/');
  const child = (hidesPath ? rest.slice(0, -1) : rest).trim();
  const levels = Math.floor(ups.length / '../'.length);
  const ancestors = fromPage.split('/');
  if (levels >= ancestors.length) return undefined;
  const target =
    [...ancestors.slice(0, ancestors.length - levels), child].filter(Boolean).join('/') + fragment;
  if (hidesPath) return { target, shown: child + fragment };
  return { target, shown: levels === 0 ? written : target };
}

/** A title as the wiki writes it in URLs. */
export function encodeTitle(name: string): string {
  const encoded = encodeURIComponent(name.toWellFormed().replaceAll(' ', '_'));
  return encoded.replace(/%(?:3A|2F|2C|3B|40|24)/g, decodeURIComponent).replaceAll("'", '%27');
}
