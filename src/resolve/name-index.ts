import { folderOf, type SourcePath } from '../names/paths.js';

export interface NameMatch<Item> {
  item: Item;
  /** How many items have the name, and one of the others, for the warning. */
  count: number;
  rival?: Item;
}

/** Ignores case, spaces, hyphens and underscores. */
export function looseName(name: string): string {
  return name.toLowerCase().replace(/[\s_-]+/g, '') || name;
}

/** `a/b/c` can be called `c`, `b/c` or `a/b/c`. */
export function pathEndings(path: string): string[] {
  const segments = path.split('/');
  return segments.map((_, start) => segments.slice(start).join('/'));
}

function depthOf(path: string): number {
  return path.split('/').length;
}

/** Finds the nearest item of a name, at a cost that does not grow with the number of its namesakes. */
export class NameIndex<Item extends { source: SourcePath }> {
  private byName: Map<string, Item[]> | undefined;
  private readonly nearestByName = new Map<string, Map<SourcePath, Item>>();

  /** Nothing is indexed until the first look-up, since many sites have no wikilinks. */
  constructor(
    private readonly items: readonly Item[],
    private readonly namesOf: (item: Item) => string[],
    private readonly normalize: (name: string) => string,
  ) {}

  find(name: string, fromFolder: SourcePath): NameMatch<Item> | undefined {
    const key = this.normalize(name);
    const items = this.index().get(key);
    if (!items?.[0]) return undefined;
    if (items.length === 1) return { item: items[0], count: 1 };

    const nearest = this.nearestByName.get(key) ?? this.mapNearest(key, items);
    let folder = fromFolder;
    while (!nearest.has(folder)) folder = folderOf(folder);
    const item = nearest.get(folder) ?? items[0];
    return { item, count: items.length, rival: items.find((other) => other !== item) };
  }

  private index(): Map<string, Item[]> {
    if (this.byName) return this.byName;
    this.byName = new Map();
    for (const item of this.items) {
      for (const key of new Set(this.namesOf(item).map(this.normalize))) {
        const namesakes = this.byName.get(key);
        if (namesakes) namesakes.push(item);
        else this.byName.set(key, [item]);
      }
    }
    return this.byName;
  }

  /** For each folder, the shallowest of the items in or below it. */
  private mapNearest(key: string, items: Item[]): Map<SourcePath, Item> {
    const nearest = new Map<SourcePath, Item>();
    const ordered = items.toSorted(
      (a, b) => depthOf(a.source) - depthOf(b.source) || (a.source < b.source ? -1 : 1),
    );
    for (const item of ordered) {
      for (let folder = folderOf(item.source); !nearest.has(folder); folder = folderOf(folder))
        nearest.set(folder, item);
    }
    this.nearestByName.set(key, nearest);
    return nearest;
  }
}
