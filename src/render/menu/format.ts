// The menu's data files. The browser shares this module, so it uses nothing of Node's.
import { isExternal, type OutputPath, type Url } from '../../names/paths.js';

export const MENU_VERSION = 1;

/** Each file adds its list to this global, by id. Scripts load from file://, where fetch() cannot. */
export const MENU_GLOBAL = 'ursaMenu';

/** URLs are relative to the site's root. */
export interface MenuEntry {
  label: string;
  url?: Url;
  kind?: 'locked' | 'heading' | 'tags';
  /** A character or two, such as an emoji. */
  symbol?: string;
  picture?: Url;
  /** What unfolds below it: the id of another list, or the entries themselves. */
  list?: string;
  children?: MenuEntry[];
  open?: true;
  /** Stands for the entries of `list`, as {menu} does. */
  spliced?: true;
}

/** A stretch of a long list, in a file of its own. */
export interface MenuPart {
  id: string;
  /** The order of its first entry. */
  from: string;
  count: number;
}

export interface MenuList {
  version: number;
  /** Where the list's folder sorts in the list above. */
  order?: string;
  /** Of a list in parts: the language that it is sorted in. */
  lang?: string;
  /** These come before the entries. */
  parts?: MenuPart[];
  entries: MenuEntry[];
}

/** An order is one of these, which put folders first, and then a sort key. */
export const FOLDER_ORDER = 'f';
export const PAGE_ORDER = 'p';

export function menuPath(id: string): OutputPath {
  return `public/menu/${id}.js`;
}

export function entryUrl(url: Url, root: Url): Url {
  return isExternal(url) || url.startsWith('#') ? url : root + url;
}
