// The steps of an import, in order: check the options, read, choose and name the pages, write, pack.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describeError, Refusal } from '../../src/problems/problems.js';
import { runImport, type ImportRun, type ReadWiki } from '../common/driver.js';
import { checkImportOptions, type ImportResult } from '../common/options.js';
import { ImportFolder } from '../common/import-folder.js';
import type { ImportReport } from '../common/report.js';
import { PROTECTED } from './choose-pages.js';
import { openWiki } from './open-wiki.js';
import type { PmWikiOptions } from './options.js';
import { findFolders, WHAT_A_WIKI_LOOKS_LIKE, type WikiFolders } from './store/find-folders.js';
import { listWikiFiles } from './store/list-files.js';
import { isKnownCharset } from './store/page-file.js';
import { readPageFiles } from './store/read-pages.js';
import { readSiteConfig, type SiteConfig } from './store/site-config.js';
import { PmWiki } from './wiki.js';
import { filesOfWiki } from './write/write-wiki.js';
import { checkZipPath, writeZips, zipLimitFrom } from './write/zip.js';

/** A group, a page, and one folder more that some recipes add. */
const UPLOAD_DEPTH = 3;

function checkOptions({
  target = 'ursa',
  zip,
  zipSize,
  sharedAttachments,
  output,
  protectedPassword,
  charset,
  gitHistory,
}: PmWikiOptions): void {
  if (target !== 'ursa' && target !== 'outline') throw new Refusal('The target is either ursa or outline.');
  if (zip !== undefined && target !== 'outline') throw new Refusal('--zip needs --target outline.');
  if (zipSize !== undefined && zip === undefined) throw new Refusal('--zip-size needs --zip.');
  zipLimitFrom(zipSize);
  if (sharedAttachments && target !== 'outline')
    throw new Refusal('--shared-attachments needs --target outline.');
  if (zip === '') throw new Refusal('--zip needs the name of a file.');
  if (gitHistory && !output) throw new Refusal('--git-history needs a folder: name one with -o.');
  if (protectedPassword?.trim() === '') throw new Refusal('--protected-password must not be empty.');
  if (protectedPassword !== undefined && target === 'outline') {
    throw new Refusal(
      'Outline has no locked pages, so --protected-password cannot go with --target outline.',
    );
  }
  if (charset !== undefined && !isKnownCharset(charset)) {
    throw new Refusal(`The charset "${charset}" is unknown. Write it like iso-8859-2 or windows-1251.`);
  }
}

function readConfig({ root }: WikiFolders, { ignoreSitePassword }: PmWikiOptions): SiteConfig {
  try {
    const config = readSiteConfig(root);
    return ignoreSitePassword ? { ...config, hasReadPassword: false } : config;
  } catch (error) {
    throw new Refusal(
      `The settings in ${root}/local may hold passwords, but cannot be read: ${describeError(error)}.`,
    );
  }
}

function hintsFor(
  report: ImportReport,
  folders: WikiFolders,
  config: SiteConfig,
  options: PmWikiOptions,
): string[] {
  const hints: string[] = [];
  const leftProtected = report.skipped.some(
    ({ source, reason }) => reason === PROTECTED && !source.startsWith('SiteAdmin.'),
  );
  if (config.hasReadPassword && options.protectedPassword === undefined) {
    hints.push(
      'The settings in local/ ask every reader for a password: --ignore-site-password makes the pages public.',
    );
  }
  if (leftProtected && options.protectedPassword === undefined && options.target !== 'outline') {
    hints.push('--protected-password imports the read-protected pages as locked pages.');
  }
  if (!folders.uploads && report.notes.some(({ kind }) => kind === 'missing-file')) {
    hints.push("Pages show files that the input lacks: --uploads-dir <folder> copies the wiki's uploads.");
  }
  return hints;
}

async function readWiki(
  folders: WikiFolders,
  output: ImportFolder,
  options: PmWikiOptions,
  run: ImportRun,
): Promise<ReadWiki> {
  const { report: builder, problems } = run;
  const config = readConfig(folders, options);
  const store = readPageFiles(folders, options, builder, problems);
  if (store.pages.size === 0) {
    const [first] = problems;
    const cause = first ? ` (${first.file}: ${first.message})` : '';
    throw new Refusal(`No PmWiki page was found in ${options.input}${cause}. ${WHAT_A_WIKI_LOOKS_LIKE}`);
  }
  const uploaded = folders.uploads
    ? listWikiFiles(folders.uploads, UPLOAD_DEPTH, options, problems)
    : undefined;
  const open = await openWiki(new PmWiki(store, config), uploaded, options);
  for (const [page, reason] of open.leftOut) builder.skip(page.name, reason);

  for (const recipe of config.recipes)
    builder.note('local/config.php', 'recipe', `any markup that the recipe ${recipe} added stays as text`);

  const { bundles, ...files } = filesOfWiki(open, run, options);
  const conclude = (report: ImportReport): string[] => {
    const { zip, zipSize, dryRun } = options;
    const packed =
      zip && !dryRun ? writeZips({ zip, zipSize }, output.root, bundles(output.written), problems) : [];
    return [...hintsFor(report, folders, config, options), ...packed];
  };
  return { ...files, conclude };
}

async function importInto(folder: string, options: PmWikiOptions): Promise<ImportResult> {
  const folders = findFolders(options.input, options.uploadsDir);
  const inputs = [folders.pages, folders.uploads, folders.library];
  const output = ImportFolder.open({ ...options, output: folder }, inputs);
  if (options.zip) checkZipPath(options.zip, inputs, options.overwrite);
  return runImport(output, options, (run) => readWiki(folders, output, options, run));
}

export async function importPmWiki(options: PmWikiOptions): Promise<ImportResult> {
  checkImportOptions(options);
  checkOptions(options);
  if (options.output || !options.zip) return importInto(options.output ?? '', options);
  const scratch = mkdtempSync(join(tmpdir(), 'ursa-import-'));
  try {
    return await importInto(scratch, options);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
