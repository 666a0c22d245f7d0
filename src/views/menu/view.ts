// What a page holds of the menu.
import { encodePath, type OutputPath } from '../../names/paths.js';
import type { MenuView, PageView } from '../../render/page-view.js';
import type { Folder, Page } from '../../site/graph.js';
import type { Menu } from './menu.js';
import { contentsBeside, openedMenu } from './static-menus.js';

/** Where in the site an HTML file stands. */
export interface Position {
  kind: PageView['kind'];
  output: OutputPath;
  folder: Folder;
  page?: Page;
}

/** The folder whose own page this is. */
function folderFor({ kind, folder, page }: Position, menu: Menu): Folder | undefined {
  if (page) return menu.tree.folderFor(page);
  return kind === 'folder' ? folder : undefined;
}

export function menuView(position: Position, menu: Menu, withOpened: boolean): MenuView {
  const { folder, page } = position;
  const own = folderFor(position, menu);
  const place = menu.placeOf(folder, own);
  const output = page?.output ?? position.output;
  const addresses = own?.output && own.output !== output ? [output, own.output] : [output];
  // The order places the page in the last list of the trail. A folder's own list opens at its start.
  const item = own && place.trail.at(-1) === own ? undefined : (own ?? page);
  return {
    lists: place.lists,
    current: addresses.map(encodePath),
    order: item ? menu.tree.orderOf(item) : '',
    contents: own && contentsBeside(own, page, menu),
    opened: withOpened ? openedMenu(menu, folder, page, place) : undefined,
  };
}
