// The site's files as queries see them, and which of them a page's readers may know of.
import { compareText } from '../algorithms/compare-text.js';
import { memoize } from '../algorithms/memoize.js';
import { isCanvasOrBase, pageFormat } from '../names/file-kinds.js';
import { folderOf, type CopiedPath, type SourcePath } from '../names/paths.js';
import { emptyFacts, type Facts } from '../page/parsed-page.js';
import { isShown, opensFor } from '../privacy/fate.js';
import type { FolderFate } from '../privacy/policy.js';
import type { FileRecord } from '../query/library.js';
import type { Destination } from '../resolve/destination.js';
import { isPage, type Site, type Text } from '../site/graph.js';

function sourceOf(destination: Destination | undefined): SourcePath | undefined {
  if (destination?.kind !== 'found') return undefined;
  const copied: CopiedPath = destination.output;
  return destination.page ?? copied;
}

function recordOf(source: SourcePath, title: string, facts: Facts, destinations: Destination[]): FileRecord {
  const { properties, settings, tags, inlineTags, fields = [], listItems = [] } = facts;
  const links: FileRecord['links'] = () => {
    return facts.links.flatMap(({ kind, target }, at) => {
      const destination = destinations[at];
      const isConcealed = destination?.kind === 'missing' && destination.isConcealed;
      if (kind === 'tag' || target.startsWith('#') || isConcealed) return [];
      return {
        typed: target,
        source: sourceOf(destination),
        isEmbed: kind !== 'link' && kind !== 'wikilink',
      };
    });
  };
  const allTags = [...new Set([...tags, ...inlineTags])];
  return {
    source,
    title,
    isNote: false,
    properties,
    fields,
    listItems,
    tags: allTags,
    aliases: settings.aliases,
    links,
  };
}

export class QueryRecords {
  readonly of = memoize((text: Text): FileRecord => {
    const record = recordOf(text.path, isPage(text) ? text.title : '', text.ownFacts, text.destinations);
    const isNote = this.isVault ? pageFormat(text.path) === 'markdown' : !isCanvasOrBase(text.path);
    return { ...record, isNote, isUnlisted: !isPage(text) || !text.listed };
  });

  constructor(
    private readonly site: Site,
    private readonly folderFate: (path: SourcePath) => FolderFate,
    private readonly isVault: boolean,
  ) {}

  /** What everyone who has one of `passwords` may be led to. Hidden pages are never among it. */
  visibleWith(passwords: string[] | undefined): FileRecord[] {
    const { pages, snippets } = this.site;
    const [shown, kept]: [Text[], Text[]] = [[], [...snippets]];
    for (const page of pages)
      (page.listed && (isShown(page.fate) || opensFor(page.fate.passwords, passwords)) ? shown : kept).push(
        page,
      );

    // The name of a picture can give away the page that it is for.
    const usedBy = (texts: Text[]): Set<unknown> =>
      new Set(texts.flatMap(({ destinations }) => destinations.map(sourceOf)));
    const keptBack = usedBy(kept);
    if (keptBack.size > 0) for (const source of usedBy(shown)) keptBack.delete(source);
    const isOpenFolder = (path: SourcePath): boolean => {
      const fate = this.folderFate(path);
      return fate.isListed && opensFor(fate.passwords, passwords);
    };
    const assets = this.site.assets.filter(({ path }) => !keptBack.has(path) && isOpenFolder(folderOf(path)));

    const records = [
      ...shown.map(this.of),
      ...assets.map(({ path, title }) => recordOf(path, title, emptyFacts(), [])),
    ];
    return records.sort((a, b) => compareText(a.source, b.source));
  }
}
