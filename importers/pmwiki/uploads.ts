// Finds the uploaded file that a page means, and decides which files may be published.
import { decodeUrlPart, nameOf } from '../../src/names/paths.js';
import { groupOf, shortNameOf } from './page-names.js';
import type { FoundFile } from './store/list-files.js';
import type { PmWiki } from './wiki.js';

/** `map.png,1199145600` is a version that was replaced or deleted. */
const OLD_VERSION = /,(?:del-)?\d+$/;
const MENTION = /\[\[\s*Attach:([^\]|"\n]{1,300})|(?:Attach:|\/uploads\/|upname=)([^\s\]|"'&<>]{1,300})/g;

/** The name under which PmWiki stores an upload. */
export function uploadName(written: string): string {
  const kept = written.normalize('NFC').replace(/[^\w. \P{ASCII}-]/gu, '');
  const trimmed = /[\p{L}\p{N}_](?:.*[\p{L}\p{N}_])?/u.exec(kept)?.[0] ?? '';
  return trimmed.replace(/\.[^.]*$/, (extension) => extension.toLowerCase());
}

function comparableName(path: string): string {
  return uploadName(nameOf(decodeUrlPart(path))).toLowerCase();
}

/** A file's key is its path below the uploads folder: `Group/file`, `Group/Page/file` or `file`. */
export class Uploads {
  /** Without the files of protected groups and pages. */
  readonly files = new Map<string, FoundFile>();
  /** False where the wiki came without its uploads folder. */
  readonly areKnown: boolean;
  /** Whether pages have folders of their own. */
  readonly areByPage: boolean;
  /** Those that only a locked page may show. */
  readonly withheld = new Map<string, FoundFile>();
  private readonly keysByFolder = new Map<string, string[]>();
  private readonly groupsWithSecrets = new Set<string>();
  private readonly wiki: PmWiki;

  constructor(wiki: PmWiki, found: FoundFile[] | undefined) {
    this.wiki = wiki;
    this.areKnown = found !== undefined;
    this.areByPage = found?.some(({ segments }) => segments.length > 2) ?? false;
    for (const { name, isStock } of wiki.pages.values()) {
      if (!isStock && wiki.isProtected(name)) this.groupsWithSecrets.add(groupOf(name).toLowerCase());
    }
    for (const file of found ?? []) {
      const key = file.segments.join('/');
      if (OLD_VERSION.test(key)) continue;
      if (this.isProtected(file.segments)) this.withheld.set(key, file);
      else this.files.set(key, file);
      const folder = key.slice(0, key.lastIndexOf('/') + 1);
      if (!this.keysByFolder.has(folder)) this.keysByFolder.set(folder, []);
      this.keysByFolder.get(folder)?.push(key);
    }
  }

  private isProtected(segments: string[]): boolean {
    const [group, page] = segments.slice(0, -1);
    if (group === undefined) return this.wiki.config.hasReadPassword;
    return page === undefined ? this.wiki.isGroupProtected(group) : this.wiki.isProtected(`${group}.${page}`);
  }

  /** Whether the file's folder also holds the uploads of a protected page. */
  private liesAmongSecrets(key: string): boolean {
    const [group, page] = key.split('/').slice(0, -1);
    if (group === undefined) return this.groupsWithSecrets.size > 0;
    return !this.wiki.pages.has(`${group}.${page}`) && this.groupsWithSecrets.has(group.toLowerCase());
  }

  private foldersOf(page: string): string[] {
    return [`${groupOf(page)}/${shortNameOf(page)}/`, `${groupOf(page)}/`, ''];
  }

  get(key: string): FoundFile | undefined {
    return this.files.get(key) ?? this.withheld.get(key);
  }

  has(key: string): boolean {
    return this.files.has(key) || this.withheld.has(key);
  }

  /** The key of a page's upload, in whichever layout the wiki has. */
  find(page: string, written: string): string | undefined {
    const names = [uploadName(written), written.normalize('NFC')];
    const keys = this.foldersOf(page).flatMap((folder) => names.map((name) => folder + name));
    return keys.find((key) => this.has(key));
  }

  /** What `(:attachlist:)` may show. */
  listFor(page: string, hasPassword = false): string[] {
    const mayShow = (key: string): boolean =>
      hasPassword || (this.files.has(key) && !this.liesAmongSecrets(key));
    const lists = this.foldersOf(page).map((folder) => (this.keysByFolder.get(folder) ?? []).filter(mayShow));
    return lists.find((list) => list.length > 0) ?? [];
  }

  /**
   * The files to publish: those that public text links to, and others where nothing suggests a secret.
   * A file that pages name, but only where no reader saw it, stays out.
   */
  publishable(linked: ReadonlySet<string>, shownUrls: Iterable<string>, imported: string[]): string[] {
    const unseen = new Set<string>();
    for (const { text } of this.wiki.pages.values()) {
      for (const [, inLink, bare] of text.matchAll(MENTION)) unseen.add(comparableName(inLink ?? bare ?? ''));
    }
    const shown = new Set(Array.from(shownUrls, comparableName));
    const owners = new Set(imported.flatMap((page) => this.foldersOf(page)));
    const isHarmless = (key: string): boolean =>
      owners.has(key.slice(0, key.lastIndexOf('/') + 1)) &&
      !this.liesAmongSecrets(key) &&
      (shown.has(comparableName(key)) || !unseen.has(comparableName(key)));
    return [...this.files.keys()].filter((key) => linked.has(key) || isHarmless(key));
  }

  /** The keys of all files but these. */
  allBut(keys: string[]): string[] {
    const published = new Set(keys);
    return [...this.withheld.keys(), ...this.files.keys()].filter((key) => !published.has(key));
  }
}
