// All that queries can see. Whoever makes it hands over only the files that the reader may know of.
import { memoize, once } from '../algorithms/memoize.js';
import { isExternal, joinPath, type SourcePath } from '../names/paths.js';
import type { InlineField, ListItem } from '../page/query-facts.js';
import { isMapping, type Properties } from '../settings/properties.js';
import type { Moment } from './dates.js';
import { Fields, LinkValue, type Value } from './values.js';

export interface FileRecord {
  source: SourcePath;
  title: string;
  /** Dataview sees only notes. A base also sees pictures, canvases and the like. */
  isNote: boolean;
  /** A query's own page may be hidden, and so not in the library. It can still see itself. */
  isUnlisted?: boolean;
  properties: Properties;
  fields: InlineField[];
  listItems: ListItem[];
  tags: string[];
  aliases: string[];
  /** `source` is set where the link reaches a file. */
  links: () => { typed: string; source?: SourcePath; isEmbed: boolean }[];
}

export interface FileStatus {
  size: number;
  created: Moment;
  modified: Moment;
}

/** What can change while every page's facts stay equal. */
export interface Circumstances {
  today: () => Moment;
  statusOf: (source: SourcePath) => FileStatus;
}

export interface LibraryOptions extends Circumstances {
  /** The file that a wikilink's name reaches. */
  find: (name: string, from: SourcePath) => SourcePath | undefined;
  /** The path of the source folder within its vault, from whose root queries name folders. */
  vaultFolder: string;
  /** What else a path may start with to mean the source folder. */
  rootPaths: string[];
  isVault: boolean;
  /** The pages' facts hold all list items, and not only tasks. */
  hasListItems: boolean;
  locale: string;
}

const WIKILINK = /^(!?)\[\[([^[\]\n]*)\]\]$/;
/** Our YAML keeps 4.50 as text, so that it prints as typed. A query must be able to add it up. */
const DECIMAL = /^-?(?:0|[1-9]\d{0,14})\.\d+$/;

function addTo<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (!list) lists.set(key, [item]);
  else if (list.at(-1) !== item) list.push(item);
}

export function withoutInlineComments(text: string): string {
  return text.replace(/%%[^]*?(?:%%|$)/g, '');
}

/** `a/b/c` is also tagged `a` and `a/b`. */
export function tagAndParents(tag: string): string[] {
  return tag.split('/').map((_, at, parts) => parts.slice(0, at + 1).join('/'));
}

export class Library {
  private readonly bySource: Map<SourcePath, FileRecord>;

  /** What a path that a query names may mean: from the vault's root, or from the source folder. */
  readonly meaningsOfPath = memoize((typed: string): string[] => {
    const path = typed.normalize('NFC').replace(/^\/|\/$/g, '');
    const roots = this.options.rootPaths.filter((root) => `${path}/`.startsWith(`${root}/`));
    const inSource = [path, ...roots.map((root) => path.slice(root.length + 1))];
    return [path, ...inSource.map((inner) => (inner === '' ? this.options.vaultFolder : this.pathOf(inner)))];
  });

  /** Each target once. */
  readonly linksFrom = memoize((file: FileRecord): LinkValue[] => {
    const links = file.links().map(({ typed, source }) => this.linkFound(typed, source, file));
    return [...new Map(links.map((link) => [link.path, link])).values()];
  });

  private readonly linkers = memoize((path: string) => new Set(this.byLinkedPath().get(path)));

  private readonly byTag = once(() => {
    const lists = new Map<string, FileRecord[]>();
    for (const file of this.files) {
      for (const tag of file.tags.flatMap(tagAndParents)) addTo(lists, tag.toLowerCase(), file);
    }
    return lists;
  });

  private readonly byLinkedPath = once(() => {
    const lists = new Map<string, FileRecord[]>();
    for (const file of this.files) for (const { path } of this.linksFrom(file)) addTo(lists, path, file);
    return lists;
  });

  constructor(
    /** In the order of their paths. */
    readonly files: FileRecord[],
    readonly options: LibraryOptions,
  ) {
    this.bySource = new Map(files.map((file) => [file.source, file]));
  }

  fileAt(source: SourcePath | undefined): FileRecord | undefined {
    return source === undefined ? undefined : this.bySource.get(source);
  }

  pathOf(source: SourcePath): string {
    return joinPath(this.options.vaultFolder, source);
  }

  linkTo({ source }: FileRecord): LinkValue {
    return new LinkValue(source, this.pathOf(source));
  }

  tagged(tag: string): FileRecord[] {
    return this.byTag().get(tag.toLowerCase()) ?? [];
  }

  linkingTo({ path }: LinkValue): FileRecord[] {
    return this.byLinkedPath().get(path) ?? [];
  }

  hasLink(file: FileRecord, { path }: LinkValue): boolean {
    return file.isUnlisted
      ? this.linksFrom(file).some((link) => link.path === path)
      : this.linkers(path).has(file);
  }

  /** A file that the reader may not see is like one that does not exist: only what was typed is known. */
  linkFound(typed: string, source: SourcePath | undefined, from: FileRecord): LinkValue {
    const file = source === from.source ? from : this.fileAt(source);
    return file ? this.linkTo(file) : new LinkValue(undefined, typed.split('#', 1)[0]?.trim() ?? '');
  }

  /** From `Page#Heading|label`, with or without its brackets. */
  readLink(typed: string, from: FileRecord): LinkValue {
    const [, bang, inside = typed] = WIKILINK.exec(typed) ?? [];
    if (isExternal(inside) && inside.includes('//')) return new LinkValue(undefined, inside);
    const [target = '', ...labels] = inside.split(/\\?\|/);
    const [name = '', ...headings] = target.split('#').map((part) => part.trim());
    const found = name === '' ? from.source : this.options.find(name, from.source);
    const { source, path } = this.linkFound(name, found, from);
    const look = { label: labels.join('|').trim() || undefined, subpath: headings.join('#') || undefined };
    return new LinkValue(source, path, { ...look, isEmbed: bang === '!' });
  }

  /** A property's value. `readText` finds the dates and the like among its texts. */
  readProperty(value: unknown, from: FileRecord, readText: (text: string) => Value): Value {
    const read = (inner: unknown): Value => this.readProperty(inner, from, readText);
    if (Array.isArray(value)) return value.map(read);
    if (isMapping(value))
      return new Fields(new Map(Object.entries(value).map(([key, inner]) => [key, read(inner)])));
    if (typeof value === 'number' || typeof value === 'boolean') return value;
    if (typeof value !== 'string') return null;
    if (value.includes('%%')) return withoutInlineComments(value);
    if (WIKILINK.test(value)) return this.readLink(value, from);
    if (DECIMAL.test(value)) return Number(value);
    return readText(value) ?? value;
  }
}
