// Where the links of one page lead once the wiki is a folder of Markdown.
import { headingId } from '../../src/names/heading-ids.js';
import { tagPath } from '../../src/names/tag-names.js';
import type { LinkTargets } from '../../src/wikitext/context.js';
import { UNKNOWN_SERVER } from '../../src/wikitext/templates/magic-words.js';
import { Namespace, normalizeSpaces, type Title } from '../../src/wikitext/wiki/wiki.js';
import { linkBetween } from '../common/page-file.js';
import { isMachinery } from './left-out.js';
import type { OldTarget, OldUrls } from './old-urls.js';
import type { PageIndex } from './page-index.js';
import { findSection } from './section-ids.js';
import type { SourcePage } from './source-wiki.js';
import type { Uploads } from './uploads.js';

/** What links need to know of the whole wiki. */
export interface LinkedWiki {
  index: PageIndex;
  uploads: Uploads;
  oldUrls: OldUrls;
  linkStyle?: 'html' | 'md';
  /** Whether any imported page is in this category, which then has an index page. */
  hasCategory(name: string): boolean;
  sectionsOf(page: SourcePage): ReadonlyMap<string, string>;
}

export class PageLinks implements LinkTargets {
  private readonly site: LinkedWiki;
  private readonly from: SourcePage;
  private readonly note: (kind: string, message: string) => void;

  constructor(site: LinkedWiki, from: SourcePage, note: PageLinks['note']) {
    this.site = site;
    this.from = from;
    this.note = note;
  }

  exists(title: Title): boolean {
    const { index, uploads } = this.site;
    const isFile = title.namespace === Namespace.file || title.namespace === Namespace.media;
    if (isFile && uploads.fileFor(title.name, this.from) !== undefined) return true;
    return (this.from.origin ? index.find(title, this.from) : index.exactly(title)) !== undefined;
  }

  isLinked(id: string): boolean {
    return this.site.index.fragments.has(normalizeSpaces(id));
  }

  shownName(written: string): string {
    return this.site.index.stripPrefix(written);
  }

  page(title: Title): string | undefined {
    const { index, uploads } = this.site;
    if (title.name === '') return this.section(this.from, title.fragment) || '#';
    const category = title.namespace === Namespace.category ? index.find(title, this.from) : undefined;
    if (category && index.tagPages.has(category)) return this.toPage(category, title.fragment);
    if (title.namespace === Namespace.category && this.site.hasCategory(title.name))
      return this.to(tagPath(title.name));
    const upload = title.namespace === Namespace.file ? uploads.fileFor(title.name, this.from) : undefined;
    if (upload) return this.to(upload);

    const page = index.find(title, this.from);
    if (page) return this.toPage(page, title.fragment);
    if (isMachinery(title)) return undefined;
    // A folder may hold pages that are Markdown already.
    const markdown = this.from.origin && uploads.fileFor(`${title.name}.md`, this.from);
    const fragment = title.fragment ? `#${headingId(title.fragment)}` : '';
    if (markdown?.endsWith('.md')) return this.to(markdown) + fragment;
    this.note('missing-page', `there is no page "${index.wiki.fullName(title)}"`);
    return this.to(index.fileForMissing(title, this.from)) + fragment;
  }

  file(name: string): string {
    const { uploads } = this.site;
    const found = uploads.fileFor(name, this.from);
    if (found) return this.to(found);
    const expected = uploads.expectedFile(name, this.from);
    this.note('missing-file', `the file "${name}" was not found, and belongs at ${expected}`);
    return this.to(expected);
  }

  /** A URL on the old wiki's host that names nothing we have may be another page of that host, and stays. */
  url(url: string): string | undefined {
    const targets = this.site.oldUrls.targetsOf(url);
    // "Edit this page" leads nowhere now.
    if (targets.some((target) => 'form' in target)) return undefined;
    const local = targets.map((target) => this.toOldTarget(target));
    return local.find(Boolean) ?? (url.startsWith(`${UNKNOWN_SERVER}/`) ? undefined : url);
  }

  toPage(page: SourcePage, fragment?: string): string | undefined {
    const { index } = this.site;
    // A section is on the page that a redirect leads to.
    const goesThrough = index.fileOf(page) === undefined || Boolean(fragment);
    const target = goesThrough && index.fileOf(index.follow(page)) ? index.follow(page) : page;
    const file = index.fileOf(target);
    if (file === undefined) return undefined;
    const section = this.section(target, fragment);
    return target === this.from && section ? section : this.to(file) + section;
  }

  private toOldTarget(target: OldTarget): string | undefined {
    const { index, uploads } = this.site;
    if ('file' in target) return uploads.fileFor(target.file, this.from) && this.file(target.file);
    if (!('page' in target)) return undefined;
    if (target.page === '') return index.mainPage && this.toPage(index.mainPage);
    const title = index.wiki.parseTitle(target.page);
    if (!title || title.name === '') return undefined;
    if (title.namespace === Namespace.media) return this.file(title.name);
    return isMachinery(title) || index.find(title, this.from) ? this.page(title) : undefined;
  }

  private section(page: SourcePage, fragment: string | undefined): string {
    if (!fragment) return '';
    const id = findSection(this.site.sectionsOf(page), fragment);
    if (id === undefined && fragment.toLowerCase() === 'top') return '';
    if (id === undefined) this.note('missing-section', `"${page.source}" has no section "${fragment}"`);
    return `#${(id ?? headingId(fragment)).replaceAll('%', '%25')}`;
  }

  private to(file: string): string {
    return linkBetween(this.site.index.fileOf(this.from) ?? '', file, this.site.linkStyle);
  }
}
