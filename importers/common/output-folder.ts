import {
  copyFileSync,
  chmodSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { isWithin, realLocation } from '../../src/disk/containment.js';
import { replaceFile, TEMPORARY_PREFIX } from '../../src/disk/replace-file.js';
import {
  failure,
  failureFrom,
  InputError,
  isDiskFault,
  Refusal,
  warning,
  type Problem,
} from '../../src/problems/problems.js';
import type { ImportOptions } from './options.js';
import { REPORT_FILE, type ImportReport } from './report.js';

/** Stands while an import runs, so that the run after a kill may go on without --overwrite. */
const UNFINISHED_FILE = '.import/unfinished';
const SETTINGS_FILE = 'config.json';

type FolderOptions = Pick<ImportOptions, 'output' | 'overwrite' | 'dryRun'>;

function isEmpty(folder: string): boolean {
  const isOurs = (name: string): boolean => name === '.import' && !existsSync(join(folder, REPORT_FILE));
  return !existsSync(folder) || readdirSync(folder).every(isOurs);
}

/** The pages of the import that was made into this folder before. */
function earlierPages(folder: string): ImportReport['pages'] {
  try {
    return [...(JSON.parse(readFileSync(join(folder, REPORT_FILE), 'utf8')) as ImportReport).pages];
  } catch {
    return [];
  }
}

/** The only way in which an importer writes. Nothing lands outside the folder, or on the input. */
export class OutputFolder {
  /** Files that could not be written, or that an earlier import left behind. */
  readonly problems: Problem[] = [];
  /** The files that were written, in that order. */
  readonly written = new Set<string>();
  readonly root: string;
  private readonly options: FolderOptions;
  private readonly inputs: string[];
  private readonly readyFolders = new Set<string>();

  private hasStarted = false;

  private constructor(options: FolderOptions, inputs: string[]) {
    this.options = options;
    this.root = realLocation(options.output);
    this.inputs = inputs.map(realLocation);
  }

  /** Refuses an unsafe folder, and changes nothing yet. `inputs` are the files and folders that are read. */
  static open(options: FolderOptions, inputs: (string | undefined)[]): OutputFolder {
    const { output, overwrite } = options;
    if (!output) throw new Refusal('Name the folder to write with -o.');
    const folder = new OutputFolder(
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
    if (!overwrite && !isEmpty(root) && !folder.isUnfinished) {
      throw new Refusal(`The output ${output} is not empty. Name another folder, or add --overwrite.`);
    }
    return folder;
  }

  /** For converting a folder where it is. Files that are there are replaced only with `overwrite`. */
  static inPlace(options: FolderOptions): OutputFolder {
    return new OutputFolder(options, []);
  }

  /** An import into this folder has started, and not ended. */
  get isUnfinished(): boolean {
    return existsSync(join(this.root, UNFINISHED_FILE));
  }

  /** False, with a problem recorded, where the file could not be written. */
  write(file: string, content: string | Uint8Array): boolean {
    return this.place(file, content, () => Buffer.from(content));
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
    return this.place(file, copyTo, () => readFileSync(from));
  }

  /** Never replaces other settings, which may have been given a password since. */
  nameSite(name: string | undefined, lang?: string): void {
    if (!name && !lang) return;
    const settings = `${JSON.stringify({ name: name || undefined, lang: lang || undefined }, undefined, 2)}\n`;
    const path = join(this.root, SETTINGS_FILE);
    if (!existsSync(path) || readFileSync(path, 'utf8') === settings) this.write(SETTINGS_FILE, settings);
  }

  /** Writes the report, which marks the import as complete. */
  finish(report: ImportReport): void {
    this.warnOfLeftovers(report);
    if (this.options.dryRun) return;
    replaceFile(this.prepare(REPORT_FILE), `${JSON.stringify(report, undefined, 2)}\n`);
    rmSync(join(this.root, UNFINISHED_FILE), { force: true });
  }

  /** The report must not call a page left out, perhaps as protected, while its file is still published. */
  private warnOfLeftovers({ pages, skipped }: ImportReport): void {
    const reasons = new Map(skipped.map(({ source, reason }) => [source, reason]));
    const current = new Set(pages.map(({ file }) => file));
    for (const { source, file } of earlierPages(this.root)) {
      const reason = reasons.get(source);
      if (!reason || current.has(file) || this.written.has(file) || !existsSync(join(this.root, file)))
        continue;
      const message = `${source} is now left out (${reason}), but this file of an earlier import remains; delete it`;
      this.problems.push(warning(file, message));
    }
  }

  private place(file: string, content: Parameters<typeof replaceFile>[1], bytes: () => Buffer): boolean {
    if (this.options.dryRun) return true;
    if (!this.hasStarted) replaceFile(this.prepare(UNFINISHED_FILE), 'version 1\n');
    this.hasStarted = true;
    try {
      const path = this.prepare(file);
      if (this.inputs.some((input) => isWithin(input, path)))
        throw new InputError('this is part of the input');
      if (this.options.overwrite || !existsSync(path)) replaceFile(path, content);
      else if (!readFileSync(path).equals(bytes()))
        throw new InputError('another file has this name (see --overwrite)');
      this.written.add(file);
      return true;
    } catch (error) {
      // The system's error names a temporary file, or the one that was being copied.
      if (isDiskFault(error)) throw Object.assign(error as Error, { path: join(this.options.output, file) });
      this.problems.push(failureFrom(file, error, 'it was not written'));
      return false;
    }
  }

  /** Makes the file's folder, clears what a killed run left in it, and returns the file's full path. */
  private prepare(file: string): string {
    const path = join(this.root, file);
    const folder = dirname(path);
    if (this.readyFolders.has(folder)) return path;
    if (!isWithin(this.root, realLocation(folder)))
      throw new InputError('this path leads out of the output folder');
    mkdirSync(folder, { recursive: true });
    for (const name of readdirSync(folder)) {
      if (name.startsWith(TEMPORARY_PREFIX)) rmSync(join(folder, name), { force: true });
    }
    this.readyFolders.add(folder);
    return path;
  }
}
