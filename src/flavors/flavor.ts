// How a kind of folder is read. It is plain data: workers are sent it, and caches are keyed by it.
import type { Dialect } from '../markdown/dialect.js';
import type { FurnitureNames } from '../names/file-kinds.js';
import type { SourcePath } from '../names/paths.js';
import type { AddressKeys } from '../page/page-settings.js';
import type { LinkRules } from '../resolve/link-rules.js';
import type { Properties } from '../settings/properties.js';
import type { Closed } from '../source/scan.js';

/** All that the parse stage is told. */
export interface PageRules {
  dialect: Dialect;
  /** Further files that are shown around pages. */
  furniture?: FurnitureNames;
  /** A page that is also the menu. */
  contentsPage?: SourcePath;
  /** How a file's name spells its page's title. */
  fileNames?: 'hyphens' | 'logseq';
  /** A page may open with `key:: value` lines in place of front matter. */
  propertyLines?: boolean;
  /** With `sparse`, only a page that has little else shows its properties. */
  showsProperties?: boolean | 'sparse';
  /** Keys that give a page further addresses, besides `permalink` and `redirect_from`. */
  addressKeys?: AddressKeys;
}

/** An entry of a menu that a tool keeps in its settings. A page's own title stands in for a missing label. */
export interface MenuItem {
  label?: string;
  /** A path from the source's root, or an address. */
  target?: string;
  children: MenuItem[];
}

export interface Flavor {
  /** As `flavor` in config.json gives it. */
  name: string;
  pages: PageRules;
  links: LinkRules;
  siteName?: string;
  /** The source's own path in its vault. Queries and canvases name files from the vault's root. */
  vaultFolder?: string;
  /** The endings of pages that the tool shows and Ursa only copies. */
  unreadPages?: string[];
  /** The `label`, `title` and `order` that the tool's files give folders. A config.json overrides them. */
  folderProperties?: Record<SourcePath, Properties>;
  /** The dots in its pages' names give the menu. */
  hasDottedNames?: boolean;
  /** `file` is where warnings about it point. */
  menu?: { file: string; items: MenuItem[] };
}

/** Where a tool's folder is, and the folder being built, which is the same or lies in it. Both are real locations. */
export interface Places {
  home: string;
  source: string;
}

/** `file` is a path from the source. */
export type Warn = (file: string, message: string) => void;

/** All that Ursa knows of one tool. */
export interface FolderKind {
  name: string;
  /** Completes "Read as …". */
  description: string;
  /** The file or folder by which `home` shows itself to be of this kind, if it does. */
  findTelltale(places: Places): string | undefined;
  /** Also called where config.json names the kind, and so no telltale may be there. */
  readRules(places: Places, warn: Warn): Omit<Flavor, 'name'>;
  /** Asked of every folder, whichever kind the source is taken for. `has` tells its entries by name. */
  findClosed?(folder: string, has: (name: string) => boolean): Closed[];
}

export const PLAIN: Flavor = { name: 'plain', pages: { dialect: {} }, links: {} };
