import type { NameOrder, Page, Tag } from './graph.js';
import { tagKey, tagPath } from '../names/tag-names.js';
import { sortKeyOf } from '../names/titles.js';

const LONGEST_SPELLING = 60;

/** The site's tags. Locked and hidden pages add none, and are listed under none. */
export class TagIndex {
  readonly sorted: Tag[];
  private readonly byKey = new Map<string, Tag>();
  private readonly keys = new Map<string, string>();

  constructor(pages: Page[], byName: NameOrder) {
    const inlineSpellings = new Map<Tag, string>();
    for (const page of pages) {
      if (!page.listed) continue;
      for (const name of page.facts.tags) this.add(name, page);
      for (const name of page.facts.inlineTags) {
        const tag = this.add(name, page);
        if (!inlineSpellings.has(tag)) inlineSpellings.set(tag, name.normalize('NFC'));
      }
    }

    this.sorted = [...this.byKey.values()];
    for (const tag of this.sorted) {
      // As in Plaf, the page of an inline #Tag is named as it was typed.
      const spelling = inlineSpellings.get(tag);
      if (spelling && spelling.length <= LONGEST_SPELLING) tag.output = tagPath(tag.title, spelling);
      tag.pages.sort(byName);
    }
    this.sorted.sort(byName);
  }

  find(name: string): Tag | undefined {
    return this.byKey.get(this.keyOf(name));
  }

  private keyOf(name: string): string {
    const key = this.keys.get(name) ?? tagKey(name);
    this.keys.set(name, key);
    return key;
  }

  private add(name: string, page: Page): Tag {
    const tag: Tag = this.find(name) ?? {
      kind: 'tag',
      output: tagPath(name),
      title: name,
      label: name,
      sortKey: sortKeyOf(name),
      path: this.keyOf(name),
      pages: [],
    };
    this.byKey.set(this.keyOf(name), tag);
    if (tag.pages.at(-1) !== page) {
      tag.pages.push(page);
      page.tags.push(tag);
    }
    return tag;
  }
}
