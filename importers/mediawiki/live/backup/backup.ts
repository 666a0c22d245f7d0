// The folder that keeps what was fetched. It is the user's backup, and all that a conversion needs.
import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { replaceFile } from '../../../../src/disk/replace-file.js';
import { Refusal, type Problem } from '../../../../src/problems/problems.js';
import type { Json } from '../client/json.js';
import type { MediaWikiOptions } from '../../options.js';

export const BACKUP_FOLDER = '.import/wiki';
const STATE_FILE = 'download.json';
const EXPORT_FILE = 'export.xml';
/** Of the whole folder: the other files have none of their own. */
const VERSION = 1;

export interface DownloadState {
  /** The URL of the wiki's api.php. */
  api: string;
  stage: 'downloading' | 'converting' | 'done';
  /** The wiki's answer to `meta=siteinfo`. */
  site: Json;
  /** The export holds every revision. */
  hasHistory?: boolean;
  wasLoggedIn?: boolean;
  /** The flags that shape the files, which an update must use again. */
  flags: Partial<MediaWikiOptions>;
  /** By page id: its files that the user has locked or hidden, which the wiki's moves leave behind. */
  privateFiles?: Record<string, string[]>;
  /** What the last download could not get. */
  problems?: Problem[];
}

/** A page as the wiki listed it. */
export interface ListedPage {
  id: number;
  title: string;
  namespace: number;
  isRedirect?: boolean;
  /** Moves when anything that the page shows has changed. */
  touched?: string;
  revision?: RevisionRef;
}

export interface RevisionRef {
  id: number;
  /** In Unix seconds. */
  time: number;
  /** See `revisionKey`. */
  key: number;
}

export interface KeptUpload {
  /** The wiki's name for it, without `File:`. */
  name: string;
  /** Relative to the folder of uploads. */
  path: string;
  /** What told this version of the file from others when it was fetched: its hash, or else its time. */
  edition: string;
  credit?: Credit;
}

export interface Credit {
  author?: string;
  licence?: string;
  uploader?: string;
  /** The URL of its description. */
  page?: string;
  /** The revision of the wiki's own description that this was read from. */
  revision?: number;
}

export class Backup {
  readonly folder: string;
  readonly exportFile: string;
  readonly pagesFile: string;
  readonly uploadsFile: string;
  readonly uploadsFolder: string;
  readonly answersFile: string;
  /** Holds the half-done work of one download, and goes when that is complete. */
  readonly workFolder: string;

  constructor(folder: string) {
    this.folder = folder;
    this.exportFile = join(folder, EXPORT_FILE);
    this.pagesFile = join(folder, 'pages.jsonl');
    this.uploadsFile = join(folder, 'uploads.jsonl');
    this.uploadsFolder = join(folder, 'uploads');
    this.answersFile = join(folder, 'answers.jsonl');
    this.workFolder = join(folder, 'unfinished');
  }

  /** The backup that a path names: by its folder, its export, or the `.import` folder above it. */
  static at(path: string): Backup | undefined {
    const folders = basename(path) === EXPORT_FILE ? [dirname(path)] : [path];
    if (basename(path) === dirname(BACKUP_FOLDER)) folders.push(join(path, basename(BACKUP_FOLDER)));
    const folder = folders.find((place) => existsSync(join(place, STATE_FILE)));
    return folder === undefined ? undefined : new Backup(folder);
  }

  work(name: string): string {
    return join(this.workFolder, name);
  }

  readState(): DownloadState | undefined {
    const path = join(this.folder, STATE_FILE);
    if (!existsSync(path)) return undefined;
    let saved: DownloadState & { version?: number };
    try {
      saved = JSON.parse(readFileSync(path, 'utf8')) as typeof saved;
    } catch {
      throw new Refusal(`${path} is damaged. Delete it, and import from the wiki's address with --update.`);
    }
    if (saved.version !== VERSION) throw new Refusal(`${path} was written by a newer Ursa. Update Ursa.`);
    return saved;
  }

  writeState(state: DownloadState): void {
    replaceFile(join(this.folder, STATE_FILE), `${JSON.stringify({ version: VERSION, ...state })}\n`);
  }
}
