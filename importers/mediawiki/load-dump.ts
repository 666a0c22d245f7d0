import { failureFrom, InputError, warning, type Problem } from '../../src/problems/problems.js';
import { Wiki } from '../../src/wikitext/wiki/wiki.js';
import { ownCopy } from '../common/report.js';
import type { MediaWikiOptions } from './options.js';
import { readDump, type DumpPage, type Revision } from './read-dump.js';
import type { SourcePage, SourceWiki } from './source-wiki.js';
import type { TextStore } from './text-store.js';

/** Exports list revisions in either order. Of two in one second, the higher id is the later. */
function isNewer(revision: Revision, than: Revision | undefined): boolean {
  if (!than) return true;
  const [time, otherTime] = [revision.timestamp ?? '', than.timestamp ?? ''];
  return time === otherTime ? !((revision.id ?? 0) < (than.id ?? 0)) : time > otherTime;
}

function sourcePage(
  page: DumpPage,
  revision: Revision | undefined,
  wiki: Wiki,
  store: TextStore,
): SourcePage {
  const source = ownCopy(page.title);
  const edited = new Date(revision?.timestamp ?? NaN);
  return {
    source,
    title: wiki.titleOf(source),
    text: store.keep(revision?.text ?? ''),
    edited: Number.isNaN(edited.getTime()) ? undefined : edited,
    model: revision?.model && revision.model !== 'wikitext' ? ownCopy(revision.model) : undefined,
    extraSlots: revision?.slots?.map(({ role, text }) => ({ role: ownCopy(role), text: store.keep(text) })),
    isRedirect: page.isRedirect,
    // An older text must not stand in for one that was hidden.
    fault:
      revision?.text === undefined
        ? 'the export lacks the text (it is hidden, or this is a stub export)'
        : undefined,
  };
}

/** Keeps each page's newest revision, so memory does not grow with the history. */
export async function loadDump(options: MediaWikiOptions, store: TextStore): Promise<SourceWiki> {
  const { input: file, interwiki, onProgress } = options;
  const pages = new Map<string, SourcePage>();
  const embeddedFiles = new Map<string, string>();
  const problems: Problem[] = [];
  let wiki = new Wiki({ interwiki });
  let isIncomplete = false;
  let unfinished: { page: DumpPage; newest: Revision } | undefined;

  const onPageEnd = (page: DumpPage): void => {
    const read = sourcePage(page, unfinished?.newest, wiki, store);
    unfinished = undefined;
    // Exports that were gathered in several runs hold some pages twice.
    const earlier = pages.get(read.source)?.edited;
    if (!(earlier && read.edited && earlier > read.edited)) pages.set(read.source, read);
  };
  try {
    await readDump(file, {
      onSite: (site) => (wiki = new Wiki({ ...site, interwiki })),
      onRevision: (page, revision) => {
        if (isNewer(revision, unfinished?.newest)) unfinished = { page, newest: revision };
      },
      onPageEnd,
      onUpload: (name, base64) =>
        embeddedFiles.set(ownCopy(name), store.keepAsFile(Buffer.from(base64, 'base64'))),
      onDoubt: (message, line) => problems.push(warning(file, message, line)),
      onProgress,
    });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    isIncomplete = true;
    problems.push(failureFrom(file, error, 'the pages before that were imported'));
    if (unfinished && !pages.has(unfinished.page.title)) {
      const cut = sourcePage(unfinished.page, undefined, wiki, store);
      pages.set(cut.source, { ...cut, fault: 'the export breaks off in this page' });
    }
  }
  return { wiki, pages, otherFiles: [], embeddedFiles, isFolder: false, isIncomplete, problems };
}
