// Makes a wiki that was loaded, from wherever, into what the driver writes.
import type { ImportRun, PendingPage, ReadWiki } from '../common/driver.js';
import { hintsFor, remediesFor } from './advice.js';
import { Converter } from './converter.js';
import { recordHistory } from './history.js';
import { wikiMenuFiles } from './menu.js';
import type { MediaWikiOptions } from './options.js';
import { PageIndex } from './page-index.js';
import type { SourcePage, SourceWiki } from './source-wiki.js';
import { Uploads } from './uploads.js';

/** With `gitHistory`, the revisions are read from the export that `given.input` names. */
export async function readWiki(
  source: SourceWiki,
  given: MediaWikiOptions,
  run: ImportRun,
): Promise<ReadWiki> {
  const options = { ...given, expandTemplates: given.expandTemplates || given.full };
  const index = new PageIndex(source, options);
  const uploads = await Uploads.find(source, options);
  for (const problem of source.problems) run.problems.push(problem);
  for (const [page, reason] of index.leftOut) run.report.skip(page.source, reason);

  const converter = new Converter(index, uploads, options);
  if (!source.isTrial) converter.findSnippets(options.onProgress);
  const pending = (page: SourcePage): PendingPage => ({
    source: page.source,
    file: index.fileOf(page) ?? '',
    convert: () => converter.convert(page),
  });
  const { name, language } = source.wiki.site;
  return {
    pages: index.pages.filter((page) => !index.leftOut.has(page)).map(pending),
    isIncomplete: source.isIncomplete,
    site: source.isFolder ? undefined : { name, lang: language },
    attachments: () => uploads.attachments,
    recordHistory: (history) => recordHistory(converter, history, run.report, options),
    *otherFiles() {
      yield* converter.snippets.files();
      if (converter.full) yield* wikiMenuFiles(converter, converter.full.categories, run.report);
    },
    conclude: (report) => hintsFor(index, report, options, converter.oldUrls.root),
    remedies: (report) => remediesFor(source, report, options),
  };
}
