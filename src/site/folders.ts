// The folder tree, and what folders hand down to those below them.
import { readOrder } from '../page/page-settings.js';
import type { FolderFate } from '../privacy/policy.js';
import { flagProperty, textProperty, type Properties } from '../settings/properties.js';
import type { Folder, NameOrder, Page } from './graph.js';
import { folderOutput } from '../names/output-paths.js';
import { folderOf, nameOf, type SourcePath } from '../names/paths.js';
import { readableName, sortKeyOf } from '../names/titles.js';

export class FolderTree {
  private readonly byPath = new Map<SourcePath, Folder>();
  /** Folders with a page in or below them, parents first. */
  readonly published = new Set<Folder>();

  constructor(
    private readonly fateOf: (path: SourcePath) => FolderFate,
    private readonly siteName: string,
    private readonly toolProperties: Record<SourcePath, Properties> = {},
  ) {}

  at(path: SourcePath): Folder {
    return this.byPath.get(path) ?? this.create(path);
  }

  publish(folder: Folder): void {
    if (this.published.has(folder)) return;
    if (folder.parent) this.publish(folder.parent);
    this.published.add(folder);
  }

  private create(path: SourcePath): Folder {
    const parent = path === '' ? undefined : this.at(folderOf(path));
    const fate = this.fateOf(path);
    const properties = { ...this.toolProperties[path], ...fate.properties };
    const given = textProperty(properties, 'label') ?? textProperty(properties, 'title');
    const title = parent ? (given ?? readableName(nameOf(path))) : this.siteName;
    const folder: Folder = {
      kind: 'folder',
      path,
      output: flagProperty(properties, 'skipIndexing') ? undefined : folderOutput(path),
      parent,
      fate,
      properties,
      title,
      label: title,
      sortKey: '',
      folders: [],
      pages: [],
      files: [],
      searchable: !flagProperty(properties, 'noSearch') && (parent?.searchable ?? true),
      styles: [],
      scripts: [],
      headers: [],
      footers: [],
    };
    this.byPath.set(path, folder);
    return folder;
  }

  /** Once every page and file is in its folder: names, inheritance, and the sorted lists. */
  finish(byName: NameOrder): void {
    for (const folder of this.published) {
      nameAfterHome(folder);
      const { parent } = folder;
      if (!parent) continue;
      folder.styles.unshift(...parent.styles);
      folder.scripts.unshift(...parent.scripts);
      folder.headers.unshift(...parent.headers);
      folder.footers.unshift(...parent.footers);
      folder.menu ??= parent.menu;
    }
    for (const folder of [...this.published].reverse()) {
      folder.folders.sort(byName);
      folder.pages.sort(byName);
      if (isShownInParent(folder)) folder.parent?.folders.push(folder);
    }
  }
}

function homePage(folder: Folder): Page | undefined {
  return folder.home?.kind === 'page' ? folder.home : undefined;
}

function isShownInParent(folder: Folder): boolean {
  const home = homePage(folder);
  if (folder.fate.isHidden || home?.fate.isHidden) return false;
  return (folder.home !== undefined && !home?.hidden) || folder.pages.length + folder.folders.length > 0;
}

/** A label in the folder's settings comes first, then the names that its own page gives. */
function nameAfterHome(folder: Folder): void {
  const home = homePage(folder);
  const isNamed = !folder.parent || textProperty(folder.properties, 'label') !== undefined;
  if (home && !isNamed && !home.fate.isHidden) {
    folder.title = home.title;
    folder.label = home.label;
  }
  const order = folder.order ?? readOrder(folder.properties) ?? home?.facts.settings.order;
  folder.sortKey = sortKeyOf(home?.facts.settings.sortAs ?? folder.label, order);
}
