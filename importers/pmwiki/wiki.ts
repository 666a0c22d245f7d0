// The pages of a wiki: what a name leads to, and who may read it.
import { compareText } from '../../src/algorithms/compare-text.js';
import { groupOf, nameFromWords } from './page-names.js';
import type { PmWikiPage, PmWikiPages } from './store/read-pages.js';
import type { SiteConfig } from './store/site-config.js';

/** These name every page, protected or not, with its editors and their summaries. */
const CHANGE_LOG = /\.(?:All)?Recent(?:Changes|Uploads)$/;
/** These hold password hashes, host addresses and e-mail addresses. */
const ACCESS_LIST =
  /^Site(?:Admin)?\.(?:AuthUser|AuthList|Blocklist(?:-.*)?|NotifyList)$|\.GroupAttributes$/i;

export function isChangeLog(name: string): boolean {
  return CHANGE_LOG.test(name);
}

export function isAccessList(name: string): boolean {
  return ACCESS_LIST.test(name);
}

export class PmWiki {
  /** In order of name. */
  readonly pages: ReadonlyMap<string, PmWikiPage>;
  readonly config: SiteConfig;
  private readonly byLowerName = new Map<string, PmWikiPage>();
  /** By group in lower case, since some servers' disks ignore case. */
  private readonly groupPasswords = new Map<string, string>();

  constructor({ pages, damaged }: PmWikiPages, config: SiteConfig) {
    this.pages = new Map([...pages].sort(([a], [b]) => compareText(a, b)));
    this.config = config;
    const isAttributes = (name: string): boolean => /\.GroupAttributes$/i.test(name);
    // PmWiki ships with this group locked, by a file that a copy of wiki.d lacks.
    if (!pages.has('SiteAdmin.GroupAttributes')) this.groupPasswords.set('siteadmin', '@lock');
    for (const page of this.pages.values()) {
      this.byLowerName.set(page.name.toLowerCase(), page);
      if (isAttributes(page.name) && page.readPassword) {
        this.groupPasswords.set(groupOf(page.name).toLowerCase(), page.readPassword);
      }
    }
    for (const name of [...damaged].filter(isAttributes)) {
      this.groupPasswords.set(groupOf(name).toLowerCase(), '@lock');
    }
  }

  private shutsOut(password: string | undefined, name: string): boolean {
    const { hasReadPassword, readProtected } = this.config;
    if (password === undefined || password === '@_site_read') {
      const lower = name.toLowerCase();
      return hasReadPassword || readProtected.has(lower) || readProtected.has(groupOf(lower));
    }
    return !password.split(/\s+/).includes('@nopass');
  }

  isGroupProtected(group: string): boolean {
    return this.shutsOut(this.groupPasswords.get(group.toLowerCase()), `${group}.`);
  }

  /** Whether an anonymous reader was shut out. */
  isProtected(name: string): boolean {
    const password = this.pages.get(name)?.readPassword;
    return this.shutsOut(password ?? this.groupPasswords.get(groupOf(name).toLowerCase()), name);
  }

  /** The only way in which one page gets at another's content. */
  read(name: string | undefined, hasPassword = false): PmWikiPage | undefined {
    if (name === undefined || isChangeLog(name) || isAccessList(name)) return undefined;
    return hasPassword || !this.isProtected(name) ? this.pages.get(name) : undefined;
  }

  homeOf(group: string): string {
    const candidates = [`${group}.${group}`, `${group}.${this.config.defaultName}`];
    return candidates.find((name) => this.pages.has(name)) ?? `${group}.${group}`;
  }

  /** The page that a draft or a talk page belongs to. */
  baseNameOf(name: string): string {
    let base = name.replace(/-Draft$/, '');
    for (const [pattern, replacement] of this.config.baseNamePatterns)
      base = base.replace(pattern, replacement);
    return base;
  }

  get homePage(): string {
    const { homePage, defaultGroup, defaultName } = this.config;
    const usual = homePage ?? `${defaultGroup}.${defaultName}`;
    return this.pages.has(usual) ? usual : this.homeOf(defaultGroup);
  }

  /** The page that `target` means on the page `from`, whether it exists or not. */
  resolve(from: string, target: string): string | undefined {
    const [path = ''] = target.split(/[#?]/, 1);
    const parts = path.split(/[./]/, 3).map(nameFromWords);
    const [first, second] = parts;
    if (!first || parts.length > 2) return undefined;
    if (second !== undefined) return second === '' ? this.homeOf(first) : `${first}.${second}`;
    const sibling = `${groupOf(from)}.${first}`;
    return [sibling, this.homeOf(first)].find((name) => this.pages.has(name)) ?? sibling;
  }

  /** For links: some servers ignored case, and some dropped the letters beyond ASCII from names. */
  resolveLeniently(from: string, target: string): string | undefined {
    const name = this.resolve(from, target);
    if (name === undefined || this.pages.has(name)) return name;
    const inAscii = this.resolve(from, target.replace(/[\xa0-\xff]/g, ' ')) ?? '';
    return (this.byLowerName.get(name.toLowerCase()) ?? this.pages.get(inAscii))?.name ?? name;
  }
}
