// Reads the wiki's own menu: MediaWiki:Sidebar, or MediaWiki:Wiki-navigation on Fandom.
import { Namespace, normalizeSpaces, upperFirst } from '../../src/wikitext/wiki/wiki.js';
import type { MenuFileItem, MenuSection } from '../common/menu-file.js';
import type { PageIndex } from './page-index.js';
import type { SourcePage } from './source-wiki.js';

const LINE = /^(\*+)\s*(.*?)\s*$/gm;
const URL_START = /^(?:(?:https?|ftp|ircs?):\/\/|mailto:)/i;
/** The software fills these in: its tools, and the lists that Fandom computes. */
const BUILT_IN = /^(?:SEARCH|TOOLBOX|LANGUAGES|#.*)$/;
/** The standard messages that name a page, for a wiki that did not change them. */
const STANDARD_MESSAGES: Record<string, string> = {
  'portal-url': 'Project:Community portal',
  portal: 'Community portal',
  'currentevents-url': 'Project:Current events',
  currentevents: 'Current events',
  helppage: 'Help:Contents',
  help: 'Help',
  aboutpage: 'Project:About',
  about: 'About',
  navigation: 'Navigation',
};

export interface SidebarLinks {
  /** Each gives the address from the menu, or undefined for what the new site lacks. */
  page(name: string): string | undefined;
  url(url: string): string | undefined;
}

export interface Sidebar {
  page: SourcePage;
  sections: MenuSection[];
  /** The labels of entries that lead to nothing now, such as the special pages. */
  dropped: string[];
}

function interfacePage(index: PageIndex, name: string): SourcePage | undefined {
  const page = index.exactly({ namespace: Namespace.mediaWiki, name: upperFirst(normalizeSpaces(name)) });
  return page?.fault || page?.mayBePrivate ? undefined : page;
}

/** A target or label may be the name of a message, which then stands for its text. */
function messageOr(written: string, index: PageIndex): string {
  const own = interfacePage(index, written)?.text().trim();
  if (own && !own.includes('\n')) return own;
  const key = written.toLowerCase();
  if (/^mainpage(?:-description)?$/.test(key) && index.mainPage) return index.displayName(index.mainPage);
  return Object.hasOwn(STANDARD_MESSAGES, key) ? (STANDARD_MESSAGES[key] ?? written) : written;
}

function readLine(line: string, index: PageIndex): { target: string; label: string } {
  const plain = line
    .replaceAll('{{SITENAME}}', () => index.wiki.site.name ?? '')
    .replace(/^\[\[:?|\]\]$/g, '');
  const [target = '', label = target] = plain.split('|').map((part) => part.trim());
  return { target: messageOr(target, index), label: messageOr(label, index).replace(/<[^<>]*>|'{2,}/g, '') };
}

function withoutDeadEnds(items: MenuFileItem[], dropped: string[]): MenuFileItem[] {
  return items.flatMap((item) => {
    const children = withoutDeadEnds(item.children ?? [], dropped);
    if (item.url || children.length > 0) return [{ ...item, children }];
    if (!BUILT_IN.test(item.label)) dropped.push(item.label);
    return [];
  });
}

export function readSidebar(index: PageIndex, links: SidebarLinks): Sidebar | undefined {
  const fandom = interfacePage(index, 'Wiki-navigation');
  const page = fandom ?? interfacePage(index, 'Sidebar');
  if (!page) return undefined;
  const top: MenuFileItem[] = [];
  const open = [top];
  for (const [, stars = '', line = ''] of page
    .text()
    .replace(/<!--[^]*?(?:-->|$)/g, '')
    .matchAll(LINE)) {
    const { target, label } = readLine(line, index);
    // Only on Fandom does a heading lead anywhere.
    const isLink = (stars.length > 1 || fandom) && !BUILT_IN.test(target);
    const url = isLink ? links[URL_START.test(target) ? 'url' : 'page'](target) : undefined;
    const children: MenuFileItem[] = [];
    open.length = Math.min(open.length, stars.length);
    open.at(-1)?.push({ label, url, children });
    open.push(children);
  }
  const dropped: string[] = [];
  const items = withoutDeadEnds(top, dropped);
  const sections = fandom
    ? [{ items }]
    : items.map(({ label, url, children = [] }) => ({
        heading: url ? undefined : label,
        items: url ? [{ label, url }] : children,
      }));
  return { page, sections, dropped };
}
