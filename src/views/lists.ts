// The rows of the lists that folders and tags show.
import type { Article, ListItem } from '../render/page-view.js';
import type { Asset, Folder, Page, Tag } from '../site/graph.js';

function pageItem(page: Page | Asset): ListItem {
  const isLocked = page.kind === 'page' && page.fate.kind === 'locked';
  return { kind: 'page', label: page.label, output: page.output, isLocked };
}

export function folderItems(folder: Folder, depth = 1): ListItem[] {
  const folders = folder.folders.map((child): ListItem => {
    // A folder without an index page cannot be linked to, so its contents are always shown.
    const childDepth = child.output ? depth - 1 : Math.max(1, depth - 1);
    const items = childDepth > 0 ? folderItems(child, childDepth) : [];
    return { kind: 'folder', label: child.label, output: child.output, isLocked: false, items };
  });
  return [...folders, ...folder.pages.map(pageItem)];
}

/** A page in `tags/` that carries a tag is a subcategory of it. Those come first, as folders do. */
export function tagItems({ pages }: Tag): ListItem[] {
  const isCategory = (page: Page): boolean => page.output.startsWith('tags/');
  const categories = pages
    .filter(isCategory)
    .map((page): ListItem => ({ ...pageItem(page), kind: 'folder' }));
  return [...categories, ...pages.filter((page) => !isCategory(page)).map(pageItem)];
}

/** A folder's own page that has only front matter gives the folder a label and keeps its list. */
export function autoIndexOf(page: Page): Page['facts']['settings']['autoIndex'] {
  const { settings, isEmpty } = page.ownFacts;
  const isBareLabel = page.folder.home === page && isEmpty && !page.redirect;
  return settings.autoIndex ?? (isBareLabel ? { depth: 1, position: 'top' } : undefined);
}

/** The list that a page shows with its text. `tag` is the one whose address the page has. */
export function listOf(page: Page, tag: Tag | undefined): Article['list'] {
  if (tag) return { items: tagItems(tag), position: 'bottom' };
  const autoIndex = autoIndexOf(page);
  return autoIndex && { items: folderItems(page.folder, autoIndex.depth), position: autoIndex.position };
}
