// Which pages and revisions the wiki has. An update compares these lists, since the wiki's recent
// changes reach back only some weeks, and omit what was imported into it.
import { rmSync } from 'node:fs';
import { compareText } from '../../../../src/algorithms/compare-text.js';
import type { ListedPage, RevisionRef } from '../backup/backup.js';
import { keyOfRevision } from '../backup/export-xml.js';
import { flag, integer, record, records, string, type Json } from '../client/json.js';
import { WikiFault } from '../faults.js';
import { MOST_PAGES, MOST_REVISIONS } from '../limits.js';
import { isAtLeast, siteInfoFrom } from '../site-facts.js';
import type { Job } from './job.js';
import { checkCount, Listings } from './listing.js';

const IDENTITY = 'ids|timestamp|sha1';

function refTo(revision: Json): RevisionRef | undefined {
  const id = integer(revision.revid);
  const time = Date.parse(string(revision.timestamp) ?? '') / 1000 || 0;
  return id === undefined ? undefined : { id, time, key: keyOfRevision(revision) };
}

function listedPage(page: Json): ListedPage[] {
  const [id, title, namespace] = [integer(page.pageid), string(page.title), integer(page.ns)];
  if (id === undefined || title === undefined || namespace === undefined) return [];
  const [latest = {}] = records(page.revisions);
  const isRedirect = flag(page.redirect) || undefined;
  return [{ id, title, namespace, isRedirect, touched: string(page.touched), revision: refTo(latest) }];
}

/** Sorted by title. */
export async function listPages({ api, backup, state, onProgress }: Job): Promise<ListedPage[]> {
  const pages = new Map<number, ListedPage>();
  const total = integer(record(state.site.statistics).pages);
  const listings = new Listings<ListedPage>(backup.work('pages.jsonl'), (page) => {
    // A page's facts may be spread over several answers.
    const known = pages.get(page.id);
    pages.set(page.id, {
      ...page,
      isRedirect: page.isRedirect ?? known?.isRedirect,
      touched: page.touched ?? known?.touched,
      revision: page.revision ?? known?.revision,
    });
    checkCount(pages.size, MOST_PAGES, 'pages');
    onProgress?.({ label: 'pages listed', done: pages.size, total: total && Math.max(total, pages.size) });
    return !known || (!known.revision && page.revision !== undefined);
  });
  for (const { key } of siteInfoFrom(state.site).namespaces ?? []) {
    if (key < 0) continue;
    const request = {
      generator: 'allpages',
      gapnamespace: key,
      gaplimit: 'max',
      prop: 'info|revisions',
      rvprop: IDENTITY,
    };
    await listings.fetch(api, `pages in namespace ${key}`, request, (query) =>
      records(query.pages).flatMap(listedPage),
    );
  }
  if (pages.size === 0) {
    // To believe it would empty the backup and the folder.
    rmSync(backup.work('pages.jsonl'));
    throw new WikiFault('The wiki lists no pages.');
  }
  return [...pages.values()].sort((a, b) => compareText(a.title, b.title));
}

type OfPage = [pageId: number, revision: RevisionRef];

function revisionsIn(pages: unknown): OfPage[] {
  return records(pages).flatMap((page) =>
    records(page.revisions).flatMap((revision): OfPage[] => {
      const ref = refTo(revision);
      return ref ? [[integer(page.pageid) ?? 0, ref]] : [];
    }),
  );
}

/** By page id, oldest first. */
export async function listHistories(job: Job, pages: ListedPage[]): Promise<Map<number, RevisionRef[]>> {
  const { api, backup, state, onProgress } = job;
  const histories = new Map(pages.map(({ id, revision }) => [id, revision ? [revision] : []]));
  if (pages.length === 0) return histories;
  const latest = new Set(pages.map(({ revision }) => revision?.id));
  const seen = new Set<number>();
  const listings = new Listings<OfPage>(backup.work('revisions.jsonl'), ([pageId, revision]) => {
    if (seen.has(revision.id)) return false;
    checkCount(seen.add(revision.id).size, MOST_REVISIONS, 'revisions');
    if (!latest.has(revision.id)) histories.get(pageId)?.push(revision);
    onProgress?.({ label: 'revisions listed', done: seen.size });
    return true;
  });

  if (!state.hasHistory && isAtLeast(state.site, 27)) {
    const request = { list: 'allrevisions', arvprop: IDENTITY, arvlimit: 'max', arvdir: 'newer' };
    await listings.fetch(api, 'revisions', request, (query) => revisionsIn(query.allrevisions));
  } else {
    for (const { id } of pages) {
      const request = { prop: 'revisions', pageids: id, rvprop: IDENTITY, rvlimit: 'max' };
      await listings.fetch(api, `revisions of page ${id}`, request, (query) => revisionsIn(query.pages));
    }
  }
  for (const revisions of histories.values()) revisions.sort((a, b) => a.time - b.time || a.id - b.id);
  return histories;
}
