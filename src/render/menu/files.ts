// The menu's data files: one a folder, so that a page loads only the lists on the way to it.
import { Fingerprint } from '../../algorithms/fingerprint.js';
import { scriptJson } from '../../html/escape.js';
import type { Folder, Text } from '../../site/graph.js';
import type { Output } from '../../output/output.js';
import { MENU_GLOBAL, MENU_VERSION, menuPath, type MenuList } from './format.js';
import { menuOwner, writtenListId, type Menu } from './menu.js';
import { hasItems, listId, type Item, type MenuTree } from './tree.js';

const LONGEST_WHOLE_LIST = 200;
const SHORTEST_PART = 40;
/** One item in this many may begin a part. */
const PART_ODDS = 48;

function listOutput(id: string, key: number, makeList: () => Omit<MenuList, 'version'>): Output {
  const produce = (): string => {
    const list = scriptJson({ version: MENU_VERSION, ...makeList() });
    return `(self.${MENU_GLOBAL} = self.${MENU_GLOBAL} || {})["${id}"] = ${list};\n`;
  };
  return { path: menuPath(id), key, produce };
}

/**
 * Cuts where an item's identity says so and not at fixed counts, so that a new page changes one part
 * instead of shifting all that follow. Equal orders stay together: the browser finds a part by order.
 */
function cutIntoParts(items: Item[], tree: MenuTree): [Item, ...Item[]][] {
  const parts: [Item, ...Item[]][] = [];
  for (const item of items) {
    const part = parts.at(-1);
    const previous = part?.at(-1) ?? item;
    const isFirstPage = previous.kind === 'folder' && item.kind !== 'folder';
    const mayCut = part && part.length >= SHORTEST_PART && item.identity % PART_ODDS === 0;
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
  const key = new Fingerprint().text(order).number(extras.length);
  if (items.length <= LONGEST_WHOLE_LIST) {
    key.number(tree.keyOf(items));
    yield listOutput(listId(folder.path), key.value, () => ({
      order,
      entries: [...entriesOf(items), ...extras],
    }));
    return;
  }

  const parts: MenuList['parts'] = [];
  for (const part of cutIntoParts(items, tree)) {
    const id = `${listId(folder.path)}-${part[0].identity.toString(36)}`;
    parts.push({ id, from: tree.orderOf(part[0]), count: part.length });
    yield listOutput(id, tree.keyOf(part), () => ({ entries: entriesOf(part) }));
  }
  yield listOutput(listId(folder.path), key.json(parts).value, () => ({ order, parts, entries: extras }));
}

function writtenOutput(owner: Folder, text: Text, menu: Menu): Output {
  const key = new Fingerprint().number(text.parsed.hash).json(menu.site.root.settings.properties);
  for (const to of text.destinations) {
    key.text(to.kind).text(to.kind === 'external' ? to.url : `${to.output}${to.suffix}`);
  }
  return listOutput(writtenListId(text), key.value, () => ({ entries: menu.writtenEntries(owner, text) }));
}

/** Only lists that some menu reaches are written, which leaves out hidden folders. */
function* listOutputs(menu: Menu): Iterable<Output> {
  const reached = new Set<Folder>();
  for (const folder of menu.site.folders) {
    const isOwner = menuOwner(folder) === folder;
    if (isOwner && folder.menu) yield writtenOutput(folder, folder.menu, menu);
    if (isOwner && menu.showsGeneratedItems(folder)) reached.add(folder);
    if (!reached.has(folder)) continue;
    for (const child of folder.folders.filter(hasItems)) reached.add(child);
    yield* folderOutputs(folder, menu);
  }
}

/** `sharedKey` covers the options and Ursa's own code. */
export function menuOutputs(menu: Menu, sharedKey: number): Output[] {
  return Array.from(listOutputs(menu), (output) => {
    return { ...output, key: new Fingerprint().number(sharedKey).number(output.key).value };
  });
}
