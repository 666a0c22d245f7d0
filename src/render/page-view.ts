// All that an HTML file is made from, as plain data. Its paths are from the site's root, so that many
// views can share a part.
import type { Words } from '../languages/words.js';
import type { OutputPath, SourcePath, Url } from '../names/paths.js';
import type { PluginPage, PluginSite } from '../plugins/plugin.js';
import type { Destination } from '../resolve/destination.js';
import type { Properties } from '../settings/properties.js';
import type { SiteFeatures } from '../settings/site-features.js';
import type { SiteVariable, UrsaVariable } from '../theme/template-context.js';
import type { ThemeFile } from '../theme/theme-files.js';
import type { MenuEntry } from './menu/format.js';

export interface PageLink {
  title: string;
  output: OutputPath;
}

/** A row in the list of a folder or tag. */
export interface ListItem {
  kind: 'folder' | 'page';
  label: string;
  output: OutputPath | undefined;
  isLocked: boolean;
  items?: ListItem[];
}

/** The texts around a page's own, outermost first. */
export interface Furniture {
  headers: SourcePath[];
  footers: SourcePath[];
  siteFooter: SourcePath | undefined;
}

/** What all pages of a folder have in common. */
export interface Frame {
  site: SiteVariable;
  features: SiteFeatures;
  /** Set where the site has that page. */
  recentChanges: OutputPath | undefined;
  aidsTurnedOff: string;
  furniture: Furniture;
  themeStyles: OutputPath[];
  /** No file of the user's has taken the place of public/ursa.css. */
  hasBuiltInSheet: boolean;
  styles: OutputPath[];
  scripts: OutputPath[];
}

/** A page's text, and what is added to it. */
export interface Article {
  path: SourcePath;
  output: OutputPath;
  furniture: Furniture;
  words: Words;
  redirect?: { destination: Destination; title?: string };
  list?: { items: ListItem[]; position: 'top' | 'bottom' };
  /** Set where a plugin has a `body` hook and may see this page. */
  forPlugins?: { page: PluginPage; site: Pick<PluginSite, 'name' | 'url' | 'lang'> };
}

/** What a file shows, or a template lists. `files` is set only where a template names it. */
export type Subject = { title: string; files?: Subject[] } & (
  | { type: 'md'; article: Article; properties: Properties; tags: string[] }
  | { type: 'folder'; path: SourcePath; properties: Properties; items: ListItem[] }
  | { type: 'tag'; output: OutputPath; items: ListItem[] }
  | { type: 'tags'; tags: (PageLink & { count: number })[] }
  | { type: 'file'; output: OutputPath }
  | { type: 'fixed'; html: string }
);

/** Where a page stands in the menu, by the ids of the menu's lists. */
export interface MenuLists {
  top: string;
  /** Those that lead down to the page, and all that the menu shows at first. */
  trailIds: string[];
  firstIds: string[];
}

export interface MenuView {
  lists: MenuLists;
  /** The page's addresses. A folder's own page may have two. */
  current: Url[];
  order: string;
  /** On a folder's own page, what the folder holds. */
  contents?: MenuEntry[];
  /** The whole menu, opened at this page. Set only where a template names it. */
  opened?: MenuEntry[];
}

export interface PageView {
  kind: UrsaVariable['kind'];
  output: OutputPath;
  subject: Subject;
  frame: Frame;
  lang: string;
  words: Words;
  template: ThemeFile | { missing: string };
  /** Where front matter asks for the template. */
  templateLine?: number;
  /** The folders above, from the root down. */
  breadcrumbs: PageLink[];
  tags: PageLink[];
  backlinks: PageLink[];
  menu: MenuView;
  /** In the menu's order. */
  previous: PageLink | undefined;
  next: PageLink | undefined;
  /** Neither locked nor hidden. */
  isOpenToAll: boolean;
  /** The full address of the picture that its front matter names. */
  socialPicture: string | undefined;
  /** Readers may arrive here from an old address that only a script can look up. */
  looksUp?: boolean;
  /** These two are set only where a template names them. */
  mdFiles?: Subject[];
  folderContent?: Subject[];
}
