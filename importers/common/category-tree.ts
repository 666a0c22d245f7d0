// Which categories hold which, and the few at the top that make a menu.
import { compareText } from '../../src/algorithms/compare-text.js';
import { tagKey } from '../../src/names/tag-names.js';
import { ownCopy } from './report.js';

const MOST_AT_THE_TOP = 15;
const MOST_BELOW_ONE = 15;
/** A category that holds this share of all categories, such as "Contents", says nothing, and its parts stand for it. */
const DOMINANT_SHARE = 1 / 2;
const FEWEST_PARTS = 3;
const ROOTS_MEASURED = 200;
const STEP_WEIGHT = 0.8;

export interface Category {
  name: string;
  /** Its pages, and those of all below it. */
  size: number;
  /** Where it has several parents, it is below only one. */
  children: Category[];
}

interface Entry extends Category {
  parents: Set<Entry>;
  subcategories: Entry[];
  isHidden?: boolean;
}

const bySize = (a: Category, b: Category): number => b.size - a.size || compareText(a.name, b.name);

function largest(categories: Category[], count: number): Category[] {
  const filled = categories.filter(({ size }) => size > 0);
  return filled
    .sort(bySize)
    .slice(0, count)
    .sort((a, b) => a.name.localeCompare(b.name, 'en'));
}

/** How many categories with pages these are and hold. Pages would mislead, since most may also be among the stubs. */
function breadthOf(categories: Category[]): number {
  const all = [...categories];
  for (const { children } of all) for (const child of children) all.push(child);
  return all.filter(({ size }) => size > 0).length;
}

/** Goes down from a dominant category to where it really divides. If it never does, it stays. */
function withoutDominant(trees: Category[]): Category[] {
  const total = breadthOf(trees);
  const isDominant = (category: Category): boolean => breadthOf([category]) > total * DOMINANT_SHARE;
  let [top, divided] = [trees, trees];
  for (let dominant = top.find(isDominant); dominant; dominant = top.find(isDominant)) {
    const parts = dominant.children.filter(({ size }) => size > 0);
    const inParts = parts.reduce((sum, { size }) => sum + size, 0);
    top = [...parts, ...top.filter((other) => other !== dominant)];
    if (parts.length >= FEWEST_PARTS && inParts >= dominant.size / 2) divided = top;
  }
  return divided;
}

/** How many categories lie below one, the nearer ones counting for more. */
function reachOf(root: Entry): number {
  const weights = new Map([[root, 1]]);
  for (const [entry, weight] of weights)
    for (const child of entry.subcategories)
      if (!weights.has(child)) weights.set(child, weight * STEP_WEIGHT);
  return [...weights.values()].reduce((sum, weight) => sum + weight);
}

/** The wiki's real root may have a parent by mistake, and strays may lack one. */
function likelyRoot(entries: Entry[]): Entry | undefined {
  const widest = entries.toSorted((a, b) => b.subcategories.length - a.subcategories.length);
  const measured = widest.slice(0, ROOTS_MEASURED).map((entry) => ({ entry, reach: reachOf(entry) }));
  return measured.sort((a, b) => b.reach - a.reach)[0]?.entry;
}

export class CategoryTree {
  private readonly entries = new Map<string, Entry>();

  /** Once for each page that is no category. */
  addPage(categories: Iterable<string>): void {
    for (const name of categories) this.entry(name).size++;
  }

  /** A hidden category is for editors, and stays out of the menu. */
  addCategory(name: string, parents: Iterable<string>, isHidden = false): void {
    const entry = this.entry(name);
    entry.isHidden = isHidden;
    for (const parent of parents) {
      if (this.entry(parent) === entry) continue;
      entry.parents.add(this.entry(parent));
      this.entry(parent).subcategories.push(entry);
    }
  }

  /** Two levels, each in alphabetical order. */
  top(): Category[] {
    const top = withoutDominant(this.forest());
    return largest(top, MOST_AT_THE_TOP).map((category) => ({
      ...category,
      children: largest(category.children, MOST_BELOW_ONE).map((child) => ({ ...child, children: [] })),
    }));
  }

  /** Categories form circles too. One that no root reaches becomes a root. */
  private forest(): Category[] {
    const shown = [...this.entries.values()].filter(({ isHidden }) => !isHidden).sort(bySize);
    const placed = new Map<Entry, Category>();
    const grow = (roots: Entry[]): Category[] => {
      const place = (entry: Entry): Category => {
        const category = { name: entry.name, size: entry.size, children: [] };
        placed.set(entry, category);
        return category;
      };
      const [queue, trees] = [[...roots], roots.map(place)];
      for (const entry of queue) {
        for (const child of entry.subcategories) {
          if (placed.has(child) || child.isHidden) continue;
          placed.get(entry)?.children.push(place(child));
          queue.push(child);
        }
      }
      return trees;
    };
    const first = likelyRoot(shown);
    const trees = grow(first ? [first] : []);
    for (const tree of grow(shown.filter((entry) => entry.parents.size === 0 && entry !== first)))
      trees.push(tree);
    for (const entry of shown) if (!placed.has(entry)) trees.push(...grow([entry]));
    for (const category of [...placed.values()].reverse())
      for (const child of category.children) category.size += child.size;
    return trees;
  }

  private entry(name: string): Entry {
    const key = tagKey(name);
    let entry = this.entries.get(key);
    if (!entry) {
      entry = { name: ownCopy(name), size: 0, children: [], parents: new Set(), subcategories: [] };
      this.entries.set(ownCopy(key), entry);
    }
    return entry;
  }
}
