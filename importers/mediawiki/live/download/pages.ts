// Lists the pages, fetches the revisions that the backup lacks, and writes the export.
import { createHash } from 'node:crypto';
import { rmSync } from 'node:fs';
import { failure, warning } from '../../../../src/problems/problems.js';
import type { ListedPage, RevisionRef } from '../backup/backup.js';
import {
  EXPORT_END,
  exportStart,
  PAGE_END,
  pageStart,
  revisionXml,
  slotsOf,
  textUnlessHidden,
} from '../backup/export-xml.js';
import { LineFile, writePieces } from '../backup/line-file.js';
import { RevisionStore } from '../backup/revision-store.js';
import { integer, record, records, string, type Json } from '../client/json.js';
import { ApiError } from '../faults.js';
import { BATCH_SIZE } from '../limits.js';
import { siteInfoFrom } from '../site-facts.js';
import type { Job } from './job.js';
import { inBatches } from './listing.js';
import { listHistories, listPages } from './page-lists.js';

const REVISION_FACTS = 'ids|timestamp|flags|user|userid|comment|sha1|contentmodel';

interface Wanted {
  page: ListedPage;
  revision: RevisionRef;
}

function hasRightHash(revision: Json): boolean {
  const [[, slot = {}] = [], ...others] = slotsOf(revision);
  const [text, hash] = [textUnlessHidden(revision, slot), string(revision.sha1)];
  // The hash of several slots is made of theirs.
  if (text === undefined || !hash || others.length > 0) return true;
  return createHash('sha1').update(text).digest('hex') === hash;
}

class RevisionFetcher {
  private readonly job: Job;
  private readonly store: RevisionStore;

  constructor(job: Job, store: RevisionStore) {
    this.job = job;
    this.store = store;
  }

  /** By id, and not by continuation: a revision that is too large for an answer would hold that up for ever. */
  async fetch(batch: Wanted[]): Promise<void> {
    const rest = await this.fetchSome(batch, `${REVISION_FACTS}|content`);
    const [first] = rest;
    if (!first) return;
    if (rest.length < batch.length) return this.fetch(rest);
    if (rest.length === 1) return this.giveUp(first);
    for (const half of inBatches(rest, Math.ceil(rest.length / 2))) await this.fetch(half);
  }

  /** Returns those that did not come. */
  private async fetchSome(batch: Wanted[], rvprop: string): Promise<Wanted[]> {
    const rest = new Map(batch.map((wanted) => [wanted.revision.id, wanted]));
    const revids = [...rest.keys()].join('|');
    const answer = await this.job.api
      .ask({ action: 'query', prop: 'revisions', revids, rvprop, rvslots: '*' })
      .catch((error: unknown): Json => {
        // One page that this user may not read fails the whole batch.
        if (error instanceof ApiError && error.code.endsWith('accessdenied')) return {};
        throw error;
      });
    for (const revision of records(record(answer.query).pages).flatMap((page) => records(page.revisions))) {
      const wanted = rest.get(integer(revision.revid) ?? 0);
      if (!wanted) continue;
      rest.delete(wanted.revision.id);
      if (wanted.revision.id === wanted.page.revision?.id && !hasRightHash(revision)) {
        const message = "the text differs from the wiki's checksum; the API replaces control characters";
        this.job.report(warning(wanted.page.title, message));
      }
      this.store.add(wanted.revision.key, revisionXml(revision));
    }
    return [...rest.values()];
  }

  private async giveUp(wanted: Wanted): Promise<void> {
    const isWithheld = (await this.fetchSome([wanted], REVISION_FACTS)).length > 0;
    const cause = isWithheld
      ? 'was deleted just now, or may not be read'
      : 'is too large for the API, or locked';
    const isLatest = wanted.revision.id === wanted.page.revision?.id;
    const problem = isLatest ? failure : warning;
    this.job.report(problem(wanted.page.title, `revision ${wanted.revision.id} ${cause}, and was left out`));
  }
}

function* exportPieces(
  site: Json,
  pages: ListedPage[],
  keysOf: (page: ListedPage) => readonly number[],
  store: RevisionStore,
): Generator<string | Buffer> {
  yield exportStart(siteInfoFrom(site), record(site.general));
  for (const page of pages) {
    // An older text must not stand in for the one that we could not get.
    if (!page.revision || !store.has(page.revision.key)) continue;
    yield pageStart(page);
    for (const key of keysOf(page)) yield store.xml(key) ?? '';
    yield PAGE_END;
  }
  yield EXPORT_END;
  // Windows cannot replace the last export while it is open.
  store.close();
}

export async function downloadPages(job: Job): Promise<ListedPage[]> {
  const { backup, state } = job;
  const pages = await listPages(job);
  const store = new RevisionStore(backup.exportFile, backup.work('revisions.xml'));
  try {
    // A backup never loses the history that it has.
    const wantsHistory = Boolean(state.flags.gitHistory || state.hasHistory);
    const isComplete = ({ id, revision }: ListedPage): boolean =>
      Boolean(state.hasHistory && revision && store.exportedKeys(id).includes(revision.key));
    const histories = await listHistories(job, wantsHistory ? pages.filter((page) => !isComplete(page)) : []);
    const revisionsOf = (page: ListedPage): RevisionRef[] =>
      histories.get(page.id) ?? (page.revision ? [page.revision] : []);

    const wanted = pages.flatMap((page) =>
      revisionsOf(page)
        .filter(({ key }) => !store.has(key))
        .map((revision) => ({ page, revision })),
    );
    const advance = job.progress(wantsHistory ? 'revisions fetched' : 'pages fetched', wanted.length);
    const fetcher = new RevisionFetcher(job, store);
    for (const batch of inBatches(wanted, BATCH_SIZE)) {
      await fetcher.fetch(batch);
      advance(batch.length);
    }

    const keysOf = (page: ListedPage): readonly number[] =>
      wantsHistory && isComplete(page)
        ? store.exportedKeys(page.id)
        : revisionsOf(page).map(({ key }) => key);
    writePieces(backup.exportFile, exportPieces(state.site, pages, keysOf, store));
    LineFile.write(backup.pagesFile, pages);
    state.hasHistory = wantsHistory;
    backup.writeState(state);
  } finally {
    store.close();
  }
  rmSync(backup.work('revisions.xml'));
  return pages;
}
