// The lists of folder pages and tag pages.
import { escapeHtml } from '../html/escape.js';
import { bySortKey, type Asset, type Folder, type Page, type Tag } from '../site/graph.js';
import { relativeUrl, type OutputPath } from '../names/paths.js';

function linkTo({ output, label }: Folder | Page | Asset | Tag, from: OutputPath): string {
  return output
    ? `<a href="${relativeUrl(from, output)}">${escapeHtml(label)}</a>`
    : `<span>${escapeHtml(label)}</span>`;
}

function pageItem(page: Page | Asset, from: OutputPath): string {
  const isLocked = page.kind === 'page' && page.passwords !== undefined;
  return `<li class="page${isLocked ? ' locked' : ''}">${linkTo(page, from)}</li>\n`;
}

/** A folder without an index page cannot be linked to, so its contents are always shown. */
export function listedDepth(folder: Folder, parentDepth: number): number {
  return folder.output ? parentDepth - 1 : Math.max(1, parentDepth - 1);
}

function folderItems(folder: Folder, from: OutputPath, depth: number): string {
  const folders = folder.folders.map((child) => {
    const childDepth = listedDepth(child, depth);
    const below = childDepth > 0 ? folderItems(child, from, childDepth) : '';
    return `<li class="folder">${linkTo(child, from)}${below && `\n<ul>\n${below}</ul>\n`}</li>\n`;
  });
  return folders.join('') + folder.pages.map((page) => pageItem(page, from)).join('');
}

export function folderListHtml(folder: Folder, from: OutputPath, depth = 1): string {
  return `<ul class="auto-index">\n${folderItems(folder, from, depth)}</ul>\n`;
}

export function taggedPagesHtml(tag: Tag, from: OutputPath): string {
  const items = tag.pages.toSorted(bySortKey).map((page) => pageItem(page, from));
  return `<ul class="auto-index">\n${items.join('')}</ul>\n`;
}

export function tagListHtml(tags: Tag[], from: OutputPath): string {
  const items = tags.map(
    (tag) => `<li>${linkTo(tag, from)} <span class="count">${tag.pages.length}</span></li>\n`,
  );
  return `<ul class="tag-list">\n${items.join('')}</ul>\n`;
}
