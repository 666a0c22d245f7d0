// The generated menu: which entries each folder has.
import { shared } from '../../algorithms/digest.js';
import { memoize } from '../../algorithms/memoize.js';
import { Fingerprint } from '../../algorithms/fingerprint.js';
import type { Asset, Folder, Page, Site } from '../../site/graph.js';
import { encodePath, withoutExtension } from '../../names/paths.js';
import { listProperty, textProperty } from '../../settings/properties.js';
import { FOLDER_ORDER, PAGE_ORDER, type MenuEntry } from '../../render/menu/format.js';

export type Item = Folder | Page | Asset;

export function listId(name: string): string {
  return new Fingerprint().text(name).value.toString(36);
}

export function hasItems(folder: Folder): boolean {
  return folder.folders.length + folder.pages.length > 0;
}

export function iconOf({ icon }: Folder): Pick<MenuEntry, 'symbol' | 'picture'> {
  if (icon?.kind === 'text') return { symbol: icon.text };
  if (icon?.kind === 'external') return { picture: icon.url };
  return icon?.kind === 'found' ? { picture: encodePath(icon.output) } : {};
}

export class MenuTree {
  /** Boats.md beside Boats/, where the folder has no page of its own. The two share an entry. */
  private readonly twinPages = new Map<Folder, Page>();
  private readonly twinFolders = new Map<Item, Folder>();
  private readonly items = new Map<Folder, Item[]>();
  private readonly shown = new Set<Folder>();
  private readonly openNames: string[];

  constructor(private readonly site: Site) {
    const names = listProperty(site.root.properties, 'openMenuItems');
    this.openNames = names.map((name) => name.toLowerCase().replace(/^\.?\/|\/$/g, ''));
    for (const folder of site.folders) {
      for (const child of folder.folders) this.shown.add(child);
      this.findTwins(folder);
    }
  }

  private findTwins({ folders, pages }: Folder): void {
    const homeless = new Map(folders.filter(({ home }) => !home).map((one) => [one.path.toLowerCase(), one]));
    if (homeless.size === 0) return;
    for (const page of pages) {
      const folder = homeless.get(withoutExtension(page.output).toLowerCase());
      if (!folder || page.kind !== 'page' || this.twinPages.has(folder)) continue;
      this.twinPages.set(folder, page);
      this.twinFolders.set(page, folder);
    }
  }

  twinOf(folder: Folder): Page | undefined {
    return this.twinPages.get(folder);
  }

  /** The folder that a page stands for, as its own page or as its twin. */
  folderFor(page: Page): Folder | undefined {
    return page.folder.home === page ? page.folder : this.twinFolders.get(page);
  }

  isShownInParent(folder: Folder): boolean {
    return this.shown.has(folder);
  }

  /** Whether openMenuItems names this label or path, or a path below it. */
  startsOpen(label: string, path?: string): boolean {
    return this.openNames.some((name) => {
      return name === label.toLowerCase() || (path && `${name}/`.startsWith(`${path.toLowerCase()}/`));
    });
  }

  /** What gives an item its label and its place. */
  namesake(item: Item): Item {
    const twin = item.kind === 'folder' && this.twinPages.get(item);
    return twin && textProperty(item.properties, 'label') === undefined ? twin : item;
  }

  orderOf(item: Item): string {
    return (item.kind === 'folder' ? FOLDER_ORDER : PAGE_ORDER) + this.namesake(item).sortKey;
  }

  itemsOf(folder: Folder): Item[] {
    let items = this.items.get(folder);
    if (!items) {
      const folders = folder.folders.toSorted((a, b) => this.site.byName(this.namesake(a), this.namesake(b)));
      items = [...folders, ...folder.pages.filter((page) => !this.twinFolders.has(page))];
      this.items.set(folder, items);
    }
    return items;
  }

  readonly entryOf = memoize((item: Item) => shared(this.createEntry(item)));

  private createEntry(item: Item): MenuEntry {
    const page = item.kind === 'folder' ? (this.twinPages.get(item) ?? item.home) : item;
    const output = (item.kind === 'folder' && this.twinPages.get(item)?.output) || item.output;
    const isLocked = page?.kind === 'page' && page.fate.kind === 'locked';
    const entry: MenuEntry = {
      label: this.namesake(item).label,
      url: output && encodePath(output),
      kind: isLocked ? 'locked' : undefined,
    };
    if (item.kind !== 'folder') return entry;
    if (hasItems(item)) entry.list = listId(item.path);
    if (entry.list && this.startsOpen(entry.label, item.path)) entry.open = true;
    return Object.assign(entry, iconOf(item));
  }
}
