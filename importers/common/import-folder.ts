import {
  copyFileSync,
  chmodSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  rmdirSync,
  rmSync,
  statSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { isWithin, realLocation } from '../../src/disk/containment.js';
import { replaceFile, TEMPORARY_PREFIX } from '../../src/disk/replace-file.js';
import { moveToTrash, TRASH, type Trashed } from '../../src/disk/trash.js';
import {
  failure,
  failureFrom,
  InputError,
  isDiskFault,
  Refusal,
  warning,
  type Problem,
} from '../../src/problems/problems.js';
import { earlierPages, wasPrivate } from './earlier-import.js';
import { digestAt, digestOf, digestOfFile, Ledger, UNFINISHED_FILE } from './ledger.js';
import type { ImportOptions } from './options.js';
import { REPORT_FILE, type ImportReport } from './report.js';

const SETTINGS_FILE = 'config.json';

type FolderOptions = Pick<ImportOptions, 'output' | 'overwrite' | 'dryRun'> & {
  /** Bring an earlier import up to date: edited files stay as they are, and unedited ones that are gone go. */
  update?: boolean;
};

export interface SiteSettings {
  name?: string;
  lang?: string;
}

function isEmpty(folder: string): boolean {
  const isOurs = (name: string): boolean => name === '.import' && !existsSync(join(folder, REPORT_FILE));
  return !existsSync(folder) || readdirSync(folder).every(isOurs);
}

/** Removes `folder`, and those above it below `root`, as far as they are empty. */
export function removeEmptyUpTo(root: string, folder: string): void {
  if (folder === root || readdirSync(folder).length > 0) return;
  rmdirSync(folder);
  removeEmptyUpTo(root, dirname(folder));
}

/** The only way in which an importer writes. Nothing lands outside the folder, or on the input. */
export class ImportFolder {
  /** Files that could not be written, that the user had edited, or that an earlier import left behind. */
  readonly problems: Problem[] = [];
  /** The files that were written, in that order. */
  readonly written = new Set<string>();
  /** In an update: those of them that stay as the user edited them, and the files that went. */
  readonly edited = new Set<string>();
  readonly removed: string[] = [];
  readonly root: string;
  private readonly options: FolderOptions;
  private readonly inputs: string[];
  private readonly readyFolders = new Set<string>();
  private readonly ledger: Ledger;
  /** The files that this import makes, whether or not they could be written. */
  private readonly wanted = new Set<string>();
  private trashed: Trashed | undefined;
  private hasStarted = false;

  private constructor(options: FolderOptions, inputs: string[]) {
    this.options = options;
    this.root = realLocation(options.output);
    this.inputs = inputs.map(realLocation);
    this.ledger = new Ledger(this.root);
  }

  /** Refuses an unsafe folder, and changes nothing yet. `inputs` are the files and folders that are read. */
  static open(options: FolderOptions, inputs: (string | undefined)[]): ImportFolder {
    const { output, overwrite, update } = options;
    if (!output) throw new Refusal('Name the folder to write with -o.');
    const folder = new ImportFolder(
      options,
      inputs.filter((input) => input !== undefined),
    );
    const { root } = folder;
    if (existsSync(root) && !statSync(root).isDirectory()) {
      throw new Refusal(`The output ${output} is a file. Name a new or empty folder.`);
    }
    if (folder.inputs.some((input) => isWithin(input, root))) {
      throw new Refusal(`The output ${output} is, or lies inside, the input. Name a folder outside it.`);
    }
    const goesOn = folder.isUnfinished || (update && existsSync(join(root, REPORT_FILE)));
    if (!overwrite && !goesOn && !isEmpty(root)) {
      throw new Refusal(`The output ${output} is not empty. Name another folder, or add --overwrite.`);
    }
    return folder;
  }

  /** For converting a folder where it is. Files that are there are replaced only with `overwrite`. */
  static inPlace(options: FolderOptions): ImportFolder {
    return new ImportFolder(options, []);
  }

  get isUpdate(): boolean {
    return Boolean(this.options.update);
  }

  /** An import into this folder has started, and not ended. */
  get isUnfinished(): boolean {
    return existsSync(join(this.root, UNFINISHED_FILE));
  }

  /** False, with a problem recorded, where the file could not be written. */
  write(file: string, content: string | Uint8Array): boolean {
    return this.place(file, content, () => digestOf(content));
  }

  copy(file: string, from: string | Buffer): boolean {
    if (this.written.has(file)) {
      this.problems.push(failure(file, 'an imported page has this name too; the file was not copied'));
      return false;
    }
    const copyTo = (path: string): void => {
      copyFileSync(from, path);
      chmodSync(path, 0o644);
    };
    return this.place(file, copyTo, () => digestOfFile(from));
  }

  /** Never replaces the user's settings, which may have been given a password since. */
  writeSettings({ name, lang }: SiteSettings): void {
    if (!name && !lang) return;
    const settings = `${JSON.stringify({ name: name || undefined, lang: lang || undefined }, undefined, 2)}\n`;
    const present = digestAt(join(this.root, SETTINGS_FILE));
    const isOurs =
      present === undefined || present === digestOf(settings) || this.ledger.has(SETTINGS_FILE, present);
    this.wanted.add(SETTINGS_FILE);
    if (isOurs) this.write(SETTINGS_FILE, settings);
  }

  /** In an update: what earlier imports made and this one does not. `kept` are the files of pages that failed. */
  removeWhatIsGone(kept: Iterable<string>): void {
    if (!this.options.update || this.options.dryRun) return;
    for (const file of kept) this.wanted.add(file);
    for (const file of this.ledger.files.filter((known) => !this.wanted.has(known))) {
      try {
        this.remove(file);
      } catch (error) {
        this.problems.push(failureFrom(file, error, 'it is gone from the wiki, but was not removed'));
      }
    }
  }

  /** Completes the report and writes it, which marks the import as complete. */
  finish(report: ImportReport): void {
    this.warnOfLeftovers(report);
    report.digests = this.ledger.latest();
    if (this.options.dryRun) return;
    replaceFile(this.prepare(REPORT_FILE), `${JSON.stringify(report, undefined, 2)}\n`);
    this.ledger.end();
  }

  private remove(file: string): void {
    const path = this.locate(file);
    const present = digestAt(path);
    if (present !== undefined && !this.ledger.has(file, present)) {
      const message = 'this is gone from the wiki, but stays here since you edited it';
      return void this.problems.push(warning(file, message));
    }
    this.ledger.forget(file);
    this.removed.push(file);
    if (present === undefined) return;
    rmSync(path);
    removeEmptyUpTo(this.root, dirname(path));
  }

  /** The report must not call a page left out, perhaps as protected, while its file is still published. */
  private warnOfLeftovers({ pages, skipped }: ImportReport): void {
    const reasons = new Map(skipped.map(({ source, reason }) => [source, reason]));
    const current = new Set(pages.map(({ file }) => file));
    for (const { source, file } of earlierPages(this.root)) {
      const reason = reasons.get(source);
      if (!reason || current.has(file) || this.wanted.has(file) || !existsSync(join(this.root, file)))
        continue;
      const message = `${source} is now left out (${reason}), but this file of an earlier import remains; delete it`;
      this.problems.push(warning(file, message));
    }
  }

  private place(file: string, content: Parameters<typeof replaceFile>[1], digest: () => string): boolean {
    const { dryRun } = this.options;
    this.wanted.add(file);
    if (!this.hasStarted && !dryRun) {
      this.prepare(UNFINISHED_FILE);
      this.ledger.begin();
      this.hasStarted = true;
    }
    try {
      const path = dryRun ? join(this.root, file) : this.prepare(file);
      if (this.inputs.some((input) => isWithin(input, path)))
        throw new InputError('this is part of the input');
      const [present, coming] = [digestAt(path), digest()];
      const isFree = present === undefined || present === coming || this.makeWay(file, present, coming);
      if (isFree && present !== coming && !dryRun) {
        this.ledger.announce(file, coming);
        replaceFile(path, content);
      }
      if (isFree) this.ledger.settle(file, coming);
      else this.edited.add(file);
      if (!dryRun) this.written.add(file);
      return true;
    } catch (error) {
      // The system's error names a temporary file, or the one that was being copied.
      if (isDiskFault(error)) throw Object.assign(error as Error, { path: join(this.options.output, file) });
      this.problems.push(failureFrom(file, error, 'it was not written'));
      return false;
    }
  }

  /** Deals with another file in the place of ours. False where that one stays. */
  private makeWay(file: string, present: string, coming: string): boolean {
    const { overwrite, update, dryRun } = this.options;
    const warn = (message: string): void => void this.problems.push(warning(file, message));
    if (!overwrite && !update) throw new InputError('another file has this name (see --overwrite)');
    if (this.ledger.has(file, present)) return true;
    if (!overwrite) {
      const change = this.ledger.has(file, coming) ? '' : ", and lacks the wiki's changes";
      warn(`you edited this file, so it stays as it is${change}; delete it to get the wiki's version`);
      return false;
    }
    if (lstatSync(join(this.root, file)).isDirectory()) throw new InputError('a folder has this name');
    const cause = this.ledger.has(file) ? 'was edited since the last import' : 'may hold your own work';
    const loss = wasPrivate(join(this.root, file))
      ? '. It was locked or hidden: check the new one before you publish'
      : '';
    if (!dryRun) this.trashed = moveToTrash(this.root, this.root, [file], this.trashed);
    const fate = this.trashed
      ? `is now kept as ${TRASH}/${basename(this.trashed.folder)}/${file}`
      : `would be kept in ${TRASH}/`;
    warn(`the file that was here ${cause}, and ${fate}${loss}`);
    return true;
  }

  private locate(file: string): string {
    const path = join(this.root, file);
    if (!isWithin(this.root, realLocation(dirname(path))))
      throw new InputError('this path leads out of the output folder');
    return path;
  }

  /** Makes the file's folder, clears what a killed run left in it, and returns the file's full path. */
  private prepare(file: string): string {
    const path = join(this.root, file);
    const folder = dirname(path);
    if (this.readyFolders.has(folder)) return path;
    this.locate(file);
    mkdirSync(folder, { recursive: true });
    for (const name of readdirSync(folder)) {
      if (name.startsWith(TEMPORARY_PREFIX)) rmSync(join(folder, name), { force: true });
    }
    this.readyFolders.add(folder);
    return path;
  }
}
