// Converts and writes the pages, and then the uploads that they leave public.
import { failureFrom, type Problem } from '../../../src/problems/problems.js';
import { copyAttachments } from '../../common/attachments.js';
import type { GitHistory } from '../../common/git-history.js';
import type { OutputFolder } from '../../common/output-folder.js';
import { ownCopy, type ReportBuilder } from '../../common/report.js';
import type { ConvertedPage } from '../converter.js';
import type { OpenWiki } from '../open-wiki.js';
import type { PmWikiOptions } from '../options.js';
import { groupOf } from '../page-names.js';
import { protectedSentences, recordHistory } from './history.js';
import { ROOT_PAGE } from './ursa-layout.js';
import type { Bundle } from './zip.js';

export interface Destination {
  output: OutputFolder;
  report: ReportBuilder;
  problems: Problem[];
  history?: GitHistory;
}

/** What the public pages show. A locked page does not make its uploads public. */
interface Shown {
  pages: string[];
  uploads: Set<string>;
  urls: Set<string>;
  bundles: Bundle[];
}

function takeFindings({ view }: ConvertedPage, shown: Shown, report: ReportBuilder): void {
  const { page, options, site } = view;
  // Notes quote the page, and the report is not locked.
  if (options.hasPassword)
    return report.note(page.name, 'locked', 'this page was read-protected, and is now locked');
  for (const [message, { kind, count }] of view.notes) {
    const isCounted = count > 1 && (kind === 'form' || kind === 'unknown-directive');
    report.note(page.name, kind, isCounted ? `${message} (${count} times)` : message);
  }
  shown.pages.push(page.name);
  for (const key of view.linkedUploads) shown.uploads.add(ownCopy(key));
  if (site.uploads.areKnown) for (const url of view.shownUrls) shown.urls.add(ownCopy(url));
  const uploads = Array.from(view.linkedUploads, (key) => site.layout.uploadFileOf(key));
  shown.bundles.push({ group: groupOf(page.name), files: [options.file, ...uploads] });
}

function writePages({ roles, converter }: OpenWiki, to: Destination, options: PmWikiOptions): Shown {
  const { output, report, problems, history } = to;
  const shown: Shown = { pages: [], uploads: new Set(), urls: new Set(), bundles: [] };
  const secretSentences = history ? protectedSentences(converter.site.wiki) : new Set<string>();
  let done = 0;
  for (const [page, role] of roles) {
    options.onProgress?.({ label: 'pages', done: ++done, total: roles.size });
    let converted: ConvertedPage;
    try {
      converted = converter.convert(page, role);
    } catch (error) {
      problems.push(failureFrom(page.name, error, 'the page was left out'));
      report.skip(page.name, 'could not be converted');
      continue;
    }
    const { file } = converted.view.options;
    if (role !== 'page' && converted.markdown === '') {
      report.skip(page.name, 'a header, footer or side bar with no text that all its pages share');
    } else if (output.write(file, converted.markdown)) {
      report.page(page.name, file);
      takeFindings(converted, shown, report);
      if (history)
        recordHistory(converted, role, {
          history,
          converter,
          report,
          secretSentences,
          charset: options.charset,
        });
    } else {
      report.skip(page.name, 'could not be written');
    }
  }
  return shown;
}

function writeSiteFiles({ roles, converter }: OpenWiki, output: OutputFolder): void {
  const { wiki, layout } = converter.site;
  const home = wiki.pages.get(wiki.homePage);
  if (home && roles.has(home) && layout.fileOf(home.name) !== ROOT_PAGE) {
    output.write(ROOT_PAGE, converter.forwardingFile(ROOT_PAGE, home));
  }
  output.nameSite(wiki.config.title);
}

/** Their names may tell too much, so they are only counted. */
function noteWithheld(keys: string[], report: ReportBuilder): void {
  const counts = new Map<string, number>();
  for (const key of keys) {
    const folder = `uploads/${key.slice(0, key.indexOf('/') + 1)}`;
    counts.set(folder, (counts.get(folder) ?? 0) + 1);
  }
  for (const [folder, count] of counts) {
    const files = count === 1 ? '1 upload was' : `${count} uploads were`;
    report.note(folder, 'withheld-file', `${files} left out: protected, or not shown by any public page`);
  }
}

export function writeWiki(
  open: OpenWiki,
  to: Destination,
  options: PmWikiOptions,
): { attachments: number; bundles: Bundle[] } {
  const { uploads, layout } = open.converter.site;
  const shown = writePages(open, to, options);
  if (options.target !== 'outline') writeSiteFiles(open, to.output);

  const keys = uploads.publishable(shown.uploads, shown.urls, shown.pages);
  noteWithheld(uploads.allBut(keys), to.report);
  const planned = keys.map((source) => {
    const { path = '', segments = [] } = uploads.files.get(source) ?? {};
    return { source, path, segments, file: layout.uploadFileOf(source) };
  });
  const bySource = new Map(planned.map((attachment) => [attachment.source, attachment]));
  const attachments = copyAttachments(bySource, to.output, to.report, options.onProgress);

  const spare = planned.filter(({ source }) => !shown.uploads.has(source));
  const bundles = [
    ...shown.bundles,
    ...spare.map(({ segments, file }) => ({ group: segments[0] ?? '', files: [file] })),
  ];
  const written = ({ group, files }: Bundle): Bundle => ({
    group,
    files: files.filter((file) => to.output.written.has(file)),
  });
  return { attachments, bundles: bundles.map(written) };
}
