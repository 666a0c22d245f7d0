// The menu for --full: the wiki's sidebar, or else its top categories.
import { word, wordsFor } from '../../src/languages/words.js';
import { furnitureKind } from '../../src/names/file-kinds.js';
import { folderOf } from '../../src/names/paths.js';
import { TAG_LIST_PATH } from '../../src/names/tag-names.js';
import { Namespace } from '../../src/wikitext/wiki/wiki.js';
import type { CategoryTree } from '../common/category-tree.js';
import { categoryItems, MENU_FILE, menuFiles, type MenuSection } from '../common/menu-file.js';
import { linkBetween } from '../common/page-file.js';
import type { ReportBuilder } from '../common/report.js';
import { PageLinks, type LinkedWiki } from './page-links.js';
import { readSidebar, type Sidebar } from './sidebar.js';
import type { SourcePage } from './source-wiki.js';

/** A sidebar with fewer links to its own pages is little more than the one that every wiki starts with. */
const FEWEST_OWN_LINKS = 5;
/** It has no file, so its links count from the root, as the menu's do. */
const AT_THE_ROOT: SourcePage = {
  source: '',
  title: { namespace: Namespace.main, name: '' },
  text: () => '',
};

function sidebarOf(site: LinkedWiki): { sidebar?: Sidebar; ownLinks: number } {
  const { index } = site;
  const links = new PageLinks(site, AT_THE_ROOT, () => {});
  const own = new Set<string>();
  const sidebar = readSidebar(index, {
    url: (url) => links.url(url),
    page(name) {
      const title = index.wiki.parseTitle(name);
      const exists = title?.name && (index.find(title) || title.namespace === Namespace.category);
      const url = exists ? links.page(title) : undefined;
      if (url) own.add(url);
      return url;
    },
  });
  return { sidebar, ownLinks: own.size };
}

/** None where the wiki gives no better menu than the list of its pages, or its folder has one. */
export function wikiMenuFiles(
  site: LinkedWiki,
  categories: CategoryTree,
  report: ReportBuilder,
): [string, string][] {
  const { index, uploads, linkStyle } = site;
  const isRootMenu = (file: string): boolean => folderOf(file) === '' && furnitureKind(file) === 'menu';
  const takenFiles = new Set([...index.takenFiles, ...uploads.files]);
  if ([...takenFiles].some(isRootMenu)) return [];

  const { sidebar, ownLinks } = sidebarOf(site);
  const sections: MenuSection[] = sidebar?.sections ?? [];
  if (sidebar?.dropped.length) {
    const message = `left out of the menu, since the site has no such page: ${sidebar.dropped.join(', ')}`;
    report.note(sidebar.page.source, 'menu', message);
  }
  const { language: lang = 'en' } = index.wiki.site;
  const tags = word(wordsFor({ lang, ownWords: {} }), 'tags');
  const top = categoryItems(categories.top());
  if (ownLinks === 0 && top.length === 0) return [];

  const home = index.mainPage && index.fileOf(index.mainPage);
  if (ownLinks === 0 && home && index.mainPage)
    sections.unshift({
      items: [{ label: index.displayName(index.mainPage), url: linkBetween(MENU_FILE, home, linkStyle) }],
    });
  const isFolded = ownLinks >= FEWEST_OWN_LINKS && top.length > 0;
  if (!isFolded) sections.push({ heading: tags, items: top });
  const fold = { label: tags, url: linkBetween(MENU_FILE, TAG_LIST_PATH), children: top };
  return menuFiles(sections, { lang, linkStyle, takenFiles, more: isFolded ? [fold] : [] });
}
