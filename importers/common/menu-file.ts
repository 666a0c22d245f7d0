// The menu.md of an imported wiki.
import { link, paragraph, text } from '../../src/document/nodes.js';
import type { Block, List, ListItem } from '../../src/document/tree.js';
import { word, wordsFor } from '../../src/languages/words.js';
import { tagPath } from '../../src/names/tag-names.js';
import type { Category } from './category-tree.js';
import { linkBetween, pageFileText } from './page-file.js';

export const MENU_FILE = 'menu.md';

export interface MenuFileItem {
  label: string;
  /** From the root. */
  url?: string;
  children?: MenuFileItem[];
}

export interface MenuSection {
  heading?: string;
  items: MenuFileItem[];
}

function listOf(items: MenuFileItem[]): List {
  const children = items.map(({ label, url, children: below = [] }): ListItem => {
    const line = paragraph([url ? link(url, [text(label)]) : text(label)]);
    return { type: 'listItem', children: below.length > 0 ? [line, listOf(below)] : [line] };
  });
  return { type: 'list', ordered: false, children };
}

export function categoryItems(categories: Category[]): MenuFileItem[] {
  return categories.map(({ name, children }) => ({
    label: name,
    url: linkBetween(MENU_FILE, tagPath(name)),
    children: categoryItems(children),
  }));
}

export interface MenuOptions {
  lang?: string;
  linkStyle?: 'html' | 'md';
  /** The files of the wiki's pages. */
  takenFiles: ReadonlySet<string>;
  /** Entries for its end. */
  more?: MenuFileItem[];
}

/** The menu, and a page that lists all others, so that none is out of reach. Each with its path. */
export function menuFiles(
  sections: MenuSection[],
  { lang = 'en', linkStyle, takenFiles, more = [] }: MenuOptions,
): [string, string][] {
  const blocks = sections.flatMap(({ heading, items }): Block[] => {
    const title: Block[] = heading ? [{ type: 'heading', depth: 2, children: [text(heading)] }] : [];
    return items.length > 0 ? [...title, listOf(items)] : [];
  });
  const words = wordsFor({ lang, ownWords: {} });
  const title = word(words, 'contents');
  const lastHeading: Block = { type: 'heading', depth: 2, children: [text(word(words, 'siteMenu'))] };
  let file = 'all-pages.md';
  for (let number = 2; takenFiles.has(file); number++) file = `all-pages-${number}.md`;
  const contents = { label: title, url: linkBetween(MENU_FILE, file, linkStyle) };
  return [
    [MENU_FILE, pageFileText({}, [...blocks, lastHeading, listOf([...more, contents])])],
    [file, pageFileText({ title, 'generate-auto-index': true, noSearch: true }, [])],
  ];
}
