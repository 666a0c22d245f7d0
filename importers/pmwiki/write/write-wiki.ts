// What the driver writes: the pages, and then the uploads that they leave public.
import { describeOmission } from '../../../src/document/omissions.js';
import { pageFormat } from '../../../src/names/file-kinds.js';
import type { Attachment } from '../../common/attachments.js';
import type { ImportRun, PageFile, PendingPage, ReadWiki } from '../../common/driver.js';
import { ownCopy, type ReportBuilder } from '../../common/report.js';
import type { ConvertedPage } from '../converter.js';
import type { OpenWiki } from '../open-wiki.js';
import type { PmWikiOptions } from '../options.js';
import { groupOf } from '../page-names.js';
import { protectedSentences, recordHistory } from './history.js';
import { SiteFiles } from './site-files.js';
import { LOCKED_UPLOADS } from './ursa-layout.js';
import type { Bundle } from './zip.js';

/** What the public pages show. A locked page does not make its uploads public. */
interface Shown {
  pages: string[];
  uploads: Set<string>;
  urls: Set<string>;
  /** Keys by file, for the copies that pages link to, locked pages too. */
  copies: Map<string, string>;
  bundles: Bundle[];
}

function notesOf({ view }: ConvertedPage): PageFile['notes'] {
  const omissions = view.omissions
    .list()
    .map((omission) => ({ kind: omission.kind, message: describeOmission(omission) }));
  // Other notes quote the page, and the report is not locked.
  if (view.options.hasPassword)
    return [{ kind: 'locked', message: 'this page was read-protected, and is now locked' }, ...omissions];
  if (view.varies)
    view.note('differs-by-page', 'this differed from page to page, and is now the same on all');
  const own = [...view.notes].filter(([, { frame }]) => !frame);
  const notes = own.map(([message, { kind, count }]) => {
    const isCounted = count > 1 && (kind === 'form' || kind === 'unknown-directive');
    return { kind, message: isCounted ? `${message} (${count} times)` : message };
  });
  return [...notes, ...omissions];
}

function addToShown({ view }: ConvertedPage, shown: Shown): void {
  const { page, options, site } = view;
  const uploads = Array.from(view.linkedUploads, (key) => {
    const file = site.layout.uploadFileOf(key, view);
    shown.copies.set(ownCopy(file), ownCopy(key));
    return file;
  });
  if (options.hasPassword) return;
  shown.pages.push(page.name);
  for (const key of view.linkedUploads) shown.uploads.add(ownCopy(key));
  if (site.uploads.areKnown) for (const url of view.shownUrls) shown.urls.add(ownCopy(url));
  shown.bundles.push({ group: groupOf(page.name), files: [options.file, ...uploads] });
}

function pendingPages(
  { roles, converter }: OpenWiki,
  { shown, siteFiles }: { shown: Shown; siteFiles: SiteFiles },
  { report, history }: ImportRun,
  { charset }: PmWikiOptions,
): PendingPage[] {
  const secretSentences = history ? protectedSentences(converter.site.wiki) : new Set<string>();
  return Array.from(roles, ([page, role]) => ({
    source: page.name,
    file: converter.site.layout.fileOf(page.name) ?? '',
    convert() {
      if (converter.isWrittenIntoPages(page))
        return { leftOut: 'a header or footer that differs from page to page, and so is written into each' };
      const converted = converter.convert(page, role);
      const markdown = siteFiles.textFor(converted);
      if (role !== 'page' && markdown === '')
        return { leftOut: 'a header, footer or side bar with no text that all its pages share' };
      const onWritten = (): void => {
        addToShown(converted, shown);
        siteFiles.add(converted);
        for (const [message, { kind, frame }] of converted.view.options.hasPassword
          ? []
          : converted.view.notes)
          if (frame) report.note(frame, kind, message);
        if (history) recordHistory(converted, role, { history, converter, report, secretSentences, charset });
      };
      return { markdown, notes: notesOf(converted), onWritten };
    },
  }));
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

export function filesOfWiki(
  open: OpenWiki,
  run: ImportRun,
  options: PmWikiOptions,
): ReadWiki & { bundles(written: ReadonlySet<string>): Bundle[] } {
  const { uploads, layout, wiki } = open.converter.site;
  const shown: Shown = { pages: [], uploads: new Set(), urls: new Set(), copies: new Map(), bundles: [] };
  const isSite = options.target !== 'outline';
  let spare: Attachment[] = [];
  const lockedFiles = (): string[] =>
    [...shown.copies.keys()].filter((file) => file.startsWith(`${LOCKED_UPLOADS}/`));
  const siteFiles = new SiteFiles(open, options.linkStyle);
  return {
    pages: pendingPages(open, { shown, siteFiles }, run, options),
    site: isSite ? { name: wiki.config.title, lang: wiki.config.language } : undefined,
    attachments() {
      const keys = uploads.publishable(shown.uploads, shown.urls, shown.pages);
      noteWithheld(uploads.allBut([...keys, ...shown.copies.values()]), run.report);
      const copyOf = ([file, source]: [string, string]): Attachment => {
        const { path = '', segments = [] } = uploads.get(source) ?? {};
        return { source, path, segments, file };
      };
      spare = keys
        .filter((key) => !shown.uploads.has(key))
        .map((key) => copyOf([layout.uploadFileOf(key), key]));
      for (const key of isSite ? keys.filter((key) => pageFormat(key) !== undefined) : [])
        run.report.note(
          key,
          'text-upload',
          'the site shows this upload as a page; give it another ending to keep it a download',
        );
      for (const file of lockedFiles()) run.history?.keepOut(file);
      return new Map([...Array.from(shown.copies, copyOf), ...spare].map((copy) => [copy.file, copy]));
    },
    *otherFiles() {
      if (isSite) yield* siteFiles.files();
      if (lockedFiles().length === 0) return;
      const settings = `${LOCKED_UPLOADS}/config.json`;
      run.history?.keepOut(settings);
      yield [settings, `${JSON.stringify({ password: options.protectedPassword }, null, 2)}\n`];
    },
    bundles(written) {
      const alone = spare.map(({ segments, file }) => ({ group: segments[0] ?? '', files: [file] }));
      return [...shown.bundles, ...alone].map(({ group, files }) => ({
        group,
        files: files.filter((file) => written.has(file)),
      }));
    },
  };
}
