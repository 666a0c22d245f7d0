// The site graph: what the link stage makes of all parsed pages.
import type { Problem } from '../problems/problems.js';
import type { FolderSettings } from '../settings/folder-settings.js';
import type { Properties } from '../settings/properties.js';
import type { SourceFile } from '../source/source-file.js';
import type { DestinationFinder } from './destinations.js';
import type { ParsedPage } from '../page/parsed-page.js';
import type { CopiedPath, OutputPath, SourcePath } from '../names/paths.js';
import type { LinkResolver } from '../resolve/resolver.js';

/** Something that lists and menus show. */
interface Named {
  title: string;
  /** The title, unless the author gave a shorter name for menus. */
  label: string;
  sortKey: string;
  /** A fingerprint of what other pages show of this one: its path, its names, whether it is locked. */
  identity: number;
}

/** A parsed file: a page, or a menu, header or footer. */
export interface Text {
  file: SourceFile;
  parsed: ParsedPage;
  /** Its own or the nearest folder's. Set means locked. */
  passwords: string[] | undefined;
  /** One for each of `parsed.links`. In a restored site, call `ensureLinked` first. */
  destinations: Destination[];
  /** Once it is known, a fingerprint of the text with its links and all that it embeds. */
  key: number | undefined;
}

export interface Page extends Text, Named {
  kind: 'page';
  output: OutputPath;
  folder: Folder;
  /** Left out of its folder's list and the menu: hidden pages, redirects and the 404 page. */
  hidden: boolean;
  /** Neither hidden nor in a hidden folder, and so open to site-wide lists. */
  listed: boolean;
  searchable: boolean;
  redirect?: Destination;
  /** Empty for a locked page. */
  tags: Tag[];
  /** Public, listed pages that link here, in no set order. */
  backlinks: Page[];
  /** Other texts that embed it, and those that link or forward to a place in it. */
  embedders: Text[];
  citers: Text[];
}

/** A file that is copied as it is. */
export interface Asset extends Named {
  kind: 'file';
  file: SourceFile;
  output: CopiedPath;
}

export interface Folder extends Named {
  kind: 'folder';
  path: SourcePath;
  /** Its index.html. Undefined where `skipIndexing` leaves the folder without one. */
  output: OutputPath | undefined;
  parent: Folder | undefined;
  settings: FolderSettings;
  passwords: string[] | undefined;
  /** The folder's own page or hand-written index.html, if it has one. */
  home?: Page | Asset;
  /** What a list of the folder shows, sorted: neither its own page nor anything hidden or empty. */
  folders: Folder[];
  pages: (Page | Asset)[];
  /** Its other published files. */
  files: Asset[];
  /** Not hidden, nor inside a hidden folder. */
  listed: boolean;
  searchable: boolean;
  icon?: Destination | { kind: 'text'; text: string };
  /** These four include what the folder inherits, root first. */
  styles: Asset[];
  scripts: Asset[];
  headers: Text[];
  footers: Text[];
  /** The nearest public hand-written menu. */
  menu?: Text;
}

export interface Tag extends Named {
  kind: 'tag';
  output: OutputPath;
  /** In no set order. */
  pages: Page[];
}

/** Where a link leads. `suffix` is its query and fragment, encoded. */
export type Destination =
  | { kind: 'found'; output: OutputPath; suffix: string; page?: Page; anchor?: string }
  | { kind: 'external'; url: string }
  /** `output` is where an ordinary link would have led. A name that fits nothing has none. */
  | { kind: 'missing'; output?: OutputPath; suffix: string };

export interface Site {
  name: string;
  /** Ends in a slash. */
  url: string | undefined;
  lang: string;
  root: Folder;
  /** Published pages, hidden and locked ones among them, in the scan's order. */
  pages: Page[];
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
  finder: DestinationFinder;
  problems: Problem[];
  /** It was brought back from a memo, and its pages are not linked yet. */
  isRestored: boolean;
}

export function isPage(text: Text): text is Page {
  return 'output' in text;
}

/** The front matter that may be shown: of a locked page, only the title. */
export function shownProperties({ passwords, title, parsed }: Page): Properties {
  return passwords ? { title } : parsed.properties;
}

/** Whether everyone who can read a page with `passwords` may also read `text`. */
export function mayShow(text: Text, passwords: string[] | undefined): boolean {
  const needed = text.passwords;
  return !needed || (passwords?.every((password) => needed.includes(password)) ?? false);
}

export function bySortKey(a: Named, b: Named): number {
  if (a.sortKey === b.sortKey) return a.identity - b.identity;
  return a.sortKey < b.sortKey ? -1 : 1;
}
