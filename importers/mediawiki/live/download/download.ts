// The steps of a download. Each keeps what it has fetched, so that all can be run again after a kill.
import { rmSync } from 'node:fs';
import { Namespace } from '../../../../src/wikitext/wiki/wiki.js';
import type { MediaWikiOptions } from '../../options.js';
import { UploadStore } from '../backup/upload-store.js';
import { withSavedWiki } from '../saved-wiki.js';
import { mayShareFiles } from '../site-facts.js';
import type { Job } from './job.js';
import { downloadPages } from './pages.js';
import { survey } from './survey.js';
import { downloadOwnFiles, downloadSharedFiles } from './uploads.js';

export async function download(job: Job, options: MediaWikiOptions): Promise<void> {
  const { backup, state } = job;
  const pages = await downloadPages(job);
  const store = new UploadStore(backup);
  const own = new Set(await downloadOwnFiles(job, store, pages));

  const listed = new Map(pages.map((page) => [page.title, page]));
  const files = store.pathsOf(store.all.filter(({ name }) => own.has(name)));
  const used = await withSavedWiki(backup, state, { files, listed }, options, (saved) =>
    survey(job, saved, listed, options),
  );
  // A file that was moved is still shown by its old name.
  const redirects = pages.filter(({ namespace, isRedirect }) => namespace === Namespace.file && isRedirect);
  const oldNames = new Set(redirects.map(({ title }) => title.slice(title.indexOf(':') + 1)));
  const mayExist = (name: string): boolean =>
    !own.has(name) && (mayShareFiles(state.site) || oldNames.has(name));
  const shared = await downloadSharedFiles(job, store, used.filter(mayExist));
  store.keepOnly(new Set([...own, ...shared]));

  state.problems = [...job.problems.values()];
  state.stage = 'converting';
  backup.writeState(state);
  rmSync(backup.workFolder, { recursive: true, force: true });
}
