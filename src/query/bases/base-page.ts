// A .base file as a page: each view under its name.
import { escapeHtml } from '../../html/escape.js';
import { HeadingIds } from '../../names/heading-ids.js';
import type { PageOutline } from '../../page/page-outline.js';
import { readBase, viewName } from './read-base.js';

/** The line on which each view starts, as far as the usual way of writing them shows it. */
function viewLines(text: string): number[] {
  return text.split('\n').flatMap((line, at) => (/^ {0,4}- +type:/.test(line) ? [at + 1] : []));
}

export function parseBasePage(text: string, outline: PageOutline): string {
  const ids = new HeadingIds();
  const lines = viewLines(text);
  const parts = readBase(text).views.map((settings, view) => {
    const name = viewName(settings);
    const anchor = name === '' ? undefined : ids.next(name);
    const slot = outline.addQuery({ language: 'base', text, line: lines[view] ?? 1, view, anchor });
    if (anchor === undefined) return slot;
    outline.headings.push({ level: 2, id: anchor, text: name });
    return `<h2 id="${escapeHtml(anchor)}">${escapeHtml(name)}</h2>\n${slot}`;
  });
  return parts.join('');
}
