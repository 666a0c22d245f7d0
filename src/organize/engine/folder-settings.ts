// The settings of each folder, from the documents that hold them.
import type { Encoding } from '../../encoding/decode.js';
import { folderOf, nameOf, type SourcePath } from '../../names/paths.js';
import { failureFrom, formatProblem, InputError, Refusal } from '../../problems/problems.js';
import { addSettings, NO_SETTINGS, type FolderSettings } from '../../settings/folder-settings.js';
import { withPlainLineEnds } from './exact-text.js';

export class SettingsByFolder {
  readonly settings = new Map<SourcePath, FolderSettings>();
  /** Folders whose settings cannot be read, each with the reason that a build gives for withholding them. */
  readonly unreadable = new Map<SourcePath, string>();

  /** Settings files, by the path at which they stand or will stand. `encoding` is that of the last build. */
  constructor(
    files: Iterable<[SourcePath, { text: string }]>,
    private readonly encoding: Encoding | undefined,
  ) {
    for (const [path, { text }] of files) {
      const folder = folderOf(path);
      try {
        this.settings.set(folder, addSettings(this.of(folder), nameOf(path), withPlainLineEnds(text)));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        if (folder === '')
          throw new Refusal(formatProblem(failureFrom(path, error, 'so it is unknown what is private')));
        this.unreadable.set(folder, `is under ${path}, which cannot be read`);
      }
    }
  }

  of(folder: SourcePath): FolderSettings {
    return this.settings.get(folder) ?? NO_SETTINGS;
  }

  /** Of the files in a folder that are not Unicode, where it is stated. */
  encodingIn(folder: SourcePath): Encoding | undefined {
    return this.of(folder).encoding ?? (folder === '' ? this.encoding : this.encodingIn(folderOf(folder)));
  }
}
