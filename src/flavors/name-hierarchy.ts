// Dendron keeps all notes in one folder, and their tree in their names: sea.tides.spring.md.
import { nameOf, withoutExtension, type SourcePath } from '../names/paths.js';
import { readableName } from '../names/titles.js';
import type { MenuItem } from './flavor.js';

/** In the order of `pages`. A level that has no note of its own gets a label alone. */
export function hierarchyOf(pages: SourcePath[]): MenuItem[] {
  const top: MenuItem[] = [];
  const byName = new Map<string, MenuItem>();
  const itemNamed = (name: string): MenuItem => {
    const known = byName.get(name);
    if (known) return known;
    const dot = name.lastIndexOf('.');
    const item: MenuItem = { label: readableName(name.slice(dot + 1)), children: [] };
    byName.set(name, item);
    (dot > 0 ? itemNamed(name.slice(0, dot)).children : top).push(item);
    return item;
  };
  for (const page of pages) {
    const item = itemNamed(withoutExtension(nameOf(page)));
    // Two vaults may each have a note of this name.
    if (item.target) item.children.push({ target: page, children: [] });
    else Object.assign(item, { label: undefined, target: page });
  }
  return top;
}
