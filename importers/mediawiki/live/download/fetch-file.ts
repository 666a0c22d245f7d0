// Fetches uploads one by one. A file that cannot be had is reported, and the others go on.
import { createHash } from 'node:crypto';
import { closeSync, copyFileSync, openSync, writeFileSync } from 'node:fs';
import { failure, warning } from '../../../../src/problems/problems.js';
import type { UploadStore } from '../backup/upload-store.js';
import { checkWelcome, withRetries } from '../client/retry.js';
import { PassingFault, WikiFault } from '../faults.js';
import { DEFAULT_RETRIES, LARGEST_FILE } from '../limits.js';
import type { Job } from './job.js';

export interface ListedUpload {
  name: string;
  url?: string;
  size?: number;
  sha1?: string;
  timestamp?: string;
}

/** Some files fail at any pace, and must not cost minutes each. */
const MOST_RETRIES = 2;
/** After so many files in a row, a host is left in peace. */
const MOST_FAILURES = 5;
/** A host that converts pictures may send more than the wiki listed. */
const SIZE_MARGIN = { factor: 4, bytes: 1_000_000 };

function uploadVersion({ name, sha1, timestamp, size }: ListedUpload): string {
  return sha1 ?? `${name} ${timestamp} ${size}`;
}

/** Undefined for what is no URL. */
export function urlOfOriginal(written: string | undefined, api: URL): URL | undefined {
  if (!written || !URL.canParse(written, api.href)) return undefined;
  const url = new URL(written, api);
  // Behind a proxy, a wiki may not know that it is reached by HTTPS.
  if (url.host === api.host && url.protocol === 'http:') url.protocol = api.protocol;
  // Fandom's host converts pictures unless it is told not to.
  if (url.pathname.endsWith('/revision/latest')) url.searchParams.set('format', 'original');
  return url;
}

export class FileFetcher {
  private readonly job: Job;
  private readonly store: UploadStore;
  private readonly failuresByHost = new Map<string, number>();
  private readonly temporary: string;

  constructor(job: Job, store: UploadStore) {
    this.job = job;
    this.store = store;
    this.temporary = job.backup.work('upload');
  }

  async fetchMissing(files: ListedUpload[]): Promise<void> {
    const { job, store } = this;
    const isMissing = (file: ListedUpload): boolean =>
      store.get(file.name)?.edition !== uploadVersion(file) && !job.problems.has(`File:${file.name}`);
    const missing = files.filter(isMissing);
    const advance = job.progress('files fetched', missing.length);
    for (const file of missing) {
      await this.fetch(file);
      advance(1);
    }
  }

  private async fetch(file: ListedUpload): Promise<void> {
    const { job, store } = this;
    const subject = `File:${file.name}`;
    const twin = store.withEdition(uploadVersion(file));
    const url = urlOfOriginal(file.url, job.api.url);
    try {
      if (twin) copyFileSync(store.fileOf(twin), this.temporary);
      const isAsListed = twin !== undefined || (await this.download(file, url));
      store.take(file.name, uploadVersion(file), this.temporary);
      if (!isAsListed)
        job.report(
          warning(subject, "it differs from the wiki's checksum, perhaps by compression, and was kept"),
        );
    } catch (error) {
      if (!(error instanceof WikiFault)) throw error;
      const isPassing = error instanceof PassingFault;
      if (isPassing && !this.hasGivenUp(url)) await job.checkWikiAnswers();
      const message = `not fetched. ${error.message}${isPassing ? ' --update tries again.' : ''}`;
      job.report((isPassing ? failure : warning)(subject, message));
    }
  }

  private hasGivenUp(url: URL | undefined): boolean {
    return (this.failuresByHost.get(url?.host ?? '') ?? 0) >= MOST_FAILURES;
  }

  /** Returns whether the bytes have the hash that the wiki lists. */
  private async download(file: ListedUpload, url: URL | undefined): Promise<boolean> {
    if (!url) throw new WikiFault('The wiki lists it, but gives no address for it.');
    if ((file.size ?? 0) > LARGEST_FILE) throw new WikiFault(`It is larger than ${LARGEST_FILE / 1e9} GB.`);
    if (this.hasGivenUp(url)) throw new PassingFault(`${url.host} failed for the files before it.`);
    const { patience } = this.job.api;
    const retries = Math.min(patience.retries ?? DEFAULT_RETRIES, MOST_RETRIES);
    try {
      const isAsListed = await withRetries(() => this.receive(file, url), { ...patience, retries });
      this.failuresByHost.delete(url.host);
      return isAsListed;
    } catch (error) {
      if (error instanceof PassingFault)
        this.failuresByHost.set(url.host, (this.failuresByHost.get(url.host) ?? 0) + 1);
      throw error;
    }
  }

  private async receive(file: ListedUpload, url: URL): Promise<boolean> {
    const reply = await this.job.api.connection.request(url);
    checkWelcome(reply);
    if (reply.status !== 200) {
      reply.discard();
      throw new WikiFault(this.refusal(reply.status));
    }
    const mostBytes = Math.min(
      LARGEST_FILE,
      (file.size ?? Infinity) * SIZE_MARGIN.factor + SIZE_MARGIN.bytes,
    );
    const hash = createHash('sha1');
    const descriptor = openSync(this.temporary, 'w');
    try {
      for await (const chunk of reply.body(mostBytes)) {
        writeFileSync(descriptor, chunk);
        hash.update(chunk);
      }
    } finally {
      closeSync(descriptor);
    }
    if (hash.digest('hex') === file.sha1) return true;
    if (/^text\/html/i.test(reply.headers['content-type'] ?? '') && !/\.html?$/i.test(file.name))
      throw new WikiFault('A web page came in its place: a login wall or a bot check.');
    return file.sha1 === undefined;
  }

  private refusal(status: number): string {
    if (status === 404 || status === 410) return 'The wiki lists it, but has lost it.';
    const advice = this.job.state.wasLoggedIn
      ? " A bot password opens no private uploads: import with --update and the account's own password."
      : '';
    return `The wiki refuses it (HTTP ${status}).${status === 403 ? advice : ''}`;
  }
}
