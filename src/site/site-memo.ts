// What must be kept of a linked site to bring it back without reading its pages.
import type { Problem } from '../problems.js';
import type { SourceTree } from '../source/scan.js';
import { arrangeSite, type LinkOptions } from './arrange-site.js';
import { ensureLinked } from './edits.js';
import type { Page, Site, Text } from './graph.js';
import type { ParsedPages } from './parsed-page.js';
import type { CopiedPath } from './paths.js';
import { ResolverMemory } from './resolver-memory.js';

/** What linking all texts found. The rest of a site comes from the pages' heads. */
export interface SiteMemo {
  /** Each page's backlinks, embedders and citers in turn: how many, and then their places in `textsOf`. */
  inbound: number[];
  publishedFiles: CopiedPath[];
  problems: Problem[];
}

function textsOf(site: Site): Text[] {
  return [...site.pages, ...site.furniture];
}

export function memoOf(site: Site): SiteMemo {
  const places = new Map<Text, number>();
  for (const text of textsOf(site)) places.set(text, places.size);
  const inbound: number[] = [];
  const write = (list: Text[]): void => {
    inbound.push(list.length);
    for (const text of list) inbound.push(places.get(text) as number);
  };
  for (const page of site.pages) {
    write(page.backlinks);
    write(page.embedders);
    write(page.citers);
  }
  return { inbound, publishedFiles: site.assets.map(({ output }) => output), problems: site.problems };
}

/** `tree`, `parsed` and `options` must be what the site was linked from. Its pages are left unlinked. */
export function restoreSite(
  tree: SourceTree,
  parsed: ParsedPages,
  options: LinkOptions,
  { inbound, publishedFiles, problems }: SiteMemo,
): Site {
  const { site, admission, folderTree } = arrangeSite(tree, parsed, options, new ResolverMemory());
  const texts = textsOf(site);
  let at = 0;
  const read = (list: Text[]): void => {
    for (let count = inbound[at++] as number; count > 0; count--)
      list.push(texts[inbound[at++] as number] as Page);
  };
  for (const page of site.pages) {
    read(page.backlinks);
    read(page.embedders);
    read(page.citers);
  }

  site.problems = problems;
  site.assets = publishedFiles.flatMap((path) => admission.assets.get(path) ?? []);
  folderTree.addFiles(site.assets);
  ensureLinked(site, site.furniture);
  return site;
}
