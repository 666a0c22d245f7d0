// The first stage: what is not listed here cannot reach any later one.
import { readFileSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { isWithin } from '../disk/containment.js';
import {
  describeError,
  errorCode,
  failureFrom,
  formatProblem,
  Refusal,
  warning,
  type Problem,
} from '../problems/problems.js';
import {
  isFolderStyle,
  isHandWrittenPage,
  isHostFile,
  isLeftover,
  isSettingsName,
  isSkippedName,
  pageFormat,
} from '../names/file-kinds.js';
import { extensionOf, joinPath, type SourcePath } from '../names/paths.js';
import { refusePrivateCopy } from './copied-text.js';
import { decodeText, decodingDoubt } from '../encoding/decode.js';
import { urlsInStyle } from '../html/urls.js';
import { addSettings, NO_SETTINGS, type FolderSettings } from '../settings/folder-settings.js';
import { flagProperty } from '../settings/properties.js';
import { describeFile, listFolder, type FolderEntry, type Location, type SourceFile } from './source-file.js';
import { SymlinkGuard } from './symlinks.js';

/** Marks a folder as a build's output, and lists what the build wrote there. */
export const MANIFEST_NAME = '.ursa-manifest';

export const VAULT_MARKER = '.obsidian';

export interface ScanOptions {
  /** A real location, as are those in `passOver`. */
  source: string;
  /** Files and folders inside the source that are not content: the output, the theme, list files. */
  passOver?: string[];
  isExcluded?: (path: SourcePath) => boolean;
  isWhitelisted?: (path: SourcePath) => boolean;
  followSymlinks?: boolean;
}

export interface SourceTree {
  /** Everything that is parsed: pages, menus, headers and footers. */
  texts: SourceFile[];
  /** Everything that is copied. */
  files: SourceFile[];
  /** Those of `files` that the whitelist does not admit. They are copied only if a page uses them. */
  onRequest: Set<SourcePath>;
  settings: Map<SourcePath, FolderSettings>;
  hiddenFolders: SourcePath[];
  /** What each folder style sheet refers to: those files are in use too. */
  styleUrls: Map<SourcePath, string[]>;
  /** The source is an Obsidian vault, whose Markdown links may give only a file's name. */
  isVault: boolean;
  problems: Problem[];
}

const TEMPLATE_EXTENSIONS = ['.handlebars', '.hbs'];

class Scan {
  readonly tree: SourceTree = {
    texts: [],
    files: [],
    onRequest: new Set(),
    settings: new Map(),
    hiddenFolders: [],
    styleUrls: new Map(),
    isVault: false,
    problems: [],
  };
  private readonly passOver: Set<string>;
  private readonly links: [SourcePath, FolderEntry][] = [];
  /** For each folder entered, by location: the nearest folder at or above it that is locked or a draft. */
  private readonly restrictions = new Map<string, string | undefined>();
  private readonly admitted = new Set<string>();

  constructor(private readonly options: ScanOptions) {
    this.passOver = new Set(options.passOver);
  }

  run(): SourceTree {
    const { source, followSymlinks = false } = this.options;
    this.enterFolder('', source);

    // Links come last, when it is known which of their targets are open.
    const guard = new SymlinkGuard(source, followSymlinks, (target, link) => this.isOpen(target, link));
    for (const [path, link] of this.links) {
      try {
        this.admit(path, guard.follow(link));
      } catch (error) {
        this.tree.problems.push(warning(path, `this symbolic link is not followed: ${describeError(error)}`));
      }
    }
    return this.tree;
  }

  private isOpen(target: string, link: string): boolean {
    if (!this.restrictions.has(target) && !this.admitted.has(target)) return false;
    const restriction = this.restrictions.get(dirname(target));
    return restriction === undefined || isWithin(restriction, link);
  }

  private enterFolder(path: SourcePath, location: Location): void {
    const entries = listFolder(location);
    if (path !== '' && entries.some(({ name }) => name === MANIFEST_NAME)) return;
    if (path === '') this.tree.isVault = entries.some(({ name }) => name === VAULT_MARKER);
    const settings = this.readSettings(path, entries);
    if (!settings) return;
    if (settings.unpublished) {
      this.tree.hiddenFolders.push(path);
      return;
    }
    if (settings !== NO_SETTINGS) this.tree.settings.set(path, settings);

    const here = String(location);
    const isRestricted = settings.passwords !== undefined || flagProperty(settings.properties, 'draft');
    this.restrictions.set(here, isRestricted ? here : this.restrictions.get(dirname(here)));
    for (const entry of entries) this.admit(joinPath(path, entry.name), entry);
  }

  /** Undefined where they cannot be read: they might hold a password. */
  private readSettings(folder: SourcePath, entries: FolderEntry[]): FolderSettings | undefined {
    let settings = NO_SETTINGS;
    for (const { name, location } of entries) {
      if (!isSettingsName(name)) continue;
      try {
        if (statSync(location).isDirectory()) continue;
        const bytes = readFileSync(location);
        const text = decodeText(bytes);
        const doubt = decodingDoubt(bytes, text);
        if (doubt) this.tree.problems.push(warning(joinPath(folder, name), doubt.message, doubt.line));
        settings = addSettings(settings, name, text);
      } catch (error) {
        const problem = failureFrom(joinPath(folder, name), error, 'nothing in its folder is published');
        if (folder === '') throw new Refusal(formatProblem(problem));
        this.tree.problems.push(problem);
        return undefined;
      }
    }
    return settings;
  }

  private admit(path: SourcePath, entry: FolderEntry): void {
    const isForHost = isHostFile(path) || path === '.well-known';
    if (isSkippedName(entry.name) && !isForHost) return;
    if (this.passOver.has(String(entry.location)) || this.options.isExcluded?.(path)) return;
    try {
      if (entry.type === 'link') this.links.push([path, entry]);
      else if (entry.type === 'folder') this.enterFolder(path, entry.location);
      else if (entry.type === 'file') this.admitFile(path, entry);
    } catch (error) {
      const hasVanished = errorCode(error) === 'ENOENT';
      if (!hasVanished) this.tree.problems.push(failureFrom(path, error, 'it is not published'));
    }
  }

  private admitFile(path: SourcePath, { name, location }: FolderEntry): void {
    const extension = extensionOf(name);
    if (isSettingsName(name) || isLeftover(name) || TEMPLATE_EXTENSIONS.includes(extension)) return;

    const isText = pageFormat(path) !== undefined;
    const isWhitelisted = this.options.isWhitelisted?.(path) ?? true;
    if (!isWhitelisted && (isText || isHandWrittenPage(path) || extension === '.mdx')) return;
    if (extension === '.mdx') {
      this.tree.problems.push(warning(path, 'MDX is not offered, so this file is left out; save it as .md'));
      return;
    }

    if (!isText) refusePrivateCopy(name, location);
    (isText ? this.tree.texts : this.tree.files).push(describeFile(path, location));
    this.admitted.add(String(location));
    if (isFolderStyle(name))
      this.tree.styleUrls.set(
        path,
        urlsInStyle(readFileSync(location, 'utf8')).map(({ url }) => url),
      );
    if (!isWhitelisted && !isHostFile(path)) this.tree.onRequest.add(path);
  }
}

export function scan(options: ScanOptions): SourceTree {
  return new Scan(options).run();
}
