// A category's own text goes to the file from which the generator makes that tag's page.
import { FOLDER_PAGE_NAMES, furnitureKind } from '../../src/names/file-kinds.js';
import { folderOf, nameOf, withoutExtension } from '../../src/names/paths.js';
import { tagPath } from '../../src/names/tag-names.js';

function hasOtherMeaning(stem: string): boolean {
  const names = [...FOLDER_PAGE_NAMES, 'readme', nameOf(folderOf(stem))];
  return (
    names.includes(nameOf(stem)) ||
    furnitureKind(`${stem}.md`) !== undefined ||
    /\/(?:con|prn|aux|nul|com\d|lpt\d)$/.test(stem)
  );
}

/** In the order of `names`. Of two that are one tag, the first gets its page. `tags/menu.md` would be a menu, so that one moves aside. */
export function categoryFiles(names: readonly string[]): string[] {
  const stems = names.map((name) => withoutExtension(tagPath(name)));
  const wanted = new Set(stems);
  const taken = new Set<string>();
  return stems.map((stem) => {
    let free = stem;
    const isInTheWay = (): boolean =>
      taken.has(free) || (free === stem ? hasOtherMeaning(stem) : wanted.has(free));
    for (let number = 2; isInTheWay(); number++) free = `${stem}-${number}`;
    taken.add(free);
    return `${free}.md`;
  });
}

/** Whether the generator lists the category's members below this file's text. */
export function isTagPage(file: string, category: string): boolean {
  return withoutExtension(file) === withoutExtension(tagPath(category));
}
