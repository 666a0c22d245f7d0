// Opens a backup as a wiki to convert. Nothing here needs the network.
import { Wiki } from '../../../src/wikitext/wiki/wiki.js';
import { loadDump } from '../load-dump.js';
import type { MediaWikiOptions } from '../options.js';
import type { SourceWiki } from '../source-wiki.js';
import { TextStore } from '../text-store.js';
import { AnswerBook } from './answers/answer-book.js';
import { CallGraph } from './answers/call-graph.js';
import type { Backup, DownloadState, ListedPage } from './backup/backup.js';
import { siteInfoFrom, tagsOf } from './site-facts.js';

export interface SavedWiki {
  source: SourceWiki;
  book: AnswerBook;
}

export interface SavedParts {
  /** The uploads, from each one's name to its path. */
  files: Map<string, string>;
  /** By title. A download gives them, to learn which answers are out of date. */
  listed?: ReadonlyMap<string, ListedPage>;
}

export async function withSavedWiki<Result>(
  backup: Backup,
  { site }: DownloadState,
  { files, listed }: SavedParts,
  options: MediaWikiOptions,
  use: (saved: SavedWiki) => Promise<Result>,
): Promise<Result> {
  const store = new TextStore();
  let book: AnswerBook | undefined;
  try {
    const facts = siteInfoFrom(site);
    const wiki = new Wiki({ ...facts, interwiki: { ...facts.interwiki, ...options.interwiki } });
    const exported = await loadDump({ ...options, input: backup.exportFile }, store);
    const source: SourceWiki = { ...exported, wiki, embeddedFiles: files };
    const graph = new CallGraph(source, listed);
    book = new AnswerBook(backup.answersFile, graph, wiki, tagsOf(site));
    return await use({ source: { ...source, runningWiki: book }, book });
  } finally {
    book?.close();
    store.close();
  }
}
