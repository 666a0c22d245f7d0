// The steps of every import. A source of pages brings a reader, and nothing else.
import { failureFrom, type Problem, type ProgressListener } from '../../src/problems/problems.js';
import { copyAttachments, type Attachment } from './attachments.js';
import { GitHistory } from './git-history.js';
import { concernsOf, type Remedies } from './note-kinds.js';
import type { ImportOptions, ImportResult } from './options.js';
import type { ImportFolder, SiteSettings } from './import-folder.js';
import { ReportBuilder, type ImportReport } from './report.js';

export const FAILURES = { converting: 'could not be converted', writing: 'could not be written' };

/** What the driver lends to a reader. */
export interface ImportRun {
  /** For the pages that the reader leaves out, and notes that belong to no converted page. */
  report: ReportBuilder;
  problems: Problem[];
  history?: GitHistory;
}

export interface PageFile {
  markdown: string;
  notes: Iterable<{ kind: string; message: string }>;
  /** It may come out differently once all other pages are converted, and is then converted again. */
  isProvisional?: boolean;
  onWritten?(): void;
}

export interface PendingPage {
  /** The wiki's own name for it. */
  source: string;
  /** Relative to the output folder. */
  file: string;
  /** A page that throws is reported, and the others go on. */
  convert(): PageFile | { leftOut: string };
}

/** A wiki that was read, and whose pages are chosen and named. Its functions are called in this order. */
export interface ReadWiki {
  pages: PendingPage[];
  /** Part of the input could not be read, so a page that it lacks may not be gone. */
  isIncomplete?: boolean;
  /** For config.json. */
  site?: SiteSettings;
  attachments(): ReadonlyMap<string, Attachment>;
  recordHistory?(history: GitHistory): Promise<void>;
  /** Files that are no page of the wiki, such as snippets: each one's path and text. */
  otherFiles?(): Iterable<[string, string]>;
  /** Files whose text depends on what the folder holds by now. */
  lastFiles?(): Promise<Iterable<[string, string]>>;
  /** All files are written. Returns sentences for the summary. */
  conclude?(report: ImportReport): string[];
  remedies?(report: ImportReport): Remedies;
}

/** Returns the files of the pages that could not be converted or written. */
function writePages(
  pages: PendingPage[],
  output: ImportFolder,
  { report, problems }: ImportRun,
  onProgress?: ProgressListener,
): Set<string> {
  const failed = new Set<string>();
  const fail = ({ source, file }: PendingPage, reason: string): void => {
    report.skip(source, reason);
    failed.add(file);
  };
  const attempt = ({ source, convert }: PendingPage): ReturnType<typeof convert> | undefined => {
    try {
      return convert();
    } catch (error) {
      problems.push(failureFrom(source, error, 'the page was left out'));
      return undefined;
    }
  };
  let done = 0;
  const settle = (page: PendingPage, converted: ReturnType<typeof attempt>): void => {
    const { source, file } = page;
    onProgress?.({ label: 'pages', done: ++done, total: pages.length });
    if (!converted) return fail(page, FAILURES.converting);
    if ('leftOut' in converted) return report.skip(source, converted.leftOut);
    if (!output.write(file, converted.markdown)) return fail(page, FAILURES.writing);
    report.page(source, file);
    for (const { kind, message } of converted.notes) report.note(source, kind, message);
    converted.onWritten?.();
  };

  const putOff: PendingPage[] = [];
  for (const page of pages) {
    const converted = attempt(page);
    if (converted && 'markdown' in converted && converted.isProvisional) putOff.push(page);
    else settle(page, converted);
  }
  for (const page of putOff) settle(page, attempt(page));
  return failed;
}

/** `read` may still refuse: nothing has been changed by then. */
export async function runImport(
  output: ImportFolder,
  options: Pick<ImportOptions, 'gitHistory' | 'dryRun' | 'onProgress'>,
  read: (run: ImportRun) => Promise<ReadWiki>,
): Promise<ImportResult> {
  const history = options.gitHistory ? GitHistory.open(output, options) : undefined;
  const run: ImportRun = { report: new ReportBuilder(), problems: [], history };
  const wiki = await read(run);

  const failed = writePages(wiki.pages, output, run, options.onProgress);
  if (wiki.site) output.writeSettings(wiki.site);
  const attachments = copyAttachments(wiki.attachments(), output, run.report, options.onProgress);
  if (history) await wiki.recordHistory?.(history);
  for (const [file, text] of wiki.otherFiles?.() ?? []) output.write(file, text);
  for (const [file, text] of (await wiki.lastFiles?.()) ?? []) output.write(file, text);

  const report = run.report.build();
  const hints = wiki.conclude?.(report) ?? [];
  if (!wiki.isIncomplete) output.removeWhatIsGone(failed);
  history?.commit(run.problems);
  output.finish(report);
  const concerns = concernsOf(report.notes, wiki.remedies?.(report));
  return { report, attachments, concerns, problems: [...run.problems, ...output.problems], hints };
}
