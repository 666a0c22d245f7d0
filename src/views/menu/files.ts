// The menu's data files: one a folder, so that a page loads only the lists on the way to it.
import { Fingerprint } from '../../algorithms/fingerprint.js';
import { scriptJson } from '../../html/escape.js';
import type { Folder } from '../../site/graph.js';
import { plannedOutput, type Output } from '../../output/output.js';
import { MENU_GLOBAL, MENU_VERSION, menuPath, type MenuList } from '../../render/menu/format.js';
import { wordsOf } from '../languages.js';
import { menuOwner, writtenListId, type Menu } from './menu.js';
import { hasItems, listId, type Item, type MenuTree } from './tree.js';

const LONGEST_WHOLE_LIST = 200;
const SHORTEST_PART = 40;
/** One item in this many may begin a part. */
const PART_ODDS = 48;

function makeList({ id, list }: { id: string; list: MenuList }): string {
  return `(self.${MENU_GLOBAL} = self.${MENU_GLOBAL} || {})["${id}"] = ${scriptJson(list)};\n`;
}

function listOutput(id: string, list: Omit<MenuList, 'version'>): Output {
  return plannedOutput(menuPath(id), { id, list: { version: MENU_VERSION, ...list } }, makeList);
}

function lotOf(item: Item): number {
  return new Fingerprint().text(item.path).value;
}

/**
 * Cuts where a hash of an item's path says so and not at fixed counts, so that a new page changes one part
 * instead of shifting all that follow. Equal orders stay together: the browser finds a part by order.
 */
function cutIntoParts(items: Item[], tree: MenuTree): [Item, ...Item[]][] {
  const parts: [Item, ...Item[]][] = [];
  for (const item of items) {
    const part = parts.at(-1);
    const previous = part?.at(-1) ?? item;
    const isFirstPage = previous.kind === 'folder' && item.kind !== 'folder';
    const mayCut = part && part.length >= SHORTEST_PART && lotOf(item) % PART_ODDS === 0;
    if (!part || isFirstPage || (mayCut && tree.orderOf(previous) !== tree.orderOf(item))) parts.push([item]);
    else part.push(item);
  }
  return parts;
}

function* folderOutputs(folder: Folder, menu: Menu): Iterable<Output> {
  const { tree } = menu;
  const items = tree.itemsOf(folder);
  const entriesOf = (some: Item[]): MenuList['entries'] => some.map((item) => tree.entryOf(item));
  const order = folder.parent && tree.orderOf(folder);
  const extras = menu.extraEntries(folder);
  if (items.length <= LONGEST_WHOLE_LIST) {
    yield listOutput(listId(folder.path), { order, entries: [...entriesOf(items), ...extras] });
    return;
  }

  const parts: MenuList['parts'] = [];
  for (const part of cutIntoParts(items, tree)) {
    const id = `${listId(folder.path)}-${lotOf(part[0]).toString(36)}`;
    parts.push({ id, from: tree.orderOf(part[0]), count: part.length });
    yield listOutput(id, { entries: entriesOf(part) });
  }
  yield listOutput(listId(folder.path), { order, parts, lang: wordsOf(menu.site).lang, entries: extras });
}

/** Only lists that some menu reaches are written, which leaves out hidden folders. */
export function* menuOutputs(menu: Menu): Iterable<Output> {
  const reached = new Set<Folder>();
  for (const folder of menu.site.folders) {
    const isOwner = menuOwner(folder) === folder;
    if (isOwner && folder.menu) {
      yield listOutput(writtenListId(folder.menu), { entries: menu.writtenEntries(folder, folder.menu) });
    }
    if (isOwner && menu.showsGeneratedItems(folder)) reached.add(folder);
    if (!reached.has(folder)) continue;
    for (const child of folder.folders.filter(hasItems)) reached.add(child);
    yield* folderOutputs(folder, menu);
  }
}
