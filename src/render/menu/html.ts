// Menus that need no script: a folder's contents on its own page, and ${menu} for placeholder templates.
import { escapeHtml } from '../../html/escape.js';
import type { Url } from '../../names/paths.js';
import { entryUrl, type MenuEntry } from './format.js';

/** The page that a menu is written into. */
export interface Viewpoint {
  root: Url;
  /** Its addresses from the root. A folder's own page may have two. */
  current: Url[];
}

function itemHtml(entry: MenuEntry, from: Viewpoint): string {
  const { root, current } = from;
  const below = menuItemsHtml(entry.children ?? [], from);
  const { url, picture, symbol, kind } = entry;
  const image = picture && `<img src="${escapeHtml(entryUrl(picture, root))}" alt="" width="18" height="18">`;
  const icon = image ?? (symbol && escapeHtml(symbol));
  const label =
    (icon ? `<span class="menu-icon" aria-hidden="true">${icon}</span> ` : '') + escapeHtml(entry.label);
  const state = url && current.includes(url) ? ' aria-current="page"' : '';
  const row = url
    ? `<a href="${escapeHtml(entryUrl(url, root))}"${state}>${label}</a>`
    : `<span>${label}</span>`;
  return `<li${kind ? ` class="menu-${kind}"` : ''}>${row}${below && `<ul>\n${below}</ul>`}</li>\n`;
}

/** An `<li>` for each entry, with its children. */
export function menuItemsHtml(entries: MenuEntry[], from: Viewpoint): string {
  return entries.map((entry) => itemHtml(entry, from)).join('');
}
