// The folder tree, and what folders hand down to those below them.
import { Fingerprint } from '../algorithms/fingerprint.js';
import { NO_SETTINGS, type FolderSettings } from '../settings/folder-settings.js';
import { flagProperty, textProperty } from '../settings/properties.js';
import { isHandWrittenPage } from '../names/file-kinds.js';
import { bySortKey, type Asset, type Folder, type Page } from './graph.js';
import { folderOutput } from '../names/output-paths.js';
import { folderOf, nameOf, type SourcePath } from '../names/paths.js';
import { readableName, sortKeyOf } from '../names/titles.js';

export class FolderTree {
  private readonly byPath = new Map<SourcePath, Folder>();
  private readonly drafts = new Set<Folder>();
  /** Folders with a page in or below them, parents first. */
  readonly published = new Set<Folder>();

  constructor(
    private readonly settings: ReadonlyMap<SourcePath, FolderSettings>,
    private readonly siteName: string,
    private readonly sitePassword: string | undefined,
  ) {}

  at(path: SourcePath): Folder {
    return this.byPath.get(path) ?? this.create(path);
  }

  isDraft(folder: Folder): boolean {
    return this.drafts.has(folder);
  }

  publish(folder: Folder): void {
    if (this.published.has(folder)) return;
    if (folder.parent) this.publish(folder.parent);
    this.published.add(folder);
  }

  addFiles(assets: Asset[]): void {
    for (const asset of assets) {
      if (!isHandWrittenPage(asset.output)) this.at(folderOf(asset.output)).files.push(asset);
    }
  }

  private create(path: SourcePath): Folder {
    const parent = path === '' ? undefined : this.at(folderOf(path));
    const settings = this.settings.get(path) ?? NO_SETTINGS;
    const { properties } = settings;
    const given = textProperty(properties, 'label') ?? textProperty(properties, 'title');
    const title = parent ? (given ?? readableName(nameOf(path))) : this.siteName;
    const sitePasswords = this.sitePassword === undefined ? undefined : [this.sitePassword];
    const folder: Folder = {
      kind: 'folder',
      path,
      output: flagProperty(properties, 'skipIndexing') ? undefined : folderOutput(path),
      parent,
      settings,
      passwords: settings.passwords ?? (parent ? parent.passwords : sitePasswords),
      title,
      label: title,
      sortKey: '',
      identity: 0,
      folders: [],
      pages: [],
      files: [],
      listed: !settings.unlisted && (parent?.listed ?? true),
      searchable: !flagProperty(properties, 'noSearch') && (parent?.searchable ?? true),
      styles: [],
      scripts: [],
      headers: [],
      footers: [],
    };
    if (flagProperty(properties, 'draft') || (parent && this.drafts.has(parent))) this.drafts.add(folder);
    this.byPath.set(path, folder);
    return folder;
  }

  /** Once every page and file is in its folder: names, inheritance, and the sorted lists. */
  finish(): void {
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
      folder.folders.sort(bySortKey);
      folder.pages.sort(bySortKey);
      if (isShownInParent(folder)) folder.parent?.folders.push(folder);
    }
  }
}

function homePage(folder: Folder): Page | undefined {
  return folder.home?.kind === 'page' ? folder.home : undefined;
}

function isShownInParent(folder: Folder): boolean {
  const home = homePage(folder);
  if (folder.settings.unlisted || home?.parsed.settings.hidden) return false;
  return (folder.home !== undefined && !home?.hidden) || folder.pages.length + folder.folders.length > 0;
}

/** A label in the folder's settings comes first, then the names that its own page gives. */
function nameAfterHome(folder: Folder): void {
  const home = homePage(folder);
  const isNamed = !folder.parent || textProperty(folder.settings.properties, 'label') !== undefined;
  if (home && !isNamed && !home.parsed.settings.hidden) {
    folder.title = home.title;
    folder.label = home.label;
  }
  const sortAs = home && !home.passwords ? home.parsed.settings.sortAs : undefined;
  folder.sortKey = sortKeyOf(sortAs ?? folder.label);
  const { path, output, title, label, sortKey } = folder;
  folder.identity = new Fingerprint().text(path).text(output).text(title).text(label).text(sortKey).value;
}
