// Makes a wiki that was loaded, from wherever, into what the driver writes.
import { Namespace } from '../../src/wikitext/wiki/wiki.js';
import type { ImportRun, PendingPage, ReadWiki } from '../common/driver.js';
import type { ImportReport } from '../common/report.js';
import { Converter } from './converter.js';
import { recordHistory } from './history.js';
import type { MediaWikiOptions } from './options.js';
import { PageIndex } from './page-index.js';
import type { SourcePage, SourceWiki } from './source-wiki.js';
import { Uploads } from './uploads.js';

function hintsFor(index: PageIndex, report: ImportReport, options: MediaWikiOptions): string[] {
  const has = (kind: string): boolean => report.notes.some((note) => note.kind === kind);
  const isTemplate = (page: SourcePage): boolean =>
    page.title.namespace === Namespace.template || index.leftOut.get(page) === 'template';
  const hints: string[] = [];
  if (!options.expandTemplates && index.pages.some(isTemplate)) {
    hints.push('The input defines templates: --expand-templates shows their calls as the wiki did.');
  }
  if (index.runningWiki) return hints;
  if (has('lua')) {
    hints.push(
      'Pages need Lua. If the wiki still runs, give its address in place of the file: it then runs the Lua for us.',
    );
  }
  if (options.images === undefined && has('missing-file')) {
    hints.push("Pages show files that the input lacks: --images <folder> copies the wiki's uploads.");
  }
  return hints;
}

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
  converter.findSnippets(options.onProgress);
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
    otherFiles: () => converter.snippets.files(),
    conclude: (report) => hintsFor(index, report, options),
  };
}
