import type { ImportOptions } from '../common/options.js';

export interface PmWikiOptions extends Omit<ImportOptions, 'output'> {
  /** A wiki.d folder, or the PmWiki folder that holds one. */
  input: string;
  /** The folder to write. Needed unless `zip` is set. */
  output?: string;
  /** The wiki's uploads; `uploads` beside wiki.d unless given. */
  uploadsDir?: string;
  /** Import read-protected pages too, locked with this password. */
  protectedPassword?: string;
  /** Import a wiki whose config.php asks every reader for a password as if it did not. */
  ignoreSitePassword?: boolean;
  /** For pages and file names that are not UTF-8 and name no charset, or Latin-1; Windows-1252 unless given. */
  charset?: string;
  /** What the files are for; `ursa` unless given. */
  target?: 'ursa' | 'outline';
  /** With the target `outline`: also pack the files into this zip file. */
  zip?: string;
  /** The largest zip file, in bytes or as in `250MB`. 1.5 GB unless given. */
  zipSize?: number | string;
  /** With the target `outline`: put the uploads in one folder, `attachments`. */
  sharedAttachments?: boolean;
}
