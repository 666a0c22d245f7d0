// What a page holds of the menu, and the fingerprints of that.
import { Fingerprint } from '../../algorithms/fingerprint.js';
import type { Folder, Page } from '../../site/graph.js';
import { encodePath, rootUrl, type OutputPath, type Url } from '../../names/paths.js';
import { menuPath } from './format.js';
import { contentsHtml, contentsKey, staticMenuHtml, type Viewpoint } from './html.js';
import type { Menu, MenuPlace } from './menu.js';

export interface MenuView {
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

export interface MenuSubject {
  kind: string;
  output: OutputPath;
  folder: Folder;
  page?: Page;
}

/** The folder whose own page this is. */
function folderFor({ kind, folder, page }: MenuSubject, menu: Menu): Folder | undefined {
  if (page) return menu.tree.folderFor(page);
  return kind === 'folder' ? folder : undefined;
}

function viewpointOf({ output, page }: MenuSubject, own: Folder | undefined): Viewpoint {
  const outputs = new Set([page?.output ?? output, own?.output]);
  return { root: rootUrl(output), current: [...outputs].flatMap((path) => (path ? encodePath(path) : [])) };
}

export function menuView(subject: MenuSubject, menu: Menu): MenuView {
  const { folder, page } = subject;
  const own = folderFor(subject, menu);
  const from = viewpointOf(subject, own);
  const { top, trail, trailIds, firstIds } = menu.placeOf(folder, own);
  // The order places the page in the last list of the trail. A folder's own list opens at its start.
  const item = own && trail.at(-1) === own ? undefined : (own ?? page);
  return {
    scripts: firstIds.map((id) => from.root + menuPath(id)),
    top,
    trail: trailIds.join(' '),
    current: from.current.join(' '),
    order: item ? menu.tree.orderOf(item) : '',
    contents: own ? contentsHtml(own, page, menu, from) : '',
  };
}

export function staticMenu(subject: MenuSubject, menu: Menu): string {
  const { folder, page } = subject;
  const own = folderFor(subject, menu);
  return staticMenuHtml(menu, folder, page, menu.placeOf(folder, own), viewpointOf(subject, own));
}

function placeKey({ top, trailIds, firstIds }: MenuPlace): Fingerprint {
  return new Fingerprint().text(top).text(trailIds.join()).text(firstIds.join());
}

/** Of what every page of a folder holds. */
export function menuFrameKey(folder: Folder, menu: Menu): number {
  return placeKey(menu.placeOf(folder)).number(menu.tree.twinOf(folder)?.identity ?? 0).value;
}

/** Of what only the page that stands for a folder holds. */
export function menuOwnPageKey(folder: Folder, page: Page | undefined, menu: Menu): number {
  const own = page ? menu.tree.folderFor(page) : folder;
  if (!own) return 0;
  return placeKey(menu.placeOf(folder, own))
    .number(own.identity)
    .text(menu.tree.orderOf(own))
    .number(contentsKey(own, page, menu)).value;
}
