// The steps of an import, in order: read, choose and name the pages, convert them, copy the uploads.
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { failureFrom, Refusal, type Problem } from '../../src/problems/problems.js';
import { Namespace } from '../../src/wikitext/wiki/wiki.js';
import { copyAttachments } from '../common/attachments.js';
import { GitHistory } from '../common/git-history.js';
import { checkImportOptions, type ImportResult } from '../common/options.js';
import { OutputFolder } from '../common/output-folder.js';
import { REPORT_FILE, ReportBuilder, type ImportReport } from '../common/report.js';
import { Converter, type ConvertedPage } from './converter.js';
import { recordHistory } from './history.js';
import { finishMoving, moveToTrash } from './in-place.js';
import { loadDump } from './load-dump.js';
import { loadFolder } from './load-folder.js';
import type { MediaWikiOptions } from './options.js';
import { PageIndex } from './page-index.js';
import { EXPECTED_INPUT } from './read-dump.js';
import type { SourcePage, SourceWiki } from './source-wiki.js';
import { TextStore } from './text-store.js';
import { Uploads } from './uploads.js';

function openOutput(options: MediaWikiOptions, isFolder: boolean): OutputFolder {
  const { input, output, images, inPlace } = options;
  if (!inPlace) return OutputFolder.open({ ...options, output: output ?? '' }, [input, images]);
  if (!isFolder)
    throw new Refusal(
      '--in-place converts a folder of wikitext files. For an export, name a folder with -o.',
    );
  if (output) throw new Refusal('Give either --in-place or -o, not both.');
  if (options.followSymlinks)
    throw new Refusal(
      '--in-place moves files, so it cannot go with --follow-symlinks. Name a folder with -o.',
    );
  return OutputFolder.inPlace({ ...options, output: input });
}

/** Returns the pages that could not be converted or written. */
function writePages(
  converter: Converter,
  output: OutputFolder,
  report: ReportBuilder,
  problems: Problem[],
  { onProgress }: MediaWikiOptions,
): Set<SourcePage> {
  const { index } = converter;
  const failed = new Set<SourcePage>();
  const total = index.pages.length - index.leftOut.size;
  let done = 0;

  /** False where the page is put off. */
  const write = (page: SourcePage, mayWait: boolean): boolean => {
    const file = index.fileOf(page) ?? '';
    let converted: ConvertedPage | undefined;
    try {
      converted = converter.convert(page);
    } catch (error) {
      problems.push(failureFrom(page.source, error, 'the page was left out'));
    }
    if (mayWait && converted?.awaitsCategories) return false;
    if (converted && output.write(file, converted.markdown)) {
      report.page(page.source, file);
      for (const { kind, message } of converted.notes) report.note(page.source, kind, message);
    } else {
      report.skip(page.source, converted ? 'could not be written' : 'could not be converted');
      failed.add(page);
    }
    onProgress?.({ label: 'pages', done: ++done, total });
    return true;
  };
  const waiting = index.pages.filter((page) => !index.leftOut.has(page) && !write(page, true));
  for (const page of waiting) write(page, false);
  return failed;
}

function hintsFor(index: PageIndex, report: ImportReport, options: MediaWikiOptions): string[] {
  const has = (kind: string): boolean => report.notes.some((note) => note.kind === kind);
  const isTemplate = (page: SourcePage): boolean =>
    page.title.namespace === Namespace.template || index.leftOut.get(page) === 'template';
  const hints: string[] = [];
  if (!options.expandTemplates && index.pages.some(isTemplate)) {
    hints.push('The input defines templates: --expand-templates shows their calls as the wiki did.');
  }
  if (options.images === undefined && has('missing-file')) {
    hints.push("Pages show files that the input lacks: --images <folder> copies the wiki's uploads.");
  }
  return hints;
}

async function convertWiki(
  source: SourceWiki,
  output: OutputFolder,
  options: MediaWikiOptions,
  history?: GitHistory,
): Promise<ImportResult> {
  const { problems } = source;
  const index = new PageIndex(source, options);
  const uploads = await Uploads.find(source, options);
  const builder = new ReportBuilder();
  for (const [page, reason] of index.leftOut) builder.skip(page.source, reason);

  const converter = new Converter(index, uploads, options);
  converter.findSnippets(options.onProgress);
  const failed = writePages(converter, output, builder, problems, options);
  if (!source.isFolder) output.nameSite(source.wiki.site.name, source.wiki.site.language);
  const attachments = copyAttachments(uploads.attachments, output, builder, options.onProgress);
  if (history) await recordHistory(converter, history, builder, options);
  for (const [file, markdown] of converter.snippets.files()) output.write(file, markdown);
  history?.commit(problems);
  const report = builder.build();
  output.finish(report);
  if (options.inPlace && !options.dryRun) {
    const converted = index.pages.filter((page) => !page.fault && !failed.has(page));
    moveToTrash(
      output.root,
      converted.map((page) => page.origin?.path ?? ''),
    );
  }
  return {
    report,
    attachments,
    problems: [...problems, ...output.problems],
    hints: hintsFor(index, report, options),
  };
}

export async function importMediaWiki(options: MediaWikiOptions): Promise<ImportResult> {
  const { input } = options;
  const isFolder = statSync(input, { throwIfNoEntry: false })?.isDirectory();
  if (isFolder === undefined) throw new Refusal(`${input} does not exist. ${EXPECTED_INPUT}`);
  if (isFolder && options.gitHistory)
    throw new Refusal('--git-history needs an export: a folder holds no revisions.');
  checkImportOptions(options);
  const output = openOutput(options, isFolder);
  const history = options.gitHistory ? GitHistory.open(output, options) : undefined;
  if (options.inPlace && !options.dryRun && finishMoving(output.root)) {
    const report = JSON.parse(readFileSync(join(output.root, REPORT_FILE), 'utf8')) as ImportReport;
    return {
      report,
      attachments: 0,
      problems: [],
      hints: ['This completed an earlier import that was interrupted.'],
    };
  }

  const store = new TextStore();
  try {
    const source = isFolder ? loadFolder(options, store) : await loadDump(options, store);
    if (source.pages.size === 0 && source.problems.length === 0)
      throw new Refusal(`The export ${input} holds no pages.`);
    return await convertWiki(source, output, options, history);
  } finally {
    store.close();
  }
}
