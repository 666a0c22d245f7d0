import { MENU_GLOBAL, MENU_VERSION, menuPath, type MenuList } from '../../render/menu/format.js';
import { siteFileUrl } from '../secrets/api.js';
import { element } from './dom.js';

function loadedList(id: string): MenuList | undefined {
  const lists = Reflect.get(self, MENU_GLOBAL) as Record<string, MenuList> | undefined;
  return lists?.[id]?.version === MENU_VERSION ? lists[id] : undefined;
}

/** Rejects when the list cannot be had. The lists that a page shows first came with its head. */
export async function loadList(id: string, root: string): Promise<MenuList> {
  const src = await siteFileUrl(root + menuPath(id));
  // A reader with a key may have another list than the head's.
  if (!loadedList(id) || src !== root + menuPath(id)) {
    const script = element('script', { src });
    await new Promise((resolve) => {
      script.onload = script.onerror = resolve;
      document.head.append(script);
    });
    script.remove();
  }
  const list = loadedList(id);
  if (!list) throw new Error(`${menuPath(id)} did not load`);
  return list;
}
