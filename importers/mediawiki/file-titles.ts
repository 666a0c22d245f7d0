// The title of a page that is kept in a file. Exporters write `Talk:Foo` as `Talk%3AFoo` or `Talk_Foo`,
// since many disks allow no colon, but `User_guide` and `Special_Attacks` are ordinary pages.
import { mediaKind } from '../../src/names/file-kinds.js';
import { decodeUrlPart, withoutExtension } from '../../src/names/paths.js';
import { friendlyName } from '../../src/names/friendly-names.js';
import { repairMojibake } from '../../src/encoding/mojibake.js';
import { Namespace, normalizeSpaces, type Wiki } from '../../src/wikitext/wiki/wiki.js';

export interface FileTitle {
  folders: string[];
  /** With a colon after its namespace. */
  name: string;
}

const PREFIX = /^((?:(?:user|template|category|file|image|help|mediawiki)[ -]talk)|[a-z]+)[ /-]+(.+)$/i;
const MENTION = /\[\[:?([^[\]|#\n]{1,255})|\{\{([^{}|#<\n]{1,255})/g;
/** No ordinary title starts so. */
const TELLING_PREFIX = /^(?:\w+[ -]talk)$/i;
/** One proven name settles how a folder spells these. The others are common first words. */
const SETTLED_BY_ONE: ReadonlySet<number> = new Set([Namespace.talk, Namespace.template, Namespace.category]);

export function readable(segment: string): string {
  // Windows tools put look-alikes in place of the colon.
  return normalizeSpaces(repairMojibake(decodeUrlPart(segment)).replace(/[\uf03a\ua789]/g, ':'));
}

export class FileTitles {
  private readonly wiki: Wiki;
  /** The friendly names of what pages link to or call, and of the talk pages that could exist. */
  private readonly mentioned = new Set<string>();
  private readonly definitions = new Set<string>();

  private readonly staysInFolder: (path: string) => boolean;

  /** A page in `Help/` leaves that folder to become `Help:Page`, which one in a locked folder must not. */
  constructor(wiki: Wiki, staysInFolder: (path: string) => boolean) {
    this.wiki = wiki;
    this.staysInFolder = staysInFolder;
  }

  learn(path: string, text: string, isDefinition: boolean): void {
    if (isDefinition) this.definitions.add(path);
    this.mentioned.add(friendlyName(`talk ${readable(withoutExtension(path))}`));
    for (const [, link, call] of text.matchAll(MENTION)) {
      const target = link ?? (call?.includes(':') ? call : `template:${call}`);
      if (target.includes(':')) this.mentioned.add(friendlyName(target));
    }
  }

  /** By path. Call after `learn` has seen every page. */
  titles(paths: string[]): Map<string, FileTitle> {
    const guesses = new Map(paths.map((path) => [path, this.guess(path)]));
    const settled = new Set(
      [...guesses.values()].filter((guess) => guess?.isProven).map((guess) => guess?.key),
    );
    return new Map(
      paths.map((path) => {
        const guess = guesses.get(path);
        const followsRule =
          guess && SETTLED_BY_ONE.has(guess.key) && settled.has(guess.key) && !/^\p{Ll}/u.test(guess.rest);
        if (guess?.isProven || followsRule)
          return [path, { folders: guess.folders, name: `${guess.prefix}:${guess.rest}` }];
        const segments = withoutExtension(path).split('/').map(readable);
        return [path, { name: segments.pop() ?? '', folders: segments }];
      }),
    );
  }

  private guess(
    path: string,
  ): { folders: string[]; prefix: string; rest: string; key: number; isProven: boolean } | undefined {
    const segments = withoutExtension(path).split('/').map(readable);
    const inNamespaceFolder =
      segments.length > 1 &&
      !this.staysInFolder(path) &&
      this.wiki.namespaceKey(segments[0] ?? '') !== undefined;
    const folders = inNamespaceFolder ? [] : segments.slice(0, -1);
    const name = segments.slice(folders.length).join('/');
    const [, written = '', rest = ''] = PREFIX.exec(name) ?? [];
    const prefix = written.replace('-', ' ');
    const key = this.wiki.namespaceKey(prefix);
    if (key === undefined || name.includes(':')) return undefined;
    const isProven =
      this.mentioned.has(friendlyName(name)) ||
      this.mentioned.has(friendlyName(`${prefix} ${[...folders, rest].join(' ')}`)) ||
      (TELLING_PREFIX.test(prefix) && !/^\p{Ll}/u.test(rest)) ||
      (key === Namespace.file && mediaKind(rest) !== undefined) ||
      (key === Namespace.template && this.definitions.has(path));
    return { folders, prefix, rest, key, isProven };
  }
}
