// The files of a site that are no page of the wiki.
import { categoryFiles, isTagPage } from '../../common/category-pages.js';
import { CategoryTree } from '../../common/category-tree.js';
import { categoryItems, MENU_FILE, menuFiles, type MenuSection } from '../../common/menu-file.js';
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
  private readonly linkStyle?: 'html' | 'md';
  private readonly tree = new CategoryTree();
  private readonly categories = new Set<string>();
  private readonly tagPages = new Map<string, string>();
  private readonly written = new Set<string>();

  constructor(open: OpenWiki, linkStyle?: 'html' | 'md') {
    this.open = open;
    this.linkStyle = linkStyle;
  }

  /** What the page's own file holds. */
  textFor({ view: { page, site, options }, markdown }: ConvertedPage): string {
    if (site.layout.tagPageOf(page.name))
      return this.open.converter.forwardingFile(site.layout.fileOf(page.name) ?? '', page);
    if (!site.isFull || options.file !== MENU_FILE || markdown === '') return markdown;
    // A side bar names few pages, so it ends with a link to the list of all.
    return `${markdown}\n${this.menuFiles([]).get(MENU_FILE)}`;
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
    const files = this.menuFiles([{ items: categoryItems(top) }]);
    if (this.written.has(MENU_FILE)) files.delete(MENU_FILE);
    else if (top.length < FEWEST_MENU_CATEGORIES) return;
    yield* files;
  }

  private menuFiles(sections: MenuSection[]): Map<string, string> {
    const { wiki, layout } = this.open.converter.site;
    const takenFiles = new Set(Array.from(this.open.roles.keys(), ({ name }) => layout.fileOf(name) ?? ''));
    return new Map(
      menuFiles(sections, { lang: wiki.config.language, linkStyle: this.linkStyle, takenFiles }),
    );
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
