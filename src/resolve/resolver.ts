// The one link resolver. It knows names only, so it can also be asked about a site as it would be after a move.
import { addressKey, addressPath } from '../names/addresses.js';
import { isHandWrittenPage, PAGE_FORMATS, pageStem } from '../names/file-kinds.js';
import type { LinkRules } from './link-rules.js';
import { looseName, NameIndex, pathEndings, type NameMatch } from './name-index.js';
import { folderOutput, folderPageRank, formatRank, pageOutput } from '../names/output-paths.js';
import type { Link } from '../page/parsed-page.js';
import {
  decodeUrlPart,
  extensionOf,
  folderOf,
  foldersAbove,
  followPath,
  joinPath,
  nameOf,
  withoutExtension,
  type CopiedPath,
  type OutputPath,
  type SourcePath,
} from '../names/paths.js';

export interface SiteNames {
  pages: { source: SourcePath; title?: string; aliases?: string[]; addresses?: { address: string }[] }[];
  /** Files that are copied. */
  files: CopiedPath[];
  /** Folders with a page in or below them. */
  folders: SourcePath[];
  /** Those of `folders` that get no generated index. */
  unindexed?: SourcePath[];
  /** What the build adds: tag pages, theme files and the like. */
  generated: CopiedPath[];
  rules?: LinkRules;
}

export interface Target {
  kind: 'page' | 'file' | 'folder' | 'generated';
  source: SourcePath;
  output: OutputPath;
  /** The one resolution that all plain links to it share. */
  plainly?: Resolution;
}

export interface Resolution {
  target?: Target;
  /** For a link by path that finds nothing: where it points, if that is inside the site. */
  wanted?: CopiedPath;
  /** With its question mark, as typed. */
  query: string;
  /** Decoded, without the hash sign. */
  fragment: string;
  /** Set where a name fits several. */
  ambiguity?: { count: number; rival: SourcePath };
  /** A wikilink's label found what its target did not. */
  isSwapped?: true;
}

export type Reference = Pick<Link, 'kind' | 'target' | 'label' | 'isUrl'>;

type PageTarget = Target & SiteNames['pages'][number];

const SPECIAL_IN_URL = /[#?%]/;

/** Look-up by path: exact first, then ignoring letter case. */
class PathMap {
  readonly exact = new Map<string, Target>();
  private folded: Map<string, Target> | undefined;

  add(path: string, target: Target): void {
    if (!this.exact.has(path)) this.exact.set(path, target);
  }

  get(path: string, ignoreCase: boolean): Target | undefined {
    if (!ignoreCase) return this.exact.get(path);
    this.folded ??= new Map(
      Array.from(this.exact, ([key, target]) => [key.toLowerCase(), target] as const).reverse(),
    );
    return this.folded.get(path.toLowerCase());
  }
}

function splitAt(text: string, sign: string): [string, string] {
  const at = text.indexOf(sign);
  return at < 0 ? [text, ''] : [text.slice(0, at), text.slice(at)];
}

/** `a/b/c.md` gives `a/b/`, `a/` and the empty root. */
function prefixesOf(file: SourcePath): string[] {
  return [...foldersAbove(file).map((folder) => `${folder}/`), ''];
}

/** The names that a wikilink may use, best first. One that gets as far as aliases is noted in `sought`. */
function nameIndexes(
  pages: PageTarget[],
  files: Target[],
  folders: Target[],
  sought: Set<string>,
): Pick<NameIndex<Target>, 'find'>[] {
  const asTyped = (name: string): string => name;
  const withoutEnding = ({ source }: Target): string[] => pathEndings(pageStem(source));
  const withEnding = ({ source }: Target): string[] => pathEndings(source);
  const handWritten = files.filter(({ source }) => isHandWrittenPage(source));
  return [
    new NameIndex<Target>(pages, withoutEnding, asTyped),
    new NameIndex(files, withEnding, asTyped),
    // Wikis tell `Set Up` from `Setup`, but not from `Set_Up`.
    new NameIndex<Target>(pages, withoutEnding, (name) => name.replaceAll('_', ' ')),
    new NameIndex([...pages, ...handWritten], withoutEnding, looseName),
    { find: (name) => void sought.add(looseName(name)) },
    new NameIndex(pages, (page) => page.aliases ?? [], looseName),
    new NameIndex(files, withEnding, looseName),
    new NameIndex(folders, withEnding, looseName),
    new NameIndex(pages, (page) => (page.title ? [page.title] : []), looseName),
  ];
}

export class LinkResolver {
  /** Loosely, each name that was asked for and is no file's. No other alias or title matters to a link. */
  readonly soughtNames = new Set<string>();
  /** By source path and by output path. */
  private readonly byPath = new PathMap();
  /** Pages, by source path without the extension. */
  private readonly byStem = new PathMap();
  private readonly byFolder = new PathMap();
  private readonly byName: Pick<NameIndex<Target>, 'find'>[];
  private readonly byAddress = new Map<string, Target>();
  private readonly rules: LinkRules;
  /** The last file that links were resolved from. Its folders are kept, since its next link needs them too. */
  private lastOrigin = { file: '', folders: [''] };

  constructor(names: SiteNames) {
    this.rules = names.rules ?? {};
    const files = names.files.map((source): Target => ({ kind: 'file', source, output: source }));
    const pages = names.pages.map(({ source, title, aliases, addresses }): PageTarget => {
      return {
        kind: 'page',
        source,
        output: pageOutput(source),
        plainly: undefined,
        title,
        aliases,
        addresses,
      };
    });
    const folders = names.folders.map((source): Target => ({
      kind: 'folder',
      source,
      output: folderOutput(source),
    }));
    for (const file of files) this.byPath.add(file.source, file);
    const winners = this.addPages(pages);
    this.addAddresses(winners);
    this.addFolders(folders, winners, new Set(names.unindexed));
    for (const output of names.generated)
      this.byPath.add(output, { kind: 'generated', source: output, output });

    this.byName = nameIndexes(winners, files, folders, this.soughtNames);
  }

  /** Returns one page for each output path. */
  private addPages(pages: PageTarget[]): PageTarget[] {
    const winners = new Map<OutputPath, PageTarget>();
    for (const page of pages) {
      const rival = winners.get(page.output);
      if (!rival || formatRank(page.source) < formatRank(rival.source)) winners.set(page.output, page);
    }
    for (const page of pages) {
      const target = this.byPath.exact.get(page.output) ?? winners.get(page.output) ?? page;
      this.byPath.add(page.source, target);
      this.byPath.add(page.output, target);
      this.byStem.add(pageStem(page.source), target);
    }
    return [...winners.values()];
  }

  private addAddresses(pages: PageTarget[]): void {
    for (const page of pages) {
      for (const { address } of page.addresses ?? []) {
        const path = addressPath(address, page.source);
        const key = path === undefined ? undefined : addressKey(path);
        if (key !== undefined && !this.byAddress.has(key)) this.byAddress.set(key, page);
      }
    }
  }

  /** The page that has the root's address, or else the one that the folder's tool names. */
  private frontPage(pages: PageTarget[]): Target | undefined {
    const name = this.rules.frontPage && looseName(this.rules.frontPage);
    const isNamed = ({ source }: PageTarget): boolean => looseName(pageStem(nameOf(source))) === name;
    const isTitled = ({ title }: PageTarget): boolean => looseName(title ?? '') === name;
    return this.byAddress.get('') ?? (name ? (pages.find(isNamed) ?? pages.find(isTitled)) : undefined);
  }

  private addFolders(folders: Target[], pages: PageTarget[], unindexed: Set<SourcePath>): void {
    const homes = new Map<SourcePath, Target>();
    for (const page of pages) {
      const rank = folderPageRank(page.source);
      if (rank === Infinity) continue;
      const rival = homes.get(folderOf(page.source));
      if (!rival || rank < folderPageRank(rival.source)) homes.set(folderOf(page.source), page);
    }
    const frontPage = this.frontPage(pages);
    if (frontPage) homes.set('', frontPage);
    for (const folder of folders) {
      const home = homes.get(folder.source);
      const target =
        this.byPath.exact.get(folder.output) ?? (home && this.byPath.exact.get(home.source)) ?? folder;
      if (target === folder && unindexed.has(folder.source)) continue;
      this.byFolder.add(folder.source, target);
      this.byPath.add(folder.output, target);
    }
  }

  /** The page or hand-written file that stands for a folder, or else the folder itself. */
  folderTarget(folder: SourcePath): Target | undefined {
    return this.byFolder.exact.get(folder);
  }

  /** `from` is the file that holds the link. Not for tags or external URLs. */
  resolve(link: Reference, from: SourcePath): Resolution {
    if (link.kind === 'wiki-file') return this.resolveWikiFile(link.target.normalize('NFC'), from);
    const isByName = link.kind === 'wikilink' || (link.kind === 'embed' && !link.isUrl);
    if (!isByName) return this.resolveUrl(link.target, from);
    const found = this.resolveName(link.target.normalize('NFC'), from);
    // Some wikis have the label first.
    if (found.target || link.kind !== 'wikilink' || !link.label || link.label.startsWith('#')) return found;
    const byLabel = this.resolveName(link.label.normalize('NFC'), from);
    return byLabel.target ? { ...byLabel, isSwapped: true } : found;
  }

  /** What a path from the site's root reaches. A final slash asks for the folder. */
  findPath(path: string, wantsFolder = false): Target | undefined {
    for (const ignoreCase of [false, true]) {
      const file = wantsFolder
        ? undefined
        : (this.byPath.get(path, ignoreCase) ?? this.byStem.get(path, ignoreCase));
      const found =
        file ??
        (wantsFolder ? undefined : this.byPath.get(`${path}.html`, ignoreCase)) ??
        this.byFolder.get(path, ignoreCase) ??
        this.byPath.get(joinPath(path, 'index.html'), ignoreCase);
      if (found) return found;
    }
    return undefined;
  }

  private findFrom(folder: SourcePath, path: string): Target | undefined {
    const wanted = followPath(folder, path);
    return wanted === undefined ? undefined : this.findPath(wanted, /(?:^|\/)\.{0,2}$/.test(path));
  }

  /** For a path that starts, or climbs to and comes back from, a folder above the source. */
  private findByRootPath(folder: SourcePath, path: string): Target | undefined {
    for (const root of this.rules.rootPaths ?? []) {
      const whole = followPath(path.startsWith('../') ? joinPath(root, folder) : '', path);
      const isInside = whole?.toLowerCase().startsWith(`${root.toLowerCase()}/`);
      if (!whole || !isInside) continue;
      const inside = whole.slice(root.length + 1);
      const target = this.findPath(inside) ?? this.byAddress.get(addressKey(inside));
      if (target) return target;
    }
    return undefined;
  }

  /** By the addresses that the pages had on the site of another tool. */
  private findAsServed(from: SourcePath, path: string): Target | undefined {
    const bases = [folderOf(from), ...(this.rules.pagesAreFolders ? [withoutExtension(from)] : [])];
    for (const wanted of bases.flatMap((base) => followPath(base, path) ?? [])) {
      const page = this.rules.pagesAreFolders ? this.findPath(wanted) : undefined;
      const target = page ?? this.byAddress.get(addressKey(wanted));
      if (target) return target;
    }
    return undefined;
  }

  /** Follows only the steps at the start of a URL. One with more steps, or too many, then names no file. */
  private climb(from: SourcePath, url: string): string {
    if (from !== this.lastOrigin.file) this.lastOrigin = { file: from, folders: prefixesOf(from) };
    const { folders } = this.lastOrigin;
    if (url.startsWith('/')) return url.slice(1);
    let start = url.startsWith('./') ? 2 : 0;
    let steps = 0;
    for (; steps + 1 < folders.length && url.startsWith('../', start); steps++) start += 3;
    return folders[steps] + url.slice(start);
  }

  private resolveUrl(url: string, from: SourcePath): Resolution {
    // Nearly every link names a file exactly, and there are ten of them to a page.
    const exact = this.byPath.exact.get(this.climb(from, url));
    if (exact && !SPECIAL_IN_URL.test(url))
      return (exact.plainly ??= { target: exact, query: '', fragment: '' });

    const [address, hash] = splitAt(url, '#');
    const [typed, query] = splitAt(address, '?');
    const fragment = decodeUrlPart(hash.slice(1));
    if (typed === '') return { target: this.byPath.exact.get(from), query, fragment };

    const folder = folderOf(from);
    const path = decodeUrlPart(typed).normalize('NFC');
    const target =
      this.findFrom(folder, path) ??
      this.findFrom(folder, typed.normalize('NFC')) ??
      this.findFrom(folder, path.replaceAll('\\', '/')) ??
      this.findByRootPath(folder, path) ??
      this.findAsServed(from, path);
    if (target) return { target, query, fragment };
    const named = this.rules.byName ? this.resolveName(path, from) : undefined;
    return named?.target
      ? { ...named, query, fragment }
      : { wanted: followPath(folder, path), query, fragment };
  }

  /** Beside the page, then in its img folder, then anywhere by name. */
  private resolveWikiFile(name: string, from: SourcePath): Resolution {
    const folder = folderOf(from);
    const target = this.findFrom(folder, name) ?? this.findFrom(folder, `img/${name}`);
    const found = target ? { target, query: '', fragment: '' } : this.resolveName(name, from);
    return found.target
      ? found
      : { ...found, wanted: followPath(folder, name.includes('/') ? name : `img/${name}`) };
  }

  private resolveName(text: string, from: SourcePath): Resolution {
    if (text.startsWith('#'))
      return { target: this.byPath.exact.get(from), query: '', fragment: text.slice(1) };
    // The sign may belong to the name, as in [[F# minor]] or [[C##Syntax]], so longer names go first.
    const ends = [
      text.length,
      ...Array.from(text.matchAll(/#/g), ({ index }) => index)
        .slice(0, 3)
        .reverse(),
    ];
    for (const end of ends) {
      const match = this.findName(text.slice(0, end).trim(), folderOf(from));
      if (!match) continue;
      const { item, count, rival } = match;
      const target =
        item.kind === 'folder' ? this.folderTarget(item.source) : this.byPath.exact.get(item.source);
      const ambiguity = rival && { count, rival: rival.source };
      return { target, query: '', fragment: text.slice(end + 1).trim(), ambiguity };
    }
    return { query: '', fragment: '' };
  }

  private findName(name: string, folder: SourcePath): NameMatch<Target> | undefined {
    if (name.includes('/')) {
      const isAnchored = /^\.{0,2}\//.test(name);
      const item =
        this.findFrom(isAnchored ? folder : '', name) ??
        this.findFrom(folder, name) ??
        this.findByRootPath(folder, name);
      if (item) return { item, count: 1 };
      if (isAnchored) return undefined;
    }
    const isOutputName = extensionOf(name) === '.html' || PAGE_FORMATS.has(extensionOf(name));
    for (const candidate of isOutputName ? [name, withoutExtension(name)] : [name]) {
      for (const index of this.byName) {
        const match = index.find(candidate, folder);
        if (match) return match;
      }
    }
    return undefined;
  }
}
