// Menus that need no script: a folder's contents on its own page, and ${menu} for Ursa's templates.
import { Fingerprint } from '../../algorithms/fingerprint.js';
import { escapeHtml } from '../../html/escape.js';
import type { Folder, Page } from '../../site/graph.js';
import { encodePath, rootUrl, type OutputPath, type Url } from '../../names/paths.js';
import { autoIndexOf } from '../page-content.js';
import { entryUrl, type MenuEntry } from './format.js';
import { menuOwner, type Menu, type MenuPlace } from './menu.js';
import { hasItems, type Item } from './tree.js';

/** Lists the root where that has no page to do it. */
export const CONTENTS_PATH: OutputPath = 'public/contents.html';

const LONGEST_STATIC_LIST = 50;

/** The page that a menu is written into. */
export interface Viewpoint {
  root: Url;
  /** Its addresses from the root. A folder's own page may have two. */
  current: Url[];
}

function itemHtml(entry: MenuEntry, below: string, { root, current }: Viewpoint): string {
  const { url, picture, symbol, kind } = entry;
  const image = picture && `<img src="${escapeHtml(entryUrl(picture, root))}" alt="" width="18" height="18">`;
  const icon = image ?? (symbol && escapeHtml(symbol));
  const label =
    (icon ? `<span class="menu-icon" aria-hidden="true">${icon}</span> ` : '') + escapeHtml(entry.label);
  const state = url && current.includes(url) ? ' aria-current="page"' : '';
  const row = url
    ? `<a href="${escapeHtml(entryUrl(url, root))}"${state}>${label}</a>`
    : `<span>${label}</span>`;
  return `<li${kind ? ` class="menu-${kind}"` : ''}>${row}${below && `<ul>\n${below}</ul>`}</li>\n`;
}

/** A hand-written index.html takes nothing of ours, and a redirect is never seen. */
export function canListItself({ output, home }: Folder): boolean {
  return home ? home.kind === 'page' && !home.redirect : output !== undefined;
}

function needsListing(item: Item): item is Folder {
  return item.kind === 'folder' && !canListItself(item) && hasItems(item);
}

/** A long list that the article already has is not repeated. */
function itemsToList(folder: Folder, page: Page | undefined, menu: Menu): Item[] {
  const items = menu.tree.itemsOf(folder);
  const articleListsThem = !page || (page === folder.home && !page.passwords && autoIndexOf(page));
  return articleListsThem && items.length > LONGEST_STATIC_LIST ? items.filter(needsListing) : items;
}

function itemsHtml(items: Item[], menu: Menu, from: Viewpoint): string {
  const written = items.map((item) => {
    const below = needsListing(item) ? itemsHtml(menu.tree.itemsOf(item), menu, from) : '';
    return itemHtml(menu.tree.entryOf(item), below, from);
  });
  return written.join('');
}

function extrasHtml(folder: Folder, menu: Menu, from: Viewpoint): string {
  const rows = menu.extraEntries(folder).map((entry) => itemHtml(entry, '', from));
  return rows.join('');
}

function itemsKey(items: Item[], menu: Menu): number {
  const key = new Fingerprint().number(menu.tree.keyOf(items));
  for (const item of items.filter(needsListing)) {
    key.number(item.identity).number(itemsKey(menu.tree.itemsOf(item), menu));
  }
  return key.value;
}

/** The `<li>`s for the page that stands for a folder. `page` is undefined for a generated one. */
export function contentsHtml(folder: Folder, page: Page | undefined, menu: Menu, from: Viewpoint): string {
  return itemsHtml(itemsToList(folder, page, menu), menu, from) + extrasHtml(folder, menu, from);
}

export function contentsKey(folder: Folder, page: Page | undefined, menu: Menu): number {
  const key = new Fingerprint().number(itemsKey(itemsToList(folder, page, menu), menu));
  return key.number(menu.extraEntries(folder).length).value;
}

export function contentsPageHtml(menu: Menu): string {
  const { root } = menu.site;
  const from = { root: rootUrl(CONTENTS_PATH), current: [] };
  return `<ul>\n${itemsHtml(menu.tree.itemsOf(root), menu, from)}${extrasHtml(root, menu, from)}</ul>\n`;
}

/** The menu opened at one page. Each generated list is cut short, so the size is bounded. */
export function staticMenuHtml(
  menu: Menu,
  folder: Folder,
  page: Page | undefined,
  { trail }: MenuPlace,
  from: Viewpoint,
): string {
  const generated = (listed: Folder): string => {
    const all = menu.tree.itemsOf(listed);
    const items = all.slice(0, LONGEST_STATIC_LIST);
    const isListedHere = page?.folder === listed && !page.hidden && !menu.tree.folderFor(page);
    const onTrail = trail.find(({ parent }) => parent === listed) ?? (isListedHere ? page : undefined);
    if (onTrail && !items.includes(onTrail)) items.push(onTrail);

    const rows = items.map((item) => {
      const entry = menu.tree.entryOf(item);
      const isOpen = item.kind === 'folder' && (item === onTrail || entry.open || !entry.url);
      return itemHtml(entry, isOpen ? generated(item) : '', from);
    });
    const more = {
      label: `${all.length - items.length} more…`,
      url: listed.output && encodePath(listed.output),
    };
    if (all.length > items.length) rows.push(itemHtml(more, '', from));
    return rows.join('') + extrasHtml(listed, menu, from);
  };

  const owner = menuOwner(folder);
  const written = (entries: MenuEntry[] = []): string => {
    const rows = entries.map((entry) => {
      return entry.spliced ? generated(owner) : itemHtml(entry, written(entry.children), from);
    });
    return rows.join('');
  };
  const items = owner.menu ? written(menu.writtenEntries(owner, owner.menu)) : generated(owner);
  return `<ul class="site-menu">\n${items}</ul>`;
}
