// Imports a running wiki: downloads it into the output's backup, and then converts that.
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { acquireLock } from '../../../src/disk/process-lock.js';
import { TEMPORARY_PREFIX } from '../../../src/disk/replace-file.js';
import { Refusal } from '../../../src/problems/problems.js';
import { GitHistory } from '../../common/git-history.js';
import { checkImportOptions, type ImportResult } from '../../common/options.js';
import { ImportFolder } from '../../common/import-folder.js';
import { codeTagsFrom } from '../converter.js';
import type { MediaWikiOptions } from '../options.js';
import { Backup, BACKUP_FOLDER, type DownloadState } from './backup/backup.js';
import { Connection } from './client/connection.js';
import { record, type Json } from './client/json.js';
import { credentialsFrom, connectToWiki, parseAddress } from './client/open-wiki.js';
import { conversionOptions, convertBackup } from './convert-backup.js';
import { download } from './download/download.js';
import { Job } from './download/job.js';
import { DownloadStopped, WikiFault } from './faults.js';
import { withPrivateFiles } from './moved-pages.js';

/** An update that forgot one of these would rename or rewrite every file. */
const LASTING_FLAGS = [
  'allPages',
  'codeTag',
  'gitHistory',
  'interwiki',
  'linkStyle',
  'oldUrl',
  'stripPrefix',
] as const;

function lastingFlags(options: MediaWikiOptions): DownloadState['flags'] {
  const given = LASTING_FLAGS.filter((flag) => options[flag] !== undefined);
  return Object.fromEntries(given.map((flag) => [flag, options[flag]]));
}

function checkOptions(options: MediaWikiOptions): void {
  const { inPlace, images, delay = 0, retries = 0 } = options;
  checkImportOptions(options);
  codeTagsFrom(options.codeTag);
  if (inPlace) throw new Refusal('--in-place converts a folder of wikitext files. Name a folder with -o.');
  if (images !== undefined && !statSync(images, { throwIfNoEntry: false })?.isDirectory())
    throw new Refusal(`${images} is not a folder. Leave out --images: the uploads come from the wiki.`);
  if (!(delay >= 0 && retries >= 0)) throw new Refusal('The delay and the retries are numbers, from 0 up.');
}

/** An update from another wiki would remove every page. One that has only changed its address is fine. */
function checkSameWiki(earlier: DownloadState, api: URL, site: Json, output: string): void {
  const [before, now] = [record(earlier.site.general), record(site.general)];
  if (earlier.api === api.href || (before.wikiid === now.wikiid && before.sitename === now.sitename)) return;
  throw new Refusal(`${output} holds another wiki, from ${earlier.api}. Name a new folder.`);
}

function removeLeftovers({ folder }: Backup): void {
  for (const name of readdirSync(folder)) if (name.startsWith(TEMPORARY_PREFIX)) rmSync(join(folder, name));
}

class LiveImport {
  private readonly address: URL;
  private readonly backup: Backup;
  private readonly options: MediaWikiOptions;
  private release: (() => void) | undefined;

  constructor(address: URL, backup: Backup, options: MediaWikiOptions) {
    this.address = address;
    this.backup = backup;
    this.options = options;
  }

  async run(): Promise<ImportResult> {
    const { backup, options: given } = this;
    try {
      if (existsSync(backup.folder)) await this.lock();
      const earlier = backup.readState();
      if (earlier?.stage === 'done' && !given.update && !given.overwrite)
        throw new Refusal(`${given.output} holds an import already. Add --update to fetch what has changed.`);
      const flags = { ...(given.overwrite && !given.update ? {} : earlier?.flags), ...lastingFlags(given) };
      // The pages of a run that was killed, like those of an earlier import, are ours to bring up to date.
      const update = given.update ? existsSync(backup.exportFile) : earlier !== undefined && !given.overwrite;
      const options = { ...given, ...flags, update };
      const openOutput = (): ImportFolder =>
        ImportFolder.open({ ...options, output: options.output ?? '' }, [options.images]);
      // Both refuse, and should do so before the download.
      const checked = openOutput();
      if (options.gitHistory) GitHistory.open(checked, options);

      const isFetched =
        earlier?.stage === 'converting' && JSON.stringify(flags) === JSON.stringify(earlier.flags);
      const state = isFetched ? earlier : await this.fetch(earlier, flags, options);
      const result = await convertBackup(backup, state, openOutput(), options);
      rmSync(backup.workFolder, { recursive: true, force: true });
      backup.writeState({ ...state, stage: 'done' });
      return result;
    } finally {
      this.release?.();
    }
  }

  /** A nightly update may still be running when the next one starts. */
  private async lock(): Promise<void> {
    mkdirSync(this.backup.folder, { recursive: true });
    // Time enough to take over the lock of a run that was killed.
    this.release ??= await acquireLock(join(this.backup.folder, 'lock'), this.options.output ?? '', 3000);
  }

  private async fetch(
    earlier: DownloadState | undefined,
    flags: DownloadState['flags'],
    options: MediaWikiOptions,
  ): Promise<DownloadState> {
    const { backup } = this;
    const credentials = credentialsFrom(options);
    const connection = new Connection(options);
    let hasBegun = false;
    try {
      const { api, site } = await connectToWiki(this.address, connection, credentials, options);
      if (earlier) checkSameWiki(earlier, api.url, site, options.output ?? '');
      await this.lock();
      removeLeftovers(backup);
      if (earlier?.stage !== 'downloading') rmSync(backup.workFolder, { recursive: true, force: true });
      mkdirSync(backup.workFolder, { recursive: true });
      const wasLoggedIn = earlier?.wasLoggedIn || credentials !== undefined;
      const state: DownloadState = {
        ...earlier,
        api: api.url.href,
        stage: 'downloading',
        site,
        flags,
        wasLoggedIn,
      };
      if (earlier?.stage === 'done')
        state.privateFiles = withPrivateFiles(earlier.privateFiles, backup, options.output ?? '');
      backup.writeState(state);
      hasBegun = true;
      await download(new Job(api, backup, state, options.onProgress), conversionOptions(backup, options));
      return state;
    } catch (error) {
      if (!(error instanceof WikiFault)) throw error;
      if (!hasBegun) throw new Refusal(error.message);
      const kept = options.dryRun ? '' : ' What was fetched is kept: the same command goes on from there.';
      throw new DownloadStopped(`${error.message}\nThe download has stopped.${kept}`);
    } finally {
      connection.close();
    }
  }
}

export async function importLiveWiki(options: MediaWikiOptions): Promise<ImportResult> {
  const address = parseAddress(options.input);
  checkOptions(options);
  if (!options.output) throw new Refusal('Name the folder to write with -o.');
  const folder = join(options.output, BACKUP_FOLDER);
  if (!options.dryRun) return new LiveImport(address, new Backup(folder), options).run();

  const scratch = mkdtempSync(join(tmpdir(), 'ursa-wiki-'));
  try {
    if (existsSync(folder)) cpSync(folder, scratch, { recursive: true });
    return await new LiveImport(address, new Backup(scratch), options).run();
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
