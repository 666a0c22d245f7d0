// Which menu each folder shows, and where its pages stand in it.
import { shared } from '../../algorithms/digest.js';
import { word } from '../../languages/words.js';
import type { MenuLists } from '../../render/page-view.js';
import type { Folder, Site, Text } from '../../site/graph.js';
import { encodePath } from '../../names/paths.js';
import { TAG_LIST_PATH } from '../../names/tag-names.js';
import type { MenuEntry } from '../../render/menu/format.js';
import { wordsOf } from '../languages.js';
import { hasItems, listId, MenuTree } from './tree.js';
import { asksForGeneratedItems, readWrittenMenu } from './written.js';

export interface MenuPlace {
  /** The folders whose lists lead down to the page. */
  trail: Folder[];
  lists: MenuLists;
}

/** The folder that holds the nearest menu.md, or else the root. */
export function menuOwner(folder: Folder): Folder {
  return folder.parent && folder.parent.menu === folder.menu ? menuOwner(folder.parent) : folder;
}

export function writtenListId(menu: Text): string {
  return listId(menu.path);
}

export class Menu {
  readonly tree: MenuTree;
  private readonly places = new Map<Folder, MenuPlace>();
  private readonly startIds = new Map<Folder, string[]>();
  private readonly written = new Map<Folder, MenuEntry[]>();

  constructor(readonly site: Site) {
    this.tree = new MenuTree(site);
  }

  showsGeneratedItems(owner: Folder): boolean {
    return !owner.menu || asksForGeneratedItems(owner.menu);
  }

  writtenEntries(owner: Folder, menu: Text): MenuEntry[] {
    const entries =
      this.written.get(owner) ??
      readWrittenMenu(menu, listId(owner.path), (label) => this.tree.startsOpen(label));
    this.written.set(owner, entries);
    return entries;
  }

  /** What follows a folder's own items. */
  extraEntries(folder: Folder): MenuEntry[] {
    const hasTagList = !folder.parent && this.site.tags.length > 0;
    if (!hasTagList || folder.folders.some(({ output }) => output === TAG_LIST_PATH)) return [];
    return [{ label: word(wordsOf(this.site), 'tags'), url: encodePath(TAG_LIST_PATH), kind: 'tags' }];
  }

  /** For a page in `folder`. A page that stands for a folder below opens the menu at that one. */
  placeOf(folder: Folder, openAt = folder): MenuPlace {
    if (openAt !== folder) return this.findPlace(folder, openAt);
    const place = this.places.get(folder) ?? this.findPlace(folder, folder);
    this.places.set(folder, place);
    return place;
  }

  private findPlace(folder: Folder, openAt: Folder): MenuPlace {
    const owner = menuOwner(folder);
    const top = owner.menu ? writtenListId(owner.menu) : listId(owner.path);
    const startIds = this.startIdsOf(owner);
    const trail = startIds.length > 0 ? this.trailTo(openAt, owner) : [];
    const trailIds = trail.map(({ path }) => listId(path));
    return {
      trail,
      lists: shared({ top, trailIds, firstIds: [...new Set([top, ...startIds, ...trailIds])] }),
    };
  }

  /** It ends above a hidden folder, which has no list. */
  private trailTo(folder: Folder, owner: Folder): Folder[] {
    if (folder === owner || !folder.parent) return [folder];
    const above = this.trailTo(folder.parent, owner);
    const continues = above.at(-1) === folder.parent && this.tree.isShownInParent(folder) && hasItems(folder);
    return continues ? [...above, folder] : above;
  }

  /** The generated lists that are open on every page of a menu. */
  private startIdsOf(owner: Folder): string[] {
    const openFrom = (folder: Folder): string[] => {
      const open = folder.folders.filter((child) => this.tree.entryOf(child).open);
      return [listId(folder.path), ...open.flatMap(openFrom)];
    };
    const ids = this.startIds.get(owner) ?? (this.showsGeneratedItems(owner) ? openFrom(owner) : []);
    this.startIds.set(owner, ids);
    return ids;
  }
}
