// Which pages stand before and after each page in the menu.
import { decodeUrlPart } from '../../names/paths.js';
import { isShown } from '../../privacy/fate.js';
import type { MenuEntry } from '../../render/menu/format.js';
import type { Folder, Page, Text } from '../../site/graph.js';
import { menuOwner, type Menu } from './menu.js';
import type { Item } from './tree.js';

export interface Adjacent {
  previous: Page | undefined;
  next: Page | undefined;
}

function isWithin(folder: Folder | undefined, owner: Folder): boolean {
  return folder !== undefined && (folder === owner || isWithin(folder.parent, owner));
}

class MenuWalk {
  private byOutput: Map<string, Page> | undefined;

  constructor(private readonly menu: Menu) {}

  /** A written menu starts with its folder's own page, unless it gives that another place. */
  pagesOf(folder: Folder): Page[] {
    const own = this.menu.tree.twinOf(folder) ?? folder.home;
    const hasOwnMenu = folder.menu !== undefined && menuOwner(folder) === folder;
    const below = hasOwnMenu && folder.menu ? this.written(folder, folder.menu) : this.generated(folder);
    return own?.kind === 'page' && own.listed && !below.includes(own) ? [own, ...below] : below;
  }

  private generated(folder: Folder): Page[] {
    return this.menu.tree.itemsOf(folder).flatMap((item: Item) => {
      if (item.kind === 'folder') return this.pagesOf(item);
      return item.kind === 'page' ? item : [];
    });
  }

  /** Its links to other parts of the site are no steps of its own order. */
  private written(owner: Folder, menu: Text): Page[] {
    const pagesIn = (entry: MenuEntry): Page[] => {
      if (entry.spliced) return this.generated(owner);
      const page = this.pageAt(entry.url ?? '');
      return [
        ...(page && isWithin(page.folder, owner) ? [page] : []),
        ...(entry.children ?? []).flatMap(pagesIn),
      ];
    };
    return this.menu.writtenEntries(owner, menu).flatMap(pagesIn);
  }

  private pageAt(url: string): Page | undefined {
    const { pages, folders } = this.menu.site;
    this.byOutput ??= new Map([
      ...folders.flatMap(({ output, home }) =>
        output && home?.kind === 'page' ? [[output, home] as const] : [],
      ),
      ...pages.map((page) => [page.output, page] as const),
    ]);
    const page = this.byOutput.get(decodeUrlPart(url.replace(/[?#].*/s, '')));
    return page?.forwardsTo ?? page;
  }
}

/** A page that the menu names twice stands where it is named first. */
export function readingOrder(menu: Menu): Map<Page, Adjacent> {
  const walk = new MenuWalk(menu);
  const adjacent = new Map<Page, Adjacent>();
  for (const owner of menu.site.folders.filter((folder) => menuOwner(folder) === folder)) {
    const pages = [...new Set(walk.pagesOf(owner))].filter((page) => !adjacent.has(page) && !page.redirect);
    // The way through the open pages passes over the locked ones, so that it never ends at a password.
    const open = pages.filter(({ fate }) => isShown(fate));
    for (const way of open.length < pages.length ? [pages, open] : [pages]) {
      way.forEach((page, at) => adjacent.set(page, { previous: way[at - 1], next: way[at + 1] }));
    }
  }
  return adjacent;
}
