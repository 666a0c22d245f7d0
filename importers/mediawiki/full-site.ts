// What --full adds to each page, and learns from it for the menu.
import { link, paragraph, text } from '../../src/document/nodes.js';
import type { Block } from '../../src/document/tree.js';
import { tagPath } from '../../src/names/tag-names.js';
import { isTagPage } from '../common/category-pages.js';
import { CategoryTree } from '../common/category-tree.js';
import { linkBetween } from '../common/page-file.js';
import type { LinkedWiki } from './page-links.js';
import type { SourcePage } from './source-wiki.js';

export class FullSite {
  /** Of the pages that were written, and that anyone may see. */
  readonly categories = new CategoryTree();
  private readonly site: LinkedWiki;
  private readonly otherSpellings: Map<SourcePage, SourcePage[]>;

  constructor(site: LinkedWiki) {
    this.site = site;
    this.otherSpellings = site.index.otherSpellings();
  }

  add(page: SourcePage, categories: string[]): void {
    const { index } = this.site;
    if (page.mayBePrivate || index.redirectOf(page)) return;
    if (!index.tagPages.has(page)) return this.categories.addPage(categories);
    this.categories.addCategory(page.title.name, categories, page.text().includes('__HIDDENCAT__'));
  }

  /** With those of the redirects to it that are left out. */
  oldAddressesOf(page: SourcePage): string[] {
    const { index, oldUrls } = this.site;
    const pages = page.mayBePrivate ? [] : [page, ...(this.otherSpellings.get(page) ?? [])];
    return pages.flatMap((named) => oldUrls.addressesOf(named.source, named === index.mainPage));
  }

  /** For a category whose text could not take the tag's own page. */
  membersLink(page: SourcePage): Block[] {
    const { index } = this.site;
    const [file = '', { name }] = [index.fileOf(page), page.title];
    const isApart = index.tagPages.has(page) && !isTagPage(file, name) && !index.redirectOf(page);
    if (!isApart || !this.site.hasCategory(name)) return [];
    return [paragraph([link(linkBetween(file, tagPath(name)), [text(page.source)])])];
  }
}
