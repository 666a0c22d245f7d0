// The files of a site that are no page of the wiki.
import { categoryFiles, isTagPage } from '../../common/category-pages.js';
import { CategoryTree } from '../../common/category-tree.js';
import { categoryItems, MENU_FILE, menuFileText } from '../../common/menu-file.js';
import { pageFileText } from '../../common/page-file.js';
import { categoryName } from '../categories.js';
import type { ConvertedPage } from '../converter.js';
import type { OpenWiki } from '../open-wiki.js';
import { oldAddressesOf } from './old-addresses.js';
import { ROOT_PAGE } from './ursa-layout.js';

/** With fewer, the groups make a better menu. */
const FEWEST_MENU_CATEGORIES = 3;

export class SiteFiles {
  private readonly open: OpenWiki;
  private readonly tree = new CategoryTree();
  private readonly categories = new Set<string>();
  private readonly tagPages = new Map<string, string>();
  private readonly written = new Set<string>();

  constructor(open: OpenWiki) {
    this.open = open;
  }

  /** For each page that was written. */
  add({ view, markdown, categories = [] }: ConvertedPage): void {
    const { page, options, site } = view;
    this.written.add(options.file);
    if (options.hasPassword) return;
    for (const name of categories) this.categories.add(name);
    const parents = categories.map(categoryName);
    if (!site.layout.tagPageOf(page.name)) return this.tree.addPage(parents);
    this.tree.addCategory(categoryName(page.name), parents);
    this.tagPages.set(options.file, markdown);
  }

  *files(): Iterable<[string, string]> {
    const { roles, converter, snippets } = this.open;
    const { wiki, layout, isFull } = converter.site;
    yield* snippets?.files() ?? [];
    const home = wiki.pages.get(wiki.homePage);
    if (home && roles.has(home) && layout.fileOf(home.name) !== ROOT_PAGE)
      yield [ROOT_PAGE, converter.forwardingFile(ROOT_PAGE, home)];
    if (!isFull) return;

    yield* this.tagPages;
    yield* this.bareTagPages();
    const top = this.tree.top();
    if (!this.written.has(MENU_FILE) && top.length >= FEWEST_MENU_CATEGORIES)
      yield [MENU_FILE, menuFileText([{ items: categoryItems(top) }], wiki.config.language)];
  }

  /** A category needs no page to have had an address. */
  private *bareTagPages(): Iterable<[string, string]> {
    const { site } = this.open.converter;
    const names = [...this.categories].filter((name) => !site.layout.fileOf(name)).sort();
    for (const [at, file] of categoryFiles(names.map(categoryName)).entries()) {
      const name = names[at] ?? '';
      const title = categoryName(name);
      if (isTagPage(file, title) && !this.written.has(file))
        yield [file, pageFileText({ title, redirect_from: oldAddressesOf(name, site) }, [])];
    }
  }
}
