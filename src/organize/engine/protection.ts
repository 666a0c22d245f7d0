// What folders' settings keep from readers.
import { InputError } from '../../problems/problems.js';
import { folderOf, nameOf, type SourcePath } from '../../names/paths.js';
import { addSettings, NO_SETTINGS, type FolderSettings } from '../../settings/folder-settings.js';
import { flagProperty } from '../../settings/properties.js';
import type { SourceDocument } from './documents.js';
import { withPlainLineEnds } from './exact-text.js';

export interface Protection {
  /** Sorted. */
  passwords?: string[];
  hidden: boolean;
  draft: boolean;
  unlisted: boolean;
}

const OPEN: Protection = { hidden: false, draft: false, unlisted: false };

export class FolderProtections {
  private readonly settings = new Map<SourcePath, FolderSettings>();
  private readonly known = new Map<SourcePath, Protection>();

  /** Settings files, by the path at which they stand or will stand. */
  constructor(settingsFiles: Iterable<[SourcePath, SourceDocument]>) {
    for (const [path, { text }] of settingsFiles) {
      const earlier = this.settings.get(folderOf(path)) ?? NO_SETTINGS;
      try {
        this.settings.set(folderOf(path), addSettings(earlier, nameOf(path), withPlainLineEnds(text)));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        // A build publishes nothing from such a folder.
        this.settings.set(folderOf(path), { ...earlier, unpublished: true });
      }
    }
  }

  settingsOf(folder: SourcePath): FolderSettings {
    return this.settings.get(folder) ?? NO_SETTINGS;
  }

  of(folder: SourcePath): Protection {
    let protection = this.known.get(folder);
    if (!protection) {
      const inherited = folder === '' ? OPEN : this.of(folderOf(folder));
      const own = this.settingsOf(folder);
      protection = {
        passwords: own.passwords?.toSorted() ?? inherited.passwords,
        hidden: inherited.hidden || own.unpublished,
        draft: inherited.draft || flagProperty(own.properties, 'draft'),
        unlisted: inherited.unlisted || own.unlisted,
      };
      this.known.set(folder, protection);
    }
    return protection;
  }
}
