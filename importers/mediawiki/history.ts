// Reads the export a second time, now that the pages have their names, and hands on every revision.
import { describeError, InputError } from '../../src/problems/problems.js';
import type { GitHistory } from '../common/git-history.js';
import type { ReportBuilder } from '../common/report.js';
import type { Converter } from './converter.js';
import type { MediaWikiOptions } from './options.js';
import { readDump, type DumpPage, type Revision } from './read-dump.js';
import type { SourcePage } from './source-wiki.js';

export async function recordHistory(
  converter: Converter,
  history: GitHistory,
  report: ReportBuilder,
  { input, onProgress }: MediaWikiOptions,
): Promise<void> {
  const files = new Map(report.build().pages.map(({ source, file }) => [source, file]));
  const pages = new Map(converter.index.pages.map((page) => [page.source, page]));
  const withCurrentEdit = new Set<SourcePage>();
  // Exports that were gathered in several runs hold some revisions twice.
  const seen = new Set<string>();

  const onRevision = ({ title }: DumpPage, { id, timestamp = '', author, comment, text }: Revision): void => {
    const [page, file] = [pages.get(title), files.get(title)];
    const key = `${file} ${id} ${Date.parse(timestamp)}`;
    if (!page || !file || (id !== undefined && seen.has(key))) return;
    seen.add(key);
    const { source } = page;
    if (text === undefined)
      return report.note(source, 'history', 'revisions whose text is hidden are left out');
    const edited = new Date(timestamp);
    const edit = { source, file, author, summary: comment, time: Math.floor(edited.getTime() / 1000) || 0 };
    if (!history.takes(file, edit.time)) return;
    const isCurrent = Object.is(edited.getTime(), page.edited?.getTime() ?? NaN) && text === page.text();
    if (isCurrent && !withCurrentEdit.has(page)) {
      withCurrentEdit.add(page);
      return history.addEdit(edit);
    }
    let content: string;
    try {
      content = converter.convert(page, text, edited).markdown;
    } catch (error) {
      return report.note(source, 'history', `a revision is left out: ${describeError(error)}`);
    }
    history.addEdit({ ...edit, content });
  };
  try {
    await readDump(input, { onRevision, onProgress });
  } catch (error) {
    // The first reading has reported it.
    if (!(error instanceof InputError)) throw error;
  }
}
