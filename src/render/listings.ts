// The lists of folder pages and tag pages.
import { escapeHtml } from '../html/escape.js';
import { relativeUrl, type OutputPath } from '../names/paths.js';
import type { ListItem, PageLink } from './page-view.js';

function linkTo(output: OutputPath | undefined, label: string, from: OutputPath): string {
  return output
    ? `<a href="${relativeUrl(from, output)}">${escapeHtml(label)}</a>`
    : `<span>${escapeHtml(label)}</span>`;
}

function itemsHtml(items: ListItem[], from: OutputPath): string {
  const rows = items.map(({ kind, label, output, isLocked, items: below = [] }) => {
    const nested = below.length > 0 ? `\n<ul>\n${itemsHtml(below, from)}</ul>\n` : '';
    return `<li class="${kind}${isLocked ? ' locked' : ''}">${linkTo(output, label, from)}${nested}</li>\n`;
  });
  return rows.join('');
}

export function listHtml(items: ListItem[], from: OutputPath): string {
  return `<ul class="auto-index">\n${itemsHtml(items, from)}</ul>\n`;
}

export function tagListHtml(tags: (PageLink & { count: number })[], from: OutputPath): string {
  const rows = tags.map(({ output, title, count }) => {
    return `<li>${linkTo(output, title, from)} <span class="count">${count}</span></li>\n`;
  });
  return `<ul class="tag-list">\n${rows.join('')}</ul>\n`;
}
