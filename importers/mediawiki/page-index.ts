// Which pages are imported, under which names, and how a link finds them.
import { folderOf, foldersAbove } from '../../src/names/paths.js';
import { friendlyName } from '../../src/names/friendly-names.js';
import { repairMojibake } from '../../src/encoding/mojibake.js';
import { readRedirect } from '../../src/wikitext/redirect.js';
import { Namespace, normalizeSpaces, type Title, type Wiki } from '../../src/wikitext/wiki/wiki.js';
import { assignPaths, spokenName, unclaimedPath, type NameRequest } from '../../src/names/unique-paths.js';
import { compareText } from '../../src/algorithms/compare-text.js';
import { categoryFiles } from '../common/category-pages.js';
import { ownCopy } from '../common/report.js';
import { becomesTagPage, reasonToLeaveOut } from './left-out.js';
import { mainPageName } from './old-urls.js';
import type { MediaWikiOptions } from './options.js';
import type { SourcePage, SourceWiki } from './source-wiki.js';

/** In a folder that was a site already, these files keep their meaning. */
const SITE_FILE = /^(?:_?index|_?menu|_home|_header|_?footer)$/;
const FRAGMENT = /(?<=#)[^#[\]{}|<>\n]{1,200}(?=[\]|}])/g;
const OTHER_SPELLING = 'redirect from another spelling of the same name';
const LONGEST_REDIRECT_CHAIN = 10;

export class PageIndex {
  readonly wiki: Wiki;
  readonly runningWiki: SourceWiki['runningWiki'];
  /** Sorted by source. */
  readonly pages: SourcePage[];
  readonly leftOut = new Map<SourcePage, string>();
  /** What follows a # in any link or call. */
  readonly fragments = new Set<string>();
  private readonly prefixes: string[];
  private readonly byName = new Map<string, SourcePage>();
  private readonly byLooseName = new Map<string, SourcePage[]>();
  private readonly redirects = new Map<SourcePage, Title>();
  private readonly files: Map<string, string>;
  readonly takenFiles: ReadonlySet<string>;
  private readonly isFolder: boolean;
  /** In place, pages stay with the other files of their folder: its config.json may be what hides them. */
  private readonly keptFolders: Set<string>;
  /** The categories whose text goes to `tags/`. */
  readonly tagPages: ReadonlySet<SourcePage>;
  readonly mainPage: SourcePage | undefined;

  constructor(
    { wiki, runningWiki, pages, isFolder, otherFiles }: SourceWiki,
    options: Pick<MediaWikiOptions, 'allPages' | 'full' | 'stripPrefix' | 'inPlace'>,
  ) {
    this.wiki = wiki;
    this.runningWiki = runningWiki;
    this.isFolder = isFolder;
    this.keptFolders = new Set(options.inPlace ? otherFiles.flatMap(foldersAbove) : []);
    this.prefixes = (options.stripPrefix ?? []).map((prefix) =>
      prefix.replace(/[:/]$/, '').replaceAll('_', ' ').toLowerCase(),
    );
    this.pages = [...pages.values()].sort((a, b) => compareText(a.source, b.source));
    for (const page of this.pages) this.add(page, reasonToLeaveOut(page, page.text(), options));
    this.mainPage = this.findMainPage();
    for (const page of options.allPages ? [] : this.redirects.keys()) {
      if (this.isSpellingOfTarget(page)) this.leftOut.set(page, OTHER_SPELLING);
    }
    const kept = this.pages.filter((page) => !this.leftOut.has(page));
    const categories = new Set(options.full ? kept.filter(becomesTagPage) : []);
    // With --all-pages a category claims its usual name too, so that --full renames no other page.
    const named = kept.filter((page) => options.allPages || !categories.has(page));
    this.files = assignPaths(named.map((page) => this.nameRequest(page)));
    const ranked = [...categories].sort(
      (a, b) => Number(this.redirects.has(a)) - Number(this.redirects.has(b)),
    );
    const tagFiles = categoryFiles(ranked.map(({ title }) => title.name));
    ranked.forEach((page, at) => this.files.set(page.source, tagFiles[at] ?? ''));
    this.tagPages = categories;
    this.takenFiles = new Set(this.files.values());
  }

  /** Undefined for a page that is left out. */
  fileOf(page: SourcePage): string | undefined {
    return this.files.get(page.source);
  }

  redirectOf(page: SourcePage): Title | undefined {
    return this.redirects.get(page);
  }

  /** The redirects that are left out, by the page that they lead to. */
  otherSpellings(): Map<SourcePage, SourcePage[]> {
    const spellings = new Map<SourcePage, SourcePage[]>();
    for (const [page, reason] of this.leftOut) {
      if (reason !== OTHER_SPELLING) continue;
      const target = this.follow(page);
      spellings.set(target, [...(spellings.get(target) ?? []), page]);
    }
    return spellings;
  }

  /** The page that the wiki itself would find. */
  exactly(title: Title): SourcePage | undefined {
    return this.byName.get(this.wiki.fullName(title));
  }

  /** Also finds a page whose name differs in case or punctuation, as file names often do; the nearest first. */
  find(title: Title, from?: SourcePage): SourcePage | undefined {
    const exact = this.exactly(title);
    if (exact && !this.isFolder) return exact;
    const candidates = this.byLooseName.get(this.looseName(this.wiki.fullName(title))) ?? [];
    const folder = folderOf(from?.origin?.path ?? '');
    const isNear = (page: SourcePage): boolean =>
      folder !== '' && folderOf(page.origin?.path ?? '') === folder;
    const isContent = (page: SourcePage): boolean => !this.redirects.has(page);
    return candidates.find(isNear) ?? exact ?? candidates.find(isContent) ?? candidates[0];
  }

  /** The end of a chain of redirects, as far as the input has it. */
  follow(start: SourcePage): SourcePage {
    let page = start;
    for (let hops = 0; hops < LONGEST_REDIRECT_CHAIN; hops++) {
      const target = this.redirects.get(page);
      const next = target && this.find(target, page);
      if (!next || next === start) break;
      page = next;
    }
    return page;
  }

  isCircular(page: SourcePage): boolean {
    const end = this.follow(page);
    const target = this.redirects.get(end);
    return target !== undefined && this.find(target, end) !== undefined;
  }

  /** Where a page that does not exist would be. */
  fileForMissing(title: Title, from: SourcePage): string {
    const { base, folders } = this.placeOf(from);
    return unclaimedPath(
      { source: '', base, segments: [...folders, ...this.segmentsOf(title)] },
      this.takenFiles,
    );
  }

  /** Without the prefixes that were asked to go: `Fict:Foo`, `Talk:Fict:Foo` and `Fict talk:Foo` all lose theirs. */
  stripPrefix(name: string): string {
    const talk = /^talk:/i.exec(name)?.[0] ?? '';
    const rest = name.slice(talk.length);
    for (const prefix of this.prefixes) {
      if (rest.slice(0, prefix.length).replaceAll('_', ' ').toLowerCase() !== prefix) continue;
      const [, ownTalk, bare] = /^(?:([ _]talk:)|[:/ _-]+)(.+)$/i.exec(rest.slice(prefix.length)) ?? [];
      if (bare) return (ownTalk ? 'Talk:' : talk) + bare;
    }
    return name;
  }

  /** The title to show. A file's folders are no part of it. */
  displayName(page: SourcePage): string {
    return this.stripPrefix(page.origin ? this.wiki.fullName(page.title) : page.source);
  }

  private add(page: SourcePage, reason: string | undefined): void {
    const text = page.text();
    if (reason) this.leftOut.set(page, reason);
    for (const [fragment] of text.matchAll(FRAGMENT)) this.fragments.add(ownCopy(normalizeSpaces(fragment)));
    const redirect = page.model ? undefined : readRedirect(text, this.wiki, page.isRedirect);
    const target = redirect && this.wiki.parseTitle(redirect.target);
    if (target) this.redirects.set(page, { ...target, name: ownCopy(target.name) });

    const name = this.wiki.fullName(page.title);
    const withFolders = [...(page.origin?.folders ?? []), name].join('/');
    this.byName.set(withFolders, page);
    for (const key of new Set([name, withFolders].map((spelling) => this.looseName(spelling)))) {
      const namesakes = this.byLooseName.get(key) ?? [];
      this.byLooseName.set(key, namesakes);
      namesakes.push(page);
    }
  }

  /** File names lose signs such as `?` and `*`; an export's titles never do. */
  private looseName(name: string): string {
    const stripped = this.stripPrefix(name);
    return (
      (this.isFolder
        ? friendlyName(repairMojibake(stripped).replaceAll('+', ' plus '))
        : spokenName(stripped)) || name
    );
  }

  private findMainPage(): SourcePage | undefined {
    const message = this.exactly({ namespace: Namespace.mediaWiki, name: 'Mainpage' })?.text().trim();
    const names = [mainPageName(this.wiki.site.base), message, ...this.wiki.keywords.spellings('Main Page')];
    for (const name of names) {
      const title = name === undefined ? undefined : this.wiki.parseTitle(name);
      const page = title && this.find(title);
      const isAtTop = page !== undefined && !page.origin?.folders.length;
      const target = isAtTop ? this.follow(page) : undefined;
      // As index.md, it would leave the folder that locks it.
      const mustStay = target?.mayBePrivate && target.origin?.folders.length;
      const isCategory = target?.title.namespace === Namespace.category;
      if (target && !mustStay && !isCategory && !this.leftOut.has(target)) return target;
    }
    return undefined;
  }

  /** Such a redirect would only be a second file, with a number in its name, beside its target. */
  private isSpellingOfTarget(page: SourcePage): boolean {
    const target = this.follow(page);
    if (
      this.leftOut.has(page) ||
      this.redirects.has(target) ||
      this.leftOut.has(target) ||
      target === this.mainPage
    )
      return false;
    const pathOf = (of: SourcePage): string => this.nameRequest(of).segments.map(spokenName).join('/');
    return (
      !this.redirects.get(page)?.fragment && /[^/]/.test(pathOf(page)) && pathOf(page) === pathOf(target)
    );
  }

  private segmentsOf(title: Title): string[] {
    const name = this.stripPrefix(this.wiki.fullName(title));
    // Talk subpages share one folder: Fandom makes one for every comment, and a folder each would bury the articles.
    const isTalkSubpage = title.namespace % 2 === 1 && name.includes('/');
    const segments = (isTalkSubpage ? name.replace(':', '/') : name)
      .split('/')
      .filter((segment) => segment.trim() !== '');
    return segments.length > 0 ? segments : [name];
  }

  private placeOf({ origin }: SourcePage): { base?: string; folders: string[] } {
    const base = foldersAbove(origin?.path ?? '').find((folder) => this.keptFolders.has(folder));
    return { base, folders: origin?.folders.slice(base?.split('/').length) ?? [] };
  }

  private nameRequest(page: SourcePage): NameRequest {
    const { source, origin } = page;
    const { base, folders } = this.placeOf(page);
    const stem = origin?.path.replace(/^.*\/|\.\w+$/g, '') ?? '';
    if (SITE_FILE.test(stem)) return { source, base, segments: folders, specialName: stem };
    if (page === this.mainPage) return { source, segments: [], specialName: 'index' };
    const segments = [...folders, ...this.segmentsOf(page.title)];
    return { source, base, segments, rank: this.redirects.has(page) ? 1 : 0 };
  }
}
