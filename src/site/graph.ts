// The site graph: what the link stage makes of the facts of all published files. It holds no body.
import { isShown, type Fate } from '../privacy/fate.js';
import { compareText } from '../algorithms/compare-text.js';
import { plainTag } from '../languages/language-tags.js';
import { sortKeyComparer } from '../languages/sorting.js';
import type { CopiedPath, OutputPath, SourcePath } from '../names/paths.js';
import type { Link } from '../page/parsed-page.js';
import type { PublishedText } from '../privacy/decide.js';
import type { FolderFate } from '../privacy/policy.js';
import type { Problem } from '../problems/problems.js';
import type { Destination } from '../resolve/destination.js';
import type { LinkResolver } from '../resolve/resolver.js';
import type { FolderLanguages } from '../settings/language-settings.js';
import type { Properties } from '../settings/properties.js';
import type { SourceFile } from '../source/source-file.js';

/** Something that lists and menus show. */
interface Named {
  /** Settles the order of two with one name. */
  path: string;
  title: string;
  /** The title, unless the author gave a shorter name for menus. */
  label: string;
  sortKey: string;
}

/** A page, snippet, menu, header or footer. */
export interface Text extends PublishedText {
  /** One for each of `ownFacts.links`. */
  destinations: Destination[];
}

export interface Page extends Text, Named {
  kind: 'page';
  path: SourcePath;
  output: OutputPath;
  folder: Folder;
  /** Left out of its folder's list and the menu: hidden pages, redirects and the 404 page. */
  hidden: boolean;
  /** Neither hidden nor in a hidden folder, and so open to lists of the whole site. */
  listed: boolean;
  searchable: boolean;
  redirect?: Destination;
  /** The page that `redirect` names. */
  forwardsTo?: Page;
  tags: Tag[];
  /** Public, listed pages that link here, sorted. */
  backlinks: Page[];
}

/** A file that is copied as it is. */
export interface Asset extends Named {
  kind: 'file';
  file: SourceFile;
  fate: Fate;
  output: CopiedPath;
}

export interface Folder extends Named {
  kind: 'folder';
  path: SourcePath;
  /** Its index.html. Undefined where `skipIndexing` leaves the folder without one. */
  output: OutputPath | undefined;
  parent: Folder | undefined;
  fate: FolderFate;
  /** Its place in a tool's menu. */
  order?: number;
  /** Its own settings. */
  properties: Properties;
  /** The folder's own page or hand-written index.html, if it has one. */
  home?: Page | Asset;
  /** What a list of the folder shows, sorted: neither its own page nor anything hidden or empty. */
  folders: Folder[];
  pages: (Page | Asset)[];
  /** Its other published files. */
  files: Asset[];
  searchable: boolean;
  icon?: Destination | { kind: 'text'; text: string };
  /** These four include what the folder inherits, root first. */
  styles: Asset[];
  scripts: Asset[];
  headers: Text[];
  footers: Text[];
  /** The nearest hand-written menu. */
  menu?: Text;
}

export interface Tag extends Named {
  kind: 'tag';
  output: OutputPath;
  /** Sorted. */
  pages: Page[];
}

export interface Site {
  name: string;
  /** Ends in a slash. */
  url: string | undefined;
  lang: string;
  languages: FolderLanguages;
  /** The order of every list. */
  byName: NameOrder;
  root: Folder;
  /** Published pages, hidden and locked ones among them, in the scan's order. */
  pages: Page[];
  /** Texts that are shown only where they are embedded. */
  snippets: Page[];
  /** Pages and snippets. */
  pagesByPath: ReadonlyMap<SourcePath, Page>;
  /** Every folder that has a page in or below it, parents first. */
  folders: Folder[];
  assets: Asset[];
  /** Sorted. */
  tags: Tag[];
  /** The root's footer.md. */
  footer?: Text;
  /** Every menu, header and footer. */
  furniture: Text[];
  resolver: LinkResolver;
  /** Where a link would lead if it stood in a text. */
  locate(link: Link, text: Text): Destination;
  problems: Problem[];
}

export function isPage(text: Text): text is Page {
  return 'output' in text;
}

/** Every reader of this edition may read it, and be led to it. */
export function isOpenToAll(page: Page): boolean {
  return page.listed && isShown(page.fate);
}

export type NameOrder = (a: Named, b: Named) => number;

export function nameOrder(lang: string): NameOrder {
  const compareKeys = sortKeyComparer(plainTag(lang) ?? 'en');
  return (a, b) => compareKeys(a.sortKey, b.sortKey) || compareText(a.path, b.path);
}
