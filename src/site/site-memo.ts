// What must be kept of a linked site to bring it back without reading its pages.
import { isDeepStrictEqual } from 'node:util';
import type { Problem } from '../problems/problems.js';
import type { SourceTree } from '../source/scan.js';
import { arrangeSite, type LinkOptions } from './arrange-site.js';
import { ensureLinked } from './ensure-linked.js';
import type { Page, Site, Text } from './graph.js';
import type { ParsedPages } from '../page/parsed-page.js';
import type { CopiedPath, OutputPath } from '../names/paths.js';
import { ResolverMemory } from './resolver-memory.js';

/** What linking all texts found. The rest of a site comes from the pages' heads. */
export interface SiteMemo {
  /** Each page's backlinks, embedders and citers in turn: how many, and then their places in `textsOf`. */
  inbound: number[];
  /** Each page's `key`, or 0. */
  keys: number[];
  soughtNames: string[];
  tags: [title: string, output: OutputPath][];
  publishedFiles: CopiedPath[];
  problems: Problem[];
}

function textsOf(site: Site): Text[] {
  return [...site.pages, ...site.furniture];
}

function tagsOf(site: Site): SiteMemo['tags'] {
  return site.tags.map(({ title, output }) => [title, output]);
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
  return {
    inbound,
    keys: site.pages.map((page) => page.key ?? 0),
    soughtNames: [...site.resolver.soughtNames],
    tags: tagsOf(site),
    publishedFiles: site.assets.map(({ output }) => output),
    problems: site.problems,
  };
}

/**
 * `tree` and `options` must be what the site was linked from, and `parsed` too, but for edits that keep
 * its links. Undefined if they have changed its tags.
 */
export function restoreSite(
  tree: SourceTree,
  parsed: ParsedPages,
  options: LinkOptions,
  { inbound, keys, soughtNames, tags, publishedFiles, problems }: SiteMemo,
): Site | undefined {
  const { site, admission, folderTree } = arrangeSite(tree, parsed, options, new ResolverMemory());
  if (!isDeepStrictEqual(tagsOf(site), tags)) return undefined;

  const texts = textsOf(site);
  let at = 0;
  const read = (list: Text[]): void => {
    for (let count = inbound[at++] as number; count > 0; count--)
      list.push(texts[inbound[at++] as number] as Page);
  };
  site.pages.forEach((page, place) => {
    page.key = keys[place] || undefined;
    read(page.backlinks);
    read(page.embedders);
    read(page.citers);
  });

  for (const name of soughtNames) site.resolver.soughtNames.add(name);
  site.isRestored = true;
  site.problems = problems;
  site.assets = publishedFiles.flatMap((path) => admission.assets.get(path) ?? []);
  folderTree.addFiles(site.assets);
  for (const text of site.furniture) ensureLinked(site, text);
  return site;
}
