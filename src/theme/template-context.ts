// What a template is given. Ours is all under `ursa`, so that no front matter key can disturb it.
import type { Words } from '../languages/words.js';
import type { OutputPath, Url } from '../names/paths.js';
import type { OutlineEntry } from '../page/contents-outline.js';
import type { Heading } from '../page/parsed-page.js';

export interface MenuVariable {
  /** The data files that the menu shows at first. */
  scripts: Url[];
  /** For the theme's script, which finds the page in the menu by these. */
  top: string;
  trail: string;
  current: string;
  order: string;
  /** HTML list items: on a folder's own page, what the folder holds. */
  contents: string;
}

export interface TitledUrl {
  title: string;
  url: Url;
}

export interface SiteVariable {
  name: string;
  url: string | undefined;
  search: boolean;
  /** There are secrets or locked pages, which a button with `data-ursa-unlock` can open. */
  hasKeys: boolean;
  feed: Url | undefined;
  /** The front page, or the list that stands in for one. */
  home: Url;
  /** Set where the front page cannot list the site. */
  contents: Url | undefined;
  /** The root folder's icon. */
  symbol: string | undefined;
  picture: Url | undefined;
  favicon: Url;
}

/** The backlinks as the theme shows them: some at once, more on request, and the rest as a number. */
export interface BacklinkGroups {
  first: TitledUrl[];
  more: TitledUrl[];
  omitted: number;
}

/** For Open Graph. The addresses are full ones. */
export interface SocialVariable {
  url: string | undefined;
  description: string | undefined;
  picture: string | undefined;
}

export interface UrsaVariable {
  kind: 'page' | 'folder' | 'tag' | 'tags' | 'search' | 'contents' | 'recent' | 'not-found' | 'secret';
  /** Its links are relative to this page. */
  site: SiteVariable;
  /** This file's path in the output, and what goes before such a path to link to it from here. */
  path: OutputPath;
  root: Url;
  title: string;
  description: string | undefined;
  /** As 2031-03-01. */
  date: string | undefined;
  lang: string;
  /** What the `ursaWord` helper reads. */
  words: Words;
  dir: 'ltr' | 'rtl';
  /** The page's `cssclasses`, with spaces between them. */
  classes: string;
  locked: boolean;
  /** HTML. `body` has the title and the text, and nothing else. */
  body: string;
  header: string;
  footer: string;
  siteFooter: string;
  /** The folders above, from the root down. */
  breadcrumbs: TitledUrl[];
  /** Every heading, and those that the theme lists. */
  toc: Heading[];
  outline: OutlineEntry[];
  tags: TitledUrl[];
  backlinks: TitledUrl[];
  backlinkGroups: BacklinkGroups;
  /** The pages before and after this one in the menu. */
  adjacent: { previous: TitledUrl | undefined; next: TitledUrl | undefined } | undefined;
  pageLinks: { edit: string | undefined; recent: Url | undefined } | undefined;
  /** Whether to offer the graph. */
  graph: boolean;
  social: SocialVariable | undefined;
  /** For the theme's script: whether other pages may preview this one, and what it must not load. */
  listed: boolean;
  aidsTurnedOff: string;
  menu: MenuVariable;
  /** The menu as HTML that needs no script. Made only when a template asks. */
  staticMenu: () => string;
  /** The built-in theme's style sheets, and then the user's: those of the meta folder and of folders. */
  themeStyles: Url[];
  styles: Url[];
  scripts: Url[];
}

export interface TemplateContext extends Record<string, unknown> {
  ursa: UrsaVariable;
}
