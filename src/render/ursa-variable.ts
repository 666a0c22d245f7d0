// The `ursa` variable of templates.
import { relativeUrl, rootUrl, type OutputPath, type Url } from '../names/paths.js';
import { outlineOf } from '../page/contents-outline.js';
import { sectionHeadings, type Heading } from '../page/parsed-page.js';
import { dateOf } from '../settings/dates.js';
import { listProperty, textProperty } from '../settings/properties.js';
import type {
  BacklinkGroups,
  MenuVariable,
  SiteVariable,
  TitledUrl,
  UrsaVariable,
} from '../theme/template-context.js';
import { directionOf } from './direction.js';
import { entryUrl, menuPath } from './menu/format.js';
import { menuItemsHtml } from './menu/html.js';
import type { PageContent } from './page-content.js';
import type { MenuView, PageLink, PageView } from './page-view.js';
import { socialVariable } from './social-tags.js';
import type { RenderTools } from './tools.js';
import { waysOn } from './ways-on.js';

const BACKLINKS_AT_ONCE = 12;
const MOST_BACKLINKS_SHOWN = 500;

function siteVariable(site: SiteVariable, root: Url): SiteVariable {
  const { name, url, search, hasKeys, feed, home, contents, symbol, picture, favicon } = site;
  return {
    name,
    url,
    search,
    hasKeys,
    feed: feed && root + feed,
    home: root + home,
    contents: contents && root + contents,
    symbol,
    picture: picture && entryUrl(picture, root),
    favicon: entryUrl(favicon, root),
  };
}

function groupBacklinks(links: TitledUrl[]): BacklinkGroups {
  // Folding a few away would save no room.
  const atOnce = links.length > BACKLINKS_AT_ONCE + 4 ? BACKLINKS_AT_ONCE : links.length;
  return {
    first: links.slice(0, atOnce),
    more: links.slice(atOnce, MOST_BACKLINKS_SHOWN),
    omitted: Math.max(0, links.length - MOST_BACKLINKS_SHOWN),
  };
}

function menuVariable({ lists, current, order, contents = [] }: MenuView, root: Url): MenuVariable {
  return {
    scripts: lists.firstIds.map((id) => root + menuPath(id)),
    top: lists.top,
    trail: lists.trailIds.join(' '),
    current: current.join(' '),
    order,
    contents: menuItemsHtml(contents, { root, current }),
  };
}

export function ursaVariable(view: PageView, content: PageContent, tools: RenderTools): UrsaVariable {
  const { kind, output, subject, frame, menu, lang, words } = view;
  const page = subject.type === 'md' ? tools.text(subject.article.path) : undefined;
  const properties = subject.type === 'md' ? subject.properties : {};
  const urlTo = (path: OutputPath): Url => relativeUrl(output, path);
  const linkTo = (to: PageLink): TitledUrl => ({ title: to.title, url: urlTo(to.output) });
  const root = rootUrl(output);
  const toc: Heading[] =
    page && !page.passwords ? sectionHeadings(page.facts).filter(({ isQuoted }) => !isQuoted) : [];
  const backlinks = view.backlinks.map(linkTo);
  const { graph, adjacent, pageLinks } = waysOn(view, page?.passwords !== undefined);
  return {
    kind,
    site: siteVariable(frame.site, root),
    path: output,
    root,
    title: subject.title,
    description: textProperty(properties, 'description'),
    classes: listProperty(properties, 'cssclasses').concat(listProperty(properties, 'cssclass')).join(' '),
    date: dateOf(properties)?.day,
    lang,
    words,
    dir: directionOf(lang, textProperty(properties, 'dir')),
    locked: page?.passwords !== undefined,
    body: content.addedHeading + content.text,
    header: content.header,
    footer: content.footer,
    siteFooter: content.siteFooter,
    breadcrumbs: view.breadcrumbs.map(linkTo),
    toc,
    outline: outlineOf(toc),
    tags: view.tags.map(linkTo),
    backlinks,
    backlinkGroups: groupBacklinks(backlinks),
    graph,
    adjacent,
    pageLinks,
    social: socialVariable(view, content.text, tools),
    listed: view.isOpenToAll,
    aidsTurnedOff: frame.aidsTurnedOff,
    menu: menuVariable(menu, root),
    staticMenu: () =>
      `<ul class="site-menu">\n${menuItemsHtml(menu.opened ?? [], { root, current: menu.current })}</ul>`,
    themeStyles: frame.themeStyles.map(urlTo),
    styles: frame.styles.map(urlTo),
    scripts: frame.scripts.map(urlTo),
  };
}
