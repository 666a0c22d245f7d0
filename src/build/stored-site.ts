// A site as one run leaves it for the next, which takes it up without reading the pages that did not change.
import type { Problem } from '../problems/problems.js';
import type { PlanNotes } from '../render/site-outputs.js';
import type { Site } from '../site/graph.js';
import { headOf, type Heading, type Link, type PageHead, type ParsedPage } from '../page/parsed-page.js';
import type { SourcePath } from '../names/paths.js';
import { memoOf, type SiteMemo } from '../site/site-memo.js';
import type { Properties } from '../settings/properties.js';
import type { SourceFile } from '../source/source-file.js';
import { HeadedPage } from './headed-page.js';
import { LostPage } from './lost-page.js';

export interface LinkedSite {
  site: Site;
  /** All texts, drafts too, in the order of the scan. */
  parsed: Map<SourcePath, ParsedPage>;
  notes: PlanNotes;
  /** The texts' heads as JSON, where they are still as they were stored. */
  heads?: Buffer;
}

export interface StoredSite {
  notes: PlanNotes;
  memo: SiteMemo;
  salt: string;
  /** One for each text, in the order of the scan. */
  hashes: number[];
  heads: Buffer;
}

type Fetch = (path: SourcePath) => ParsedPage | undefined;

/** Only its head is in memory. The rest is fetched from the cache when it is read. */
class StoredPage extends HeadedPage implements ParsedPage {
  private fetched: ParsedPage | undefined;

  constructor(
    private readonly path: SourcePath,
    hash: number,
    head: PageHead,
    private readonly fetch: Fetch,
  ) {
    super(head, hash);
  }

  private get whole(): ParsedPage {
    this.fetched ??= this.fetch(this.path);
    if (this.fetched?.hash !== this.hash) throw new LostPage(`the cache has lost ${this.path}`);
    return this.fetched;
  }

  get properties(): Properties {
    return this.whole.properties;
  }

  get headings(): Heading[] {
    return this.whole.headings;
  }

  get anchors(): string[] {
    return this.whole.anchors;
  }

  get links(): Link[] {
    return this.whole.links;
  }

  get problems(): Problem[] {
    return this.whole.problems;
  }

  get html(): Buffer {
    return this.whole.html;
  }

  get searchData(): Buffer {
    return this.whole.searchData;
  }
}

export function storedPages(
  stored: StoredSite,
  texts: SourceFile[],
  fetch: Fetch,
): Map<SourcePath, ParsedPage> {
  const heads = JSON.parse(stored.heads.toString()) as PageHead[];
  const pages = new Map<SourcePath, ParsedPage>();
  texts.forEach(({ path }, at) => {
    pages.set(path, new StoredPage(path, stored.hashes[at] as number, heads[at] as PageHead, fetch));
  });
  return pages;
}

export function storeSite({ site, parsed, notes, heads }: LinkedSite, salt: string): StoredSite {
  const pages = [...parsed.values()];
  heads ??= Buffer.from(JSON.stringify(pages.map(headOf)));
  return { memo: memoOf(site), notes, salt, hashes: pages.map((page) => page.hash), heads };
}
