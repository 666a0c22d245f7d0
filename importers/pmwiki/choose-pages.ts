// What becomes of each page.
import type { PmWikiOptions } from './options.js';
import { groupOf, shortNameOf } from './page-names.js';
import type { PmWikiPage } from './store/read-pages.js';
import { isAccessList, isChangeLog, type PmWiki } from './wiki.js';

export type PageRole = 'page' | 'header' | 'footer' | 'menu';

export interface Choice {
  roles: Map<PmWikiPage, PageRole>;
  /** With the reason. */
  leftOut: Map<PmWikiPage, string>;
}

export const PROTECTED = 'read-protected';

const FURNITURE = new Map<string, PageRole>([
  ['GroupHeader', 'header'],
  ['GroupFooter', 'footer'],
  ['SideBar', 'menu'],
]);

function whyLeftOut(page: PmWikiPage, wiki: PmWiki, options: PmWikiOptions): string | undefined {
  const { name } = page;
  const group = groupOf(name);
  if (isChangeLog(name)) return 'a list of recent changes';
  if (isAccessList(name)) return 'access settings';
  if (wiki.isProtected(name)) {
    // Frames and menus are shown around other pages, and cannot be locked.
    if (options.protectedPassword === undefined || FURNITURE.has(shortNameOf(name))) return PROTECTED;
  }
  if (page.text.trim() === '') return 'empty page';
  if (options.allPages) return undefined;
  if (group === 'PmWiki') return "PmWiki's manual (see --all-pages)";
  if (page.isStock) return 'came with PmWiki (see --all-pages)';
  const isAdministration = (group === 'Site' || group === 'SiteAdmin') && name !== 'Site.SideBar';
  return isAdministration && name !== wiki.homePage ? 'administration (see --all-pages)' : undefined;
}

export function choosePages(wiki: PmWiki, options: PmWikiOptions): Choice {
  const choice: Choice = { roles: new Map(), leftOut: new Map() };
  for (const page of wiki.pages.values()) {
    const reason = whyLeftOut(page, wiki, options);
    if (reason) choice.leftOut.set(page, reason);
    else choice.roles.set(page, FURNITURE.get(shortNameOf(page.name)) ?? 'page');
  }
  return choice;
}
