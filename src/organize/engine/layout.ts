// A site's names as they are, or as they would be after some moves.
import { spelledTitle } from '../../flavors/page-names.js';
import { isHandWrittenPage } from '../../names/file-kinds.js';
import { folderOf, type SourcePath } from '../../names/paths.js';
import { LinkResolver, type SiteNames } from '../../resolve/resolver.js';
import { flagProperty } from '../../settings/properties.js';
import { readDocuments, type SourceDocument } from './documents.js';
import { SettingsByFolder } from './folder-settings.js';
import { Inventory } from './inventory.js';
import { LayoutPrivacy, privacyOf, readSurroundings, type Surroundings } from './layout-privacy.js';
import { ownTitleOf } from './page-titles.js';
import { roleOf } from './roles.js';

/** A build sees the `published` view. What it withholds is only in the `complete` one. */
export type LayoutView = 'published' | 'complete';

export class Layout {
  readonly folders: SettingsByFolder;
  readonly privacy: LayoutPrivacy;
  /** Titles that a move will write into pages, by their new path. */
  readonly addedTitles = new Map<SourcePath, string>();
  private resolvers: Record<LayoutView, LinkResolver> | undefined;

  /** `files` has every file, with its document if it is one. */
  constructor(
    readonly files: ReadonlyMap<SourcePath, SourceDocument | undefined>,
    readonly surroundings: Surroundings,
  ) {
    const settingsFiles = [...files].filter((file): file is [SourcePath, SourceDocument] => {
      return file[1]?.format === 'settings';
    });
    this.folders = new SettingsByFolder(settingsFiles, surroundings.encoding);
    this.privacy = new LayoutPrivacy([...files.keys()], this.folders, surroundings);
  }

  isPublished(path: SourcePath): boolean {
    const { policy } = this.privacy;
    const fate =
      roleOf(path) === 'file' ? policy.file(path) : policy.page(path, privacyOf(this.files.get(path)));
    return fate.kind !== 'withheld';
  }

  resolver(view: LayoutView): LinkResolver {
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
    const { flavor } = this.surroundings;
    const pages: SiteNames['pages'] = [];
    const files: SourcePath[] = [];
    const folders = new Set(['']);
    for (const path of paths) {
      const role = roleOf(path);
      if (role === 'file') files.push(path);
      if (role === 'page') {
        const page = this.files.get(path);
        const { aliases, addresses, title: given } = page?.settings ?? {};
        const own = page && ownTitleOf(page);
        const title = this.addedTitles.get(path) ?? given ?? spelledTitle(path, flavor.pages, own) ?? own;
        pages.push({ source: path, title, aliases, addresses });
      }
      if (role !== 'page' && !(role === 'file' && isHandWrittenPage(path))) continue;
      for (let folder = folderOf(path); !folders.has(folder); folder = folderOf(folder)) folders.add(folder);
    }
    const unindexed = [...folders].filter((folder) => {
      return flagProperty(this.folders.of(folder).properties, 'skipIndexing');
    });
    return { pages, files, folders: [...folders], unindexed, generated: [], rules: flavor.links };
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
  const surroundings = readSurroundings(inventory);
  const documents = readDocuments(inventory, surroundings.flavor, surroundings.encoding);
  const files = [...inventory.entries.values()].filter(({ type }) => type === 'file' || type === 'link');
  const layout = new Layout(new Map(files.map(({ path }) => [path, documents.get(path)])), surroundings);
  return { inventory, documents, layout };
}
