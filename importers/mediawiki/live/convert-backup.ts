// Converts a backup, with the conversion that exports get.
import { existsSync } from 'node:fs';
import { Refusal } from '../../../src/problems/problems.js';
import { runImport, type ReadWiki } from '../../common/driver.js';
import { checkImportOptions, type ImportResult } from '../../common/options.js';
import { ImportFolder } from '../../common/import-folder.js';
import type { MediaWikiOptions } from '../options.js';
import { readWiki } from '../read-wiki.js';
import type { Backup, DownloadState, ListedPage } from './backup/backup.js';
import { LineFile } from './backup/line-file.js';
import { UploadStore } from './backup/upload-store.js';
import { creditFiles, creditsFile } from './credits.js';
import { withoutExposed } from './moved-pages.js';
import { withoutPrivateUploads } from './private-uploads.js';
import { withSavedWiki } from './saved-wiki.js';

const PRIVATE_WIKI =
  'The wiki was read with a login. The site will be public unless you lock it: see docs/locking.md. Keep .import/ to yourself: it holds the whole wiki.';

export function conversionOptions(backup: Backup, options: MediaWikiOptions): MediaWikiOptions {
  return { ...options, full: true, input: backup.exportFile };
}

export async function convertBackup(
  backup: Backup,
  state: DownloadState,
  output: ImportFolder,
  given: MediaWikiOptions,
): Promise<ImportResult> {
  const options = conversionOptions(backup, given);
  const store = new UploadStore(backup);
  const uploads = store.all;
  return withSavedWiki(backup, state, { files: store.pathsOf(uploads) }, options, ({ source }) =>
    runImport(output, options, async (run): Promise<ReadWiki> => {
      const wiki = await readWiki(source, options, run);
      new LineFile<ListedPage>(backup.pagesFile, ({ title }) => {
        if (!source.pages.has(title)) run.report.skip(title, 'the wiki did not give it');
      }).close();
      for (const problem of state.problems ?? []) {
        run.problems.push(problem);
        run.report.note(problem.file, 'download', problem.message);
      }
      const taken = new Set(wiki.pages.map(({ file }) => file));
      return {
        ...wiki,
        pages: withoutExposed(wiki.pages, state, backup, output.root, run.problems),
        lastFiles: async () => {
          const file = creditsFile(taken);
          // Only a folder that was there before can hold the user's locks.
          const credited =
            options.update || options.overwrite
              ? await withoutPrivateUploads(uploads, wiki.attachments(), output.root, file, run.problems)
              : uploads;
          const credits = uploads.length > 0 ? { file, uploads: credited } : undefined;
          return creditFiles(state.site, source, credits, options.linkStyle);
        },
        conclude: (report) => [
          ...(wiki.conclude?.(report) ?? []),
          ...(state.wasLoggedIn ? [PRIVATE_WIKI] : []),
        ],
      };
    }),
  );
}

/** Converts again what an earlier import fetched, with the wiki gone. */
export function importBackup(backup: Backup, options: MediaWikiOptions): Promise<ImportResult> {
  checkImportOptions(options);
  if (options.inPlace) throw new Refusal('A backup is never changed. Name a folder with -o.');
  const state = backup.readState();
  if (!state || !existsSync(backup.exportFile) || state.stage === 'downloading')
    throw new Refusal(
      `The download in ${backup.folder} is not complete. Import from the wiki's address again.`,
    );
  if (options.gitHistory && !state.hasHistory)
    throw new Refusal(`${backup.folder} holds no history: it was fetched without --git-history.`);
  const output = ImportFolder.open({ ...options, output: options.output ?? '' }, [
    backup.folder,
    options.images,
  ]);
  return convertBackup(backup, state, output, options);
}
