// Asks the privacy stage about a source as it is, or as it would be after some moves.
import { join, relative, sep } from 'node:path';
import { once } from '../../algorithms/memoize.js';
import type { Encoding } from '../../encoding/decode.js';
import type { Flavor } from '../../flavors/flavor.js';
import { closedAbove, closedIn, recogniseFolder } from '../../flavors/recognise.js';
import { readJson } from '../../flavors/tool-files.js';
import { folderOf, foldersAbove, nameOf, type SourcePath } from '../../names/paths.js';
import {
  bothFilters,
  CONFIG_NAME,
  readFilters,
  withoutConfigured,
  type Filters,
} from '../../privacy/filters.js';
import { readLastBuilds, type LastBuild } from '../../privacy/last-builds.js';
import { Policy, type PagePrivacy } from '../../privacy/policy.js';
import { NO_PRIVACY } from '../../settings/privacy-settings.js';
import type { Properties } from '../../settings/properties.js';
import type { SourceDocument } from './documents.js';
import type { SettingsByFolder } from './folder-settings.js';
import { diskLocation, type Inventory } from './inventory.js';

/** What bears on a source and stays as it is when its files move. */
export interface Surroundings {
  root: string;
  flavor: Flavor;
  /** Such as a vault's templates, by path in lower case, each with the reason. */
  toolFolders: ReadonlyMap<string, string>;
  /** The whitelists and exclude lists of the last builds, by path in lower case. */
  listFiles: ReadonlySet<string>;
  lastBuilds: LastBuild[];
  encoding: Encoding | undefined;
}

export function readSurroundings({ root, entries }: Inventory): Surroundings {
  const found = closedAbove(root);
  for (const { path, diskPath } of entries.values()) {
    found.push(...closedIn(String(diskLocation(root, folderOf(diskPath))), (name) => name === nameOf(path)));
  }
  const keyOf = (location: string): string =>
    relative(root, location).replaceAll(sep, '/').normalize('NFC').toLowerCase();
  const lastBuilds = readLastBuilds(root);
  // Settings that cannot be read are dealt with where they are read as a document.
  const config = readJson(join(root, CONFIG_NAME), () => {});
  return {
    root,
    flavor: recogniseFolder(root, config).flavor,
    toolFolders: new Map(found.map(([location, reason]) => [keyOf(location), reason])),
    listFiles: new Set(lastBuilds.flatMap(({ listFiles = [] }) => listFiles.map(keyOf))),
    lastBuilds,
    encoding: lastBuilds.find(({ encoding }) => encoding)?.encoding,
  };
}

export function privacyOf(page: SourceDocument | undefined): PagePrivacy {
  return { privacy: page?.privacy ?? NO_PRIVACY, passwords: page?.passwords };
}

export class LayoutPrivacy {
  /** Files and folders, in lower case. */
  private readonly paths: Set<string>;
  private readonly closedFolders: Map<SourcePath, string>;
  private readonly closedFiles = new Map<SourcePath, string>();
  /** What the root's settings say. */
  readonly configured: Filters;
  /** What a build without flags would publish. */
  readonly policy: Policy;

  constructor(
    files: SourcePath[],
    private readonly folders: SettingsByFolder,
    private readonly surroundings: Surroundings,
  ) {
    const allFolders = new Set(files.flatMap(foldersAbove));
    this.paths = new Set([...files, ...allFolders].map((path) => path.toLowerCase()));
    this.closedFolders = new Map(folders.unreadable);
    for (const folder of allFolders) {
      const reason = surroundings.toolFolders.get(folder.toLowerCase());
      if (reason) this.closedFolders.set(folder, reason);
    }
    for (const file of files) {
      const reason = surroundings.toolFolders.get(file.toLowerCase());
      if (reason) this.closedFiles.set(file, reason);
    }
    this.configured = this.filtersFrom(folders.of('').properties);
    this.policy = this.policyWith(this.configured);
  }

  filtersFrom(config: Properties): Filters {
    return readFilters(
      { source: this.surroundings.root, exists: (path) => this.paths.has(path) },
      config,
      [],
    );
  }

  policyWith(filters: Filters): Policy {
    const { folders, closedFolders, closedFiles, surroundings } = this;
    return new Policy({
      settings: folders.settings,
      closedFolders,
      closedFiles,
      filters,
      flavor: surroundings.flavor,
    });
  }

  /** For each output, what the flags of its last build added to the settings. */
  lastFlags(): { output: string; flags: Filters }[] {
    return this.surroundings.lastBuilds.map(({ output, filters }) => {
      return { output, flags: withoutConfigured(filters, this.configured) };
    });
  }

  /** With every exclusion that is known. A page that is merely not chosen for a site is no secret by that. */
  private readonly strictest = once(() => {
    const filters = this.lastFlags().reduce((all, { flags }) => bothFilters(all, flags), this.configured);
    return this.policyWith({ ...filters, whitelists: [], onlyMarked: false, drafts: false });
  });

  /** Why nothing of a page may be told, if there is a reason: "it is a draft". */
  whyClosed(path: SourcePath, page: SourceDocument | undefined): string | undefined {
    const { privacy, passwords } = privacyOf(page);
    const { kind, reason } = this.strictest().page(path, {
      privacy: { ...privacy, hidden: false },
      passwords,
    });
    if (kind === 'public') return undefined;
    return kind === 'locked' ? 'it is locked' : `it ${reason}`;
  }

  isOpenFolder(folder: SourcePath): boolean {
    const { withheld, passwords, isListed } = this.strictest().folder(folder);
    return !withheld && !passwords && isListed;
  }
}
