// PmWiki takes a page's categories from the link targets that it stored when the page was saved. They
// include links in text variables and in hidden text, but none that an include or a page list gave.
import { bracketTargets } from './page-index.js';
import { groupOf, shortNameOf, spaced } from './page-names.js';
import type { View } from './view.js';
import type { PmWiki } from './wiki.js';

const lettersOf = (text: string): string =>
  text
    .normalize('NFC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, '');

export function isCategory(name: string, wiki: PmWiki): boolean {
  return groupOf(name) === 'Category' && name !== wiki.homeOf('Category') && !wiki.isProtected(name);
}

export function categoryName(name: string): string {
  return spaced(shortNameOf(name));
}

/** As page names, for a page that has been parsed. One that only hidden text names could give that text away. */
export function categoriesOf(view: View): string[] {
  const { page, site, categories: linked } = view;
  const written = bracketTargets(page.text, page.name, site.wiki);
  const candidates = [...new Set([...(page.targets ? [] : linked), ...written, ...(page.targets ?? [])])];
  const names = candidates.filter((name) => name !== page.name && isCategory(name, site.wiki));
  if (names.length === 0) return [];

  const variables = view.textVariables.map(({ value }) => value).join('\n');
  const inVariables = new Set(bracketTargets(variables, page.name, site.wiki));
  const [text, hidden] = [lettersOf(page.text), lettersOf(view.hiddenText.join(' '))];
  const counts = (name: string): boolean => {
    const isStored = page.targets?.includes(name) ?? false;
    if (linked.has(name) && isStored) return true;
    const letters = lettersOf(shortNameOf(name));
    // It is from an included page, or from another version of this one.
    if (!text.includes(letters)) return false;
    if (linked.has(name) || inVariables.has(name)) return true;
    if (!hidden.includes(letters)) return isStored;
    view.note('hidden-category', 'a category that only hidden text names was left out');
    return false;
  };
  return names.filter(counts);
}
