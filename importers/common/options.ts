import { Refusal, type Problem, type ProgressListener } from '../../src/problems/problems.js';
import type { Concern } from './note-kinds.js';
import { parseOldUrl } from './old-url.js';
import type { ImportReport } from './report.js';

/** What every importer takes. */
export interface ImportOptions {
  /** The folder to write. */
  output: string;
  /** Write into a folder that is not empty, replacing files of the same name. Edited ones go to `.trash/`. */
  overwrite?: boolean;
  /** Do all the work, but write nothing. */
  dryRun?: boolean;
  /** The wiki as its readers knew it: with templates, category pages, its menu and its old addresses. */
  full?: boolean;
  /** Also import the pages that are left out by default. */
  allPages?: boolean;
  /** Where the old wiki was served: full URLs into it become links between pages. */
  oldUrl?: string;
  /** The ending of links between pages; `html` unless given. */
  linkStyle?: 'html' | 'md';
  /** Make the output a git repository with one commit for each edit. */
  gitHistory?: boolean;
  /** Read pages and uploads that are symbolic links. */
  followSymlinks?: boolean;
  onProgress?: ProgressListener;
}

/** Before the input is read, which may take long. */
export function checkImportOptions({ oldUrl, linkStyle = 'html' }: Partial<ImportOptions>): void {
  parseOldUrl(oldUrl);
  if (linkStyle !== 'html' && linkStyle !== 'md') throw new Refusal('The link style is either html or md.');
}

export interface ImportResult {
  report: ImportReport;
  /** How many uploaded files were copied. */
  attachments: number;
  /** Input that could not be read, and files that could not be written. */
  problems: Problem[];
  /** The kinds of note that harm the site, worst first, each with its remedy. */
  concerns?: Concern[];
  /** Sentences that point to an option which would give a better result. */
  hints: string[];
}
