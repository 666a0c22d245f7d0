// The `ursa` variable of templates. It has a name of its own so that no front matter key can disturb it.
// Whatever is read here must be part of the page's key: see keys.ts.
import { bySortKey, shownProperties, type Folder, type Page, type Site } from '../site/graph.js';
import { sectionHeadings, type Heading } from '../page/parsed-page.js';
import { relativeUrl, rootUrl, type OutputPath, type Url } from '../names/paths.js';
import { TAG_LIST_PATH } from '../names/tag-names.js';
import { textProperty } from '../settings/properties.js';
import { dateOf } from '../settings/dates.js';
import { directionOf } from './direction.js';
import { FEED_PATH } from './feeds.js';
import { entryUrl } from './menu/format.js';
import { menuOf } from './menu/menu.js';
import { menuView, staticMenu, type MenuView } from './menu/view.js';
import { outlineOf, type OutlineEntry } from './outline.js';
import type { PageContent } from './page-content.js';
import { siteMarks, type SiteMarks } from './site-marks.js';
import type { ThemeFiles } from '../theme/theme-files.js';

export interface ViewLink {
  title: string;
  url: Url;
}

export interface SiteView extends SiteMarks {
  name: string;
  url: string | undefined;
  search: boolean;
  feed: Url | undefined;
}

/** The backlinks as the theme shows them: some at once, more on request, and the rest as a number. */
export interface BacklinkGroups {
  first: ViewLink[];
  more: ViewLink[];
  omitted: number;
}

export interface View {
  kind: 'page' | 'folder' | 'tag' | 'tags' | 'search' | 'contents' | 'not-found';
  /** Its links are relative to this page. */
  site: SiteView;
  /** This file's path in the output, and what goes before such a path to link to it from here. */
  path: OutputPath;
  root: Url;
  title: string;
  description: string | undefined;
  /** As 2031-03-01. */
  date: string | undefined;
  lang: string;
  dir: 'ltr' | 'rtl';
  locked: boolean;
  /** HTML. `body` has the title and the text, and nothing else. */
  body: string;
  header: string;
  footer: string;
  siteFooter: string;
  /** The folders above, from the root down. */
  breadcrumbs: ViewLink[];
  /** Every heading, and those that the theme lists. */
  toc: Heading[];
  outline: OutlineEntry[];
  tags: ViewLink[];
  backlinks: ViewLink[];
  backlinkGroups: BacklinkGroups;
  menu: MenuView;
  /** The menu as HTML that needs no script. Made only when a template asks. */
  staticMenu: () => string;
  /** The built-in theme's style sheets, and then the user's: those of the meta folder and of folders. */
  themeStyles: Url[];
  styles: Url[];
  scripts: Url[];
}

export interface TemplateContext extends Record<string, unknown> {
  ursa: View;
}

export interface ViewSubject {
  kind: View['kind'];
  output: OutputPath;
  title: string;
  folder: Folder;
  page?: Page;
  content: PageContent;
}

export interface ViewSettings {
  site: Site;
  theme: ThemeFiles;
  search: boolean;
}

const BACKLINKS_AT_ONCE = 12;
const MOST_BACKLINKS_SHOWN = 500;

function siteViewOf(site: Site, search: boolean, root: Url): SiteView {
  const { home, contents, symbol, picture, favicon } = siteMarks(site);
  return {
    name: site.name,
    url: site.url,
    search,
    feed: site.url && root + FEED_PATH,
    home: root + home,
    contents: contents && root + contents,
    symbol,
    picture: picture && entryUrl(picture, root),
    favicon: entryUrl(favicon, root),
  };
}

function groupBacklinks(links: ViewLink[]): BacklinkGroups {
  // Folding a few away would save no room.
  const atOnce = links.length > BACKLINKS_AT_ONCE + 4 ? BACKLINKS_AT_ONCE : links.length;
  return {
    first: links.slice(0, atOnce),
    more: links.slice(atOnce, MOST_BACKLINKS_SHOWN),
    omitted: Math.max(0, links.length - MOST_BACKLINKS_SHOWN),
  };
}

function breadcrumbsOf({ kind, folder, page, output }: ViewSubject, site: Site): ViewLink[] {
  const { tree } = menuOf(site);
  const standsForFolder = kind === 'folder' || (page !== undefined && folder.home === page);
  const crumbs: ViewLink[] = [];
  for (let above = standsForFolder ? folder.parent : folder; above; above = above.parent) {
    const target = tree.twinOf(above)?.output ?? above.output;
    if (target) crumbs.unshift({ title: tree.namesake(above).label, url: relativeUrl(output, target) });
  }
  if (kind === 'tag') crumbs.push({ title: 'Tags', url: relativeUrl(output, TAG_LIST_PATH) });
  return crumbs;
}

export function createView(subject: ViewSubject, { site, theme, search }: ViewSettings): View {
  const { kind, output, title, folder, page, content } = subject;
  const properties = page ? shownProperties(page) : {};
  const urlTo = (path: OutputPath): Url => relativeUrl(output, path);
  const linkTo = (to: { title: string; output: OutputPath }): ViewLink => ({
    title: to.title,
    url: urlTo(to.output),
  });
  const isBuiltIn = (style: OutputPath): boolean => theme.statics.get(style)?.isBuiltIn === true;
  const ownStyles = [
    ...theme.styles.filter((style) => !isBuiltIn(style)),
    ...folder.styles.map((file) => file.output),
  ];
  const root = rootUrl(output);
  const lang = textProperty(properties, 'lang') ?? site.lang;
  const toc = page && !page.passwords ? sectionHeadings(page.parsed) : [];
  const backlinks = page?.backlinks.toSorted(bySortKey).map(linkTo) ?? [];
  return {
    kind,
    site: siteViewOf(site, search, root),
    path: output,
    root,
    title,
    description: textProperty(properties, 'description'),
    date: dateOf(properties)?.day,
    lang,
    dir: directionOf(lang, textProperty(properties, 'dir')),
    locked: page?.passwords !== undefined,
    body: content.addedHeading + content.text,
    header: content.header,
    footer: content.footer,
    siteFooter: content.siteFooter,
    breadcrumbs: breadcrumbsOf(subject, site),
    toc,
    outline: outlineOf(toc),
    tags: page?.tags.map(linkTo) ?? [],
    backlinks,
    backlinkGroups: groupBacklinks(backlinks),
    menu: menuView(subject, menuOf(site)),
    staticMenu: () => staticMenu(subject, menuOf(site)),
    themeStyles: theme.styles.filter(isBuiltIn).map(urlTo),
    styles: ownStyles.map(urlTo),
    scripts: folder.scripts.map((file) => urlTo(file.output)),
  };
}
