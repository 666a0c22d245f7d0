// The entries of menus that need no script: a folder's contents on its own page, and ${menu}.
import { encodePath, type OutputPath } from '../../names/paths.js';
import type { MenuEntry } from '../../render/menu/format.js';
import type { Folder, Page } from '../../site/graph.js';
import { autoIndexOf } from '../lists.js';
import { menuOwner, type Menu, type MenuPlace } from './menu.js';
import { hasItems, type Item } from './tree.js';

/** Lists the root where that has no page to do it. */
export const CONTENTS_PATH: OutputPath = 'public/contents.html';

const LONGEST_STATIC_LIST = 50;

/** A hand-written index.html takes nothing of ours, and a redirect is never seen. */
export function canListItself({ output, home }: Folder): boolean {
  return home ? home.kind === 'page' && !home.redirect : output !== undefined;
}

function needsListing(item: Item): item is Folder {
  return item.kind === 'folder' && !canListItself(item) && hasItems(item);
}

function entriesOf(items: Item[], menu: Menu): MenuEntry[] {
  return items.map((item) => {
    const entry = menu.tree.entryOf(item);
    return needsListing(item) ? { ...entry, children: entriesOf(menu.tree.itemsOf(item), menu) } : entry;
  });
}

export function allContents(folder: Folder, menu: Menu): MenuEntry[] {
  return [...entriesOf(menu.tree.itemsOf(folder), menu), ...menu.extraEntries(folder)];
}

/** For the page that stands for a folder; `page` is undefined for a generated one. */
export function contentsBeside(folder: Folder, page: Page | undefined, menu: Menu): MenuEntry[] {
  const items = menu.tree.itemsOf(folder);
  const articleListsThem =
    !page || (page === folder.home && page.fate.kind !== 'locked' && autoIndexOf(page));
  // A long list that the article already has is not repeated.
  if (!articleListsThem || items.length <= LONGEST_STATIC_LIST) return allContents(folder, menu);
  return [...entriesOf(items.filter(needsListing), menu), ...menu.extraEntries(folder)];
}

/** The menu opened at one page. Each generated list is cut short, so the size is bounded. */
export function openedMenu(
  menu: Menu,
  folder: Folder,
  page: Page | undefined,
  { trail }: MenuPlace,
): MenuEntry[] {
  const generated = (listed: Folder): MenuEntry[] => {
    const all = menu.tree.itemsOf(listed);
    const items = all.slice(0, LONGEST_STATIC_LIST);
    const isListedHere = page?.folder === listed && !page.hidden && !menu.tree.folderFor(page);
    const onTrail = trail.find(({ parent }) => parent === listed) ?? (isListedHere ? page : undefined);
    if (onTrail && !items.includes(onTrail)) items.push(onTrail);

    const entries = items.map((item) => {
      const entry = menu.tree.entryOf(item);
      const isOpen = item.kind === 'folder' && (item === onTrail || entry.open || !entry.url);
      return isOpen ? { ...entry, children: generated(item) } : entry;
    });
    if (all.length > items.length) {
      entries.push({
        label: `${all.length - items.length} more…`,
        url: listed.output && encodePath(listed.output),
      });
    }
    return [...entries, ...menu.extraEntries(listed)];
  };

  const owner = menuOwner(folder);
  const written = (entries: MenuEntry[] = []): MenuEntry[] => {
    return entries.flatMap((entry) =>
      entry.spliced ? generated(owner) : { ...entry, children: written(entry.children) },
    );
  };
  return owner.menu ? written(menu.writtenEntries(owner, owner.menu)) : generated(owner);
}
