// A site's names as they are, or as they would be after some moves.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { isHandWrittenPage } from '../../names/file-kinds.js';
import { folderOf, type SourcePath } from '../../names/paths.js';
import { LinkResolver, type SiteNames } from '../../resolve/resolver.js';
import { flagProperty } from '../../settings/properties.js';
import { VAULT_MARKER } from '../../source/tool-folders.js';
import { readDocuments, type SourceDocument } from './documents.js';
import { Inventory } from './inventory.js';
import { ownTitleOf } from './page-titles.js';
import { FolderProtections } from './protection.js';
import { roleOf } from './roles.js';

/** A build sees the `published` view. Drafts and hidden folders are only in the `complete` one. */
export type View = 'published' | 'complete';

export class Layout {
  readonly protections: FolderProtections;
  /** Titles that a move will write into pages, by their new path. */
  readonly addedTitles = new Map<SourcePath, string>();
  private resolvers: Record<View, LinkResolver> | undefined;

  /** `files` has every file, with its document if it is one. */
  constructor(
    readonly files: ReadonlyMap<SourcePath, SourceDocument | undefined>,
    readonly isVault: boolean,
  ) {
    const settingsFiles = [...files].filter((file): file is [SourcePath, SourceDocument] => {
      return file[1]?.format === 'settings';
    });
    this.protections = new FolderProtections(settingsFiles);
  }

  isPublished(path: SourcePath): boolean {
    const { hidden, draft } = this.protections.of(folderOf(path));
    return !hidden && !draft && !this.files.get(path)?.privacy?.draft;
  }

  resolver(view: View): LinkResolver {
    if (!this.resolvers) {
      const all = [...this.files.keys()].sort();
      const published = all.filter((path) => this.isPublished(path));
      const complete = new LinkResolver(this.namesOf(all));
      const isSame = published.length === all.length;
      this.resolvers = { complete, published: isSame ? complete : new LinkResolver(this.namesOf(published)) };
    }
    return this.resolvers[view];
  }

  private namesOf(paths: SourcePath[]): SiteNames {
    const pages: SiteNames['pages'] = [];
    const files: SourcePath[] = [];
    const folders = new Set(['']);
    for (const path of paths) {
      const role = roleOf(path);
      if (role === 'file') files.push(path);
      if (role === 'page') {
        const page = this.files.get(path);
        const title = this.addedTitles.get(path) ?? (page && ownTitleOf(page));
        pages.push({ source: path, title, aliases: page?.settings?.aliases });
      }
      if (role !== 'page' && !(role === 'file' && isHandWrittenPage(path))) continue;
      for (let folder = folderOf(path); !folders.has(folder); folder = folderOf(folder)) folders.add(folder);
    }
    const unindexed = [...folders].filter((folder) => {
      return flagProperty(this.protections.settingsOf(folder).properties, 'skipIndexing');
    });
    return { pages, files, folders: [...folders], unindexed, generated: [], isVault: this.isVault };
  }
}

/** A source folder, read. */
export interface Workspace {
  inventory: Inventory;
  documents: Map<SourcePath, SourceDocument>;
  layout: Layout;
}

export function readWorkspace(root: string): Workspace {
  const inventory = new Inventory(root);
  const documents = readDocuments(inventory);
  const files = [...inventory.entries.values()].filter(({ type }) => type === 'file' || type === 'link');
  const layout = new Layout(
    new Map(files.map(({ path }) => [path, documents.get(path)])),
    existsSync(join(root, VAULT_MARKER)),
  );
  return { inventory, documents, layout };
}
