// Imports an export, or a folder of wikitext files.
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { Refusal } from '../../src/problems/problems.js';
import { FAILURES, runImport } from '../common/driver.js';
import { checkImportOptions, type ImportResult } from '../common/options.js';
import { ImportFolder } from '../common/import-folder.js';
import { REPORT_FILE, type ImportReport } from '../common/report.js';
import { finishMoving, trashOriginals } from './in-place.js';
import { Backup } from './live/backup/backup.js';
import { checkNeedsNoAddress, isAddress } from './live/options.js';
import { loadDump } from './load-dump.js';
import { loadFolder } from './load-folder.js';
import type { MediaWikiOptions } from './options.js';
import { EXPECTED_INPUT } from './read-dump.js';
import { readWiki } from './read-wiki.js';
import type { SourcePage } from './source-wiki.js';
import { TextStore } from './text-store.js';

function openOutput(options: MediaWikiOptions, isFolder: boolean): ImportFolder {
  const { input, output, images, inPlace } = options;
  if (!inPlace) return ImportFolder.open({ ...options, output: output ?? '' }, [input, images]);
  if (!isFolder)
    throw new Refusal(
      '--in-place converts a folder of wikitext files. For an export, name a folder with -o.',
    );
  if (output) throw new Refusal('Give either --in-place or -o, not both.');
  if (options.followSymlinks)
    throw new Refusal(
      '--in-place moves files, so it cannot go with --follow-symlinks. Name a folder with -o.',
    );
  return ImportFolder.inPlace({ ...options, output: input });
}

/** The original of a page that failed stays where it is. */
function originalsToMove(pages: SourcePage[], { skipped }: ImportReport): string[] {
  const failures: string[] = Object.values(FAILURES);
  const failed = new Set(
    skipped.filter(({ reason }) => failures.includes(reason)).map(({ source }) => source),
  );
  return pages
    .filter((page) => !page.fault && !failed.has(page.source))
    .map((page) => page.origin?.path ?? '');
}

export async function importMediaWiki(options: MediaWikiOptions): Promise<ImportResult> {
  const { input } = options;
  if (isAddress(input)) return (await import('./live/import-live.js')).importLiveWiki(options);
  checkNeedsNoAddress(options);
  const backup = Backup.at(input);
  if (backup) return (await import('./live/convert-backup.js')).importBackup(backup, options);

  const isFolder = statSync(input, { throwIfNoEntry: false })?.isDirectory();
  if (isFolder === undefined) throw new Refusal(`${input} does not exist. ${EXPECTED_INPUT}`);
  if (isFolder && options.gitHistory)
    throw new Refusal('--git-history needs an export: a folder holds no revisions.');
  checkImportOptions(options);
  const output = openOutput(options, isFolder);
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
    let pages: SourcePage[] = [];
    const result = await runImport(output, options, async (run) => {
      const source = isFolder ? loadFolder(options, store) : await loadDump(options, store);
      if (source.pages.size === 0 && source.problems.length === 0)
        throw new Refusal(`The export ${input} holds no pages.`);
      pages = [...source.pages.values()];
      return readWiki(source, options, run);
    });
    if (options.inPlace && !options.dryRun)
      trashOriginals(output.root, originalsToMove(pages, result.report));
    return result;
  } finally {
    store.close();
  }
}
