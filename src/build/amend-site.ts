// Brings the last build's site up to date with edits to a few of its pages, where they allow that.
import type { ProgressListener } from '../problems/problems.js';
import { isSameInFeed } from '../render/feeds.js';
import type { LinkOptions } from '../site/arrange-site.js';
import { applyEdits, type Edit } from '../site/edits.js';
import type { Page, Site } from '../site/graph.js';
import { keepsHead, keepsLinks } from '../site/head-edits.js';
import type { ParsedPage, ParsedPages } from '../page/parsed-page.js';
import { memoOf, restoreSite } from '../site/site-memo.js';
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

export interface AmendedSite extends Pick<LinkedSite, 'site' | 'parsed'> {
  /** The only pages that may look different. Undefined where lists, menus or the feed may too. */
  affected: Page[] | undefined;
  keepsHeads: boolean;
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

/** The last site with the edits' heads. Undefined where those could change where a link leads. */
function rearrange(
  last: LinkedSite | StoredSite,
  edits: Edit[],
  parsed: ParsedPages,
  { tree, options }: AmendContext,
): Site | undefined {
  const memo = 'site' in last ? memoOf(last.site) : last.memo;
  return keepsLinks(edits, memo) ? restoreSite(tree, parsed, options, memo) : undefined;
}

/** Undefined where the site must be linked anew. */
export async function amendSite(
  last: LinkedSite | StoredSite,
  files: SourceFile[],
  context: AmendContext,
): Promise<AmendedSite | undefined> {
  const { store, tree, options } = context;
  const changes = files.length <= MOST_FILES ? await readChanges(files, context) : undefined;
  if (!changes) return undefined;
  const edits = changes.filter((change) => change.parsed !== change.before);
  const keepsHeads = edits.every(keepsHead);

  const parsed = 'site' in last ? last.parsed : storedPages(last, tree.texts, (path) => store.latest(path));
  for (const change of changes) {
    // A build to another folder shares the store, and may have moved it on.
    if (parsed.get(change.file.path)?.hash !== change.before.hash) return undefined;
    parsed.set(change.file.path, change.parsed);
  }
  const site = 'site' in last && keepsHeads ? last.site : rearrange(last, edits, parsed, context);
  const affected = site && applyEdits(site, edits);
  if (!affected) return undefined;
  const affectsOnlyPages = keepsHeads && (!options.url || edits.every(keepsFeed));
  return { site, parsed, affected: affectsOnlyPages ? affected : undefined, keepsHeads };
}
