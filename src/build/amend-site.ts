// Brings the last build's site up to date with edits to a few of its pages, where they allow that.
import type { ProgressListener } from '../problems.js';
import { isSameInFeed } from '../render/feeds.js';
import type { LinkOptions } from '../site/arrange-site.js';
import { applyEdits, keepsHead, type Edit } from '../site/edits.js';
import type { Page } from '../site/graph.js';
import type { ParsedPage } from '../site/parsed-page.js';
import { restoreSite } from '../site/site-memo.js';
import type { SourceTree } from '../source/scan.js';
import type { SourceFile } from '../source/source-file.js';
import type { PageStore } from './page-store.js';
import { storedPages, type LinkedSite, type StoredSite } from './stored-site.js';

export interface AmendContext {
  store: PageStore;
  tree: SourceTree;
  options: LinkOptions;
  onProgress?: ProgressListener;
}

/** With more, most of the cache would be read anyway, and a full build reads it sooner. */
const MOST_FILES = 500;

/** Each file as the store had it, and as it is now. Undefined if the store lacked one. */
async function readChanges(
  files: SourceFile[],
  { store, onProgress }: AmendContext,
): Promise<Edit[] | undefined> {
  const earlier = files.map(({ path }) => store.latest(path));
  if (earlier.includes(undefined)) return undefined;
  await store.update(files, onProgress);
  return files.map((file, at) => ({
    file,
    before: earlier[at] as ParsedPage,
    parsed: store.latest(file.path) as ParsedPage,
  }));
}

function keepsFeed({ before, parsed }: Edit): boolean {
  return isSameInFeed(before.properties, parsed.properties);
}

/** Undefined where the site must be linked anew. `affected` are the pages that may now look different. */
export async function amendSite(
  last: LinkedSite | StoredSite,
  files: SourceFile[],
  context: AmendContext,
): Promise<(LinkedSite & { affected: Page[] }) | undefined> {
  const { store, tree, options } = context;
  if (files.length > MOST_FILES) return undefined;
  const changes = await readChanges(files, context);
  if (!changes?.every(keepsHead) || (options.url && !changes.every(keepsFeed))) return undefined;

  const parsed = 'site' in last ? last.parsed : storedPages(last, tree.texts, (path) => store.latest(path));
  for (const { file, before } of changes) {
    // A build to another folder shares the store, and may have moved it on.
    if (parsed.get(file.path)?.hash !== before.hash) return undefined;
    parsed.set(file.path, before);
  }
  const site = 'site' in last ? last.site : restoreSite(tree, parsed, options, last.memo);

  const edits = changes.filter((change) => change.parsed !== change.before);
  const affected = applyEdits(site, edits);
  if (!affected) return undefined;
  for (const edit of edits) parsed.set(edit.file.path, edit.parsed);
  return { site, parsed, notes: last.notes, searchFiles: last.searchFiles, affected };
}
