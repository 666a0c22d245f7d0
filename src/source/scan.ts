// The first stage lists the source. It lists what is private too: the privacy stage must know who uses a file.
import { readFileSync, statSync } from 'node:fs';
import { decodeText, decodingDoubt } from '../encoding/decode.js';
import { isHostFile, isLeftover, isSettingsName, isSkippedName, pageFormat } from '../names/file-kinds.js';
import { extensionOf, folderOf, joinPath, type SourcePath } from '../names/paths.js';
import {
  describeError,
  errorCode,
  failureFrom,
  formatProblem,
  failure,
  Refusal,
  warning,
  type Problem,
} from '../problems/problems.js';
import {
  addSettings,
  encodingOfSettings,
  NO_SETTINGS,
  type FolderSettings,
} from '../settings/folder-settings.js';
import { looksLikeBase, OUR_OWN_FILE, reasonNotToCopy } from './copied-text.js';
import { mayBeMisnamedSettings, refuseMisnamedSettings } from '../settings/misnamed-settings.js';
import { describeFile, listFolder, type FolderEntry, type Location, type SourceFile } from './source-file.js';
import { SymlinkGuard } from './symlinks.js';

/** Marks a folder as a build's output, and lists what the build wrote there. */
export const MANIFEST_NAME = '.ursa-manifest';

/** A location that holds nothing for readers, with the reason: "is among Logseq's backups". */
export type Closed = [location: string, reason: string];

export interface ScanOptions {
  /** A real location, as are those in `passOver`. */
  source: string;
  /** Files and folders inside the source that are not content: the output, the theme, list files. */
  passOver?: string[];
  followSymlinks?: boolean;
  /** Of settings files that are not Unicode, where no folder states one. */
  encoding?: string;
  /** What other tools keep in a folder that is not for readers. */
  closed?: {
    above(source: string): Closed[];
    in(folder: string, has: (name: string) => boolean): Closed[];
  };
}

export interface SourceTree {
  /** Everything that is parsed: pages, menus, headers and footers. */
  texts: SourceFile[];
  /** Everything that could be copied. */
  files: SourceFile[];
  /** Files that are neither, each with the reason. */
  passedOver: Map<SourcePath, string>;
  /** Folders that hold nothing for readers, each with the reason. */
  closedFolders: Map<SourcePath, string>;
  closedFiles: Map<SourcePath, string>;
  settings: Map<SourcePath, FolderSettings>;
  /** For a file that is reached through a symbolic link: where in the source it really lies. */
  linkTargets: Map<SourcePath, SourcePath>;
  /** Each is told only if its place is not withheld anyway. */
  problems: { place: SourcePath; problem: Problem }[];
}

const TEMPLATE_EXTENSIONS = ['.handlebars', '.hbs'];

function reasonToPassOver(name: string): string | undefined {
  if (isSettingsName(name)) return "holds a folder's settings";
  if (isLeftover(name)) return 'is a backup, or a file of the system';
  return TEMPLATE_EXTENSIONS.includes(extensionOf(name)) ? 'is a template' : undefined;
}

class Scan {
  private readonly tree: SourceTree = {
    texts: [],
    files: [],
    passedOver: new Map(),
    closedFolders: new Map(),
    closedFiles: new Map(),
    settings: new Map(),
    linkTargets: new Map(),
    problems: [],
  };
  private readonly passOver: Set<string>;
  private readonly links: [SourcePath, FolderEntry][] = [];
  private readonly folders = new Set<string>();
  /** By location in lower case, since settings are typed by hand. */
  private readonly toolFolders = new Map<string, string>();
  /** Set once only symbolic links are left: the path of each file that was found without one. */
  private pathsByLocation: Map<string, SourcePath> | undefined;

  constructor(private readonly options: ScanOptions) {
    this.passOver = new Set(options.passOver);
  }

  run(): SourceTree {
    const { source } = this.options;
    this.noteToolFolders(this.options.closed?.above(source));
    this.enterFolder('', source);
    if (this.links.length > 0) this.followLinks();
    return this.tree;
  }

  private report(place: SourcePath, problem: Problem): void {
    this.tree.problems.push({ place, problem });
  }

  /** Links come last, when it is known which of their targets are content. */
  private followLinks(): void {
    const { source, followSymlinks = false } = this.options;
    const found = [...this.tree.texts, ...this.tree.files];
    const paths = (this.pathsByLocation = new Map(
      found.map(({ location, path }) => [String(location), path]),
    ));
    const guard = new SymlinkGuard(
      source,
      followSymlinks,
      (target) => this.folders.has(target) || paths.has(target),
    );
    for (const [path, link] of this.links) {
      try {
        this.add(path, guard.follow(link));
      } catch (error) {
        this.report(path, warning(path, `this symbolic link is not followed: ${describeError(error)}`));
      }
    }
  }

  private noteToolFolders(closed: Closed[] = []): void {
    for (const [location, reason] of closed)
      this.toolFolders.set(location.normalize('NFC').toLowerCase(), reason);
  }

  private enterFolder(path: SourcePath, location: Location): void {
    const entries = listFolder(location);
    const names = entries.map(({ name }) => name);
    if (path !== '' && names.includes(MANIFEST_NAME)) return;
    this.folders.add(String(location));

    this.noteToolFolders(this.options.closed?.in(String(location), (name) => names.includes(name)));
    this.readSettings(path, entries);
    for (const entry of entries) this.add(joinPath(path, entry.name), entry);
  }

  private encodingIn(folder: SourcePath): string | undefined {
    const own = this.tree.settings.get(folder)?.encoding;
    return own ?? (folder === '' ? this.options.encoding : this.encodingIn(folderOf(folder)));
  }

  /** Settings that cannot be read close their folder: they might hold a password. */
  private readSettings(folder: SourcePath, entries: FolderEntry[]): void {
    const named = entries.filter(({ name }) => isSettingsName(name));
    const misnamed = entries.filter(({ name, type }) => type === 'file' && mayBeMisnamedSettings(name));
    for (const { name, location } of named.length > 0 ? named : misnamed) {
      const path = joinPath(folder, name);
      try {
        if (statSync(location).isDirectory()) continue;
        const bytes = readFileSync(location);
        if (!isSettingsName(name)) {
          refuseMisnamedSettings(bytes);
          continue;
        }
        const encoding = encodingOfSettings(name, bytes, this.encodingIn(folder));
        const text = decodeText(bytes, encoding);
        const doubt = decodingDoubt(bytes, text, encoding);
        if (doubt) this.report(folder, warning(path, doubt.message, doubt.line));
        this.tree.settings.set(
          folder,
          addSettings(this.tree.settings.get(folder) ?? NO_SETTINGS, name, text),
        );
      } catch (error) {
        const problem = failureFrom(path, error, 'nothing in its folder is published');
        if (folder === '') throw new Refusal(formatProblem(problem));
        this.report(folder, problem);
        this.tree.closedFolders.set(folder, `is under ${path}, which cannot be read`);
      }
    }
  }

  private add(path: SourcePath, entry: FolderEntry): void {
    const isForHost = isHostFile(path) || path === '.well-known';
    if ((isSkippedName(entry.name) && !isForHost) || this.passOver.has(String(entry.location))) return;
    const toolReason =
      this.toolFolders.size > 0 &&
      this.toolFolders.get(String(entry.location).normalize('NFC').toLowerCase());
    if (toolReason) this.tree[entry.type === 'file' ? 'closedFiles' : 'closedFolders'].set(path, toolReason);
    try {
      if (entry.type === 'link') this.links.push([path, entry]);
      else if (entry.type === 'folder') this.enterFolder(path, entry.location);
      else if (entry.type === 'file') this.addFile(path, entry);
    } catch (error) {
      const hasVanished = errorCode(error) === 'ENOENT';
      if (hasVanished) return;
      this.report(path, failureFrom(path, error, 'it is not published'));
      if (entry.type === 'file') this.tree.passedOver.set(path, 'cannot be read');
    }
  }

  private addFile(path: SourcePath, { name, location }: FolderEntry): void {
    const reason = reasonToPassOver(name);
    if (reason) {
      this.tree.passedOver.set(path, reason);
      return;
    }
    if (extensionOf(name) === '.mdx') {
      this.tree.passedOver.set(path, 'is MDX');
      this.report(path, warning(path, 'MDX is not offered, so this file is left out; save it as .md'));
      return;
    }

    const isText = pageFormat(path) === 'base' ? looksLikeBase(location) : pageFormat(path) !== undefined;
    const danger = isText
      ? undefined
      : reasonNotToCopy(name, location, this.tree.settings.get('')?.properties);
    if (danger) {
      this.tree.passedOver.set(path, `may be private: ${danger}`);
      this.report(
        path,
        (danger === OUR_OWN_FILE ? warning : failure)(path, `${danger}; it is not published`, 1),
      );
      return;
    }
    (isText ? this.tree.texts : this.tree.files).push(describeFile(path, location));
    const target = this.pathsByLocation?.get(String(location));
    if (target !== undefined) this.tree.linkTargets.set(path, target);
  }
}

export function scan(options: ScanOptions): SourceTree {
  return new Scan(options).run();
}
