// The page that lists the pages which changed last.
import { escapeHtml } from '../html/escape.js';
import { relativeUrl, type OutputPath, type SourcePath } from '../names/paths.js';
import type { Decision } from '../privacy/decide.js';
import { isShown } from '../privacy/fate.js';
import { changeDateOf, readDate, type PageDate } from '../settings/dates.js';
import { isOpenToAll, type Page, type Site } from '../site/graph.js';

export const RECENT_PATH: OutputPath = 'recent-changes.html';

const MOST_CHANGES = 100;

/** Of the texts that this edition's readers may read. Front matter has the last word, and git speaks for the others. */
export function changeDates(
  { texts }: Decision,
  fromGit: Map<SourcePath, string>,
): Map<SourcePath, PageDate> {
  const dates = new Map<SourcePath, PageDate>();
  for (const { path, facts, fate } of texts) {
    if (!isShown(fate) || !fate.isListed) continue;
    const committed = fromGit.get(path);
    const date = changeDateOf(facts.properties) ?? (committed && readDate(committed));
    if (date) dates.set(path, date);
  }
  return dates;
}

function itemHtml(page: Page): string {
  const folder = page.folder.home === page ? page.folder.parent : page.folder;
  const place = folder?.parent ? ` <small>${escapeHtml(folder.label)}</small>` : '';
  return `<li><a href="${relativeUrl(RECENT_PATH, page.output)}">${escapeHtml(page.title)}</a>${place}</li>\n`;
}

export function recentChangesHtml(site: Site, dates: Map<SourcePath, PageDate>): string {
  const changes = site.pages.filter(isOpenToAll).flatMap((page) => {
    const date = dates.get(page.path);
    return date ? [{ page, day: date.day, time: Date.parse(date.moment) }] : [];
  });
  changes.sort((a, b) => b.time - a.time || site.byName(a.page, b.page));

  const byDay = new Map<string, string>();
  for (const { page, day } of changes.slice(0, MOST_CHANGES))
    byDay.set(day, (byDay.get(day) ?? '') + itemHtml(page));
  // Authors in different time zones can leave the days out of order.
  const days = [...byDay.keys()].sort().reverse();
  const rows = days.map(
    (day) => `<dt><time datetime="${day}">${day}</time></dt>\n<dd><ul>\n${byDay.get(day)}</ul></dd>\n`,
  );
  return `<dl class="recent-changes">\n${rows.join('')}</dl>\n`;
}
