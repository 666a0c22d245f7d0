// Most saves leave a page's head (its title, tags and settings) as it is. Every page then keeps its name and place, and only the
// edited ones, and those that lead into them, need be linked again.
import type { SourceFile } from '../source/source-file.js';
import { isPage, type Page, type Site, type Text } from './graph.js';
import { attach, detach, pagesEmbeddedIn, pagesReachedBy } from './inbound-links.js';
import { headOf, type ParsedPage } from './parsed-page.js';

export interface Edit {
  file: SourceFile;
  before: ParsedPage;
  parsed: ParsedPage;
}

function isSame(one: unknown, other: unknown): boolean {
  return JSON.stringify(one) === JSON.stringify(other);
}

export function keepsHead({ before, parsed }: Edit): boolean {
  return isSame(headOf(before), headOf(parsed));
}

function keepsPlaces({ before, parsed }: Edit): boolean {
  return isSame([before.headings, before.anchors], [parsed.headings, parsed.anchors]);
}

/** Which files are published depends on who uses them. */
function keepsFiles({ finder }: Site, page: Page, { parsed }: Edit): boolean {
  const filesOf = (text: Text): string[] => [...new Set(finder.filesUsedBy(text))].sort();
  return isSame(filesOf(page), filesOf({ ...page, parsed }));
}

/** A menu, header or footer shows on many pages, and a redirect is linked when the site is arranged. */
function standsAlone(text: Text): text is Page {
  return isPage(text) && text.parsed.settings.redirect === undefined;
}

/** A restored site's texts are linked only when they are needed. Their warnings are known already. */
export function ensureLinked({ finder }: Site, texts: Iterable<Text>): void {
  const needed = new Set(texts);
  for (const text of needed) {
    if (text.destinations.length < text.parsed.links.length) finder.linkText(text, []);
    for (const embedded of pagesEmbeddedIn(text)) needed.add(embedded);
  }
}

/** With all that embed them, however indirectly. */
function withEmbedders(pages: Page[]): Text[] {
  const all = new Set<Text>(pages);
  for (const text of all) if (isPage(text)) for (const embedder of text.embedders) all.add(embedder);
  return [...all];
}

/** Returns the pages that gain or lose a link. */
function relink(site: Site, pages: Page[], edits: ReadonlyMap<Page, Edit>): Page[] {
  ensureLinked(site, pages);
  const reachedBefore = pages.map(pagesReachedBy);
  detach(new Set(pages));
  for (const [page, { file, parsed }] of edits) Object.assign(page, { file, parsed });

  // Such a page has no problems but those of parsing it and of its links.
  const paths = new Set(pages.map((page) => page.file.path));
  site.problems = site.problems
    .filter((problem) => !paths.has(problem.file))
    .concat(pages.flatMap((page) => page.parsed.problems));
  return pages.flatMap((page, at) => {
    site.finder.linkText(page, site.problems);
    attach(page);
    const [before, now] = [reachedBefore[at] as Set<Page>, pagesReachedBy(page)];
    return [...before, ...now].filter((target) => before.has(target) !== now.has(target));
  });
}

/**
 * Takes edits that keep their heads, and returns the pages that may now look different.
 * Undefined, with the site untouched, where it must be linked anew.
 */
export function applyEdits(site: Site, edits: Edit[]): Page[] | undefined {
  const byPath = new Map(edits.map((edit) => [edit.file.path, edit]));
  const byPage = new Map<Page, Edit>();
  for (const page of site.pages) {
    const edit = byPath.get(page.file.path);
    if (edit && keepsFiles(site, page, edit)) byPage.set(page, edit);
  }
  if (byPage.size < edits.length) return undefined;

  const citers = [...byPage].flatMap(([page, edit]) => (keepsPlaces(edit) ? [] : page.citers));
  const relinked = [...new Set([...byPage.keys(), ...citers])];
  if (!relinked.every(standsAlone)) return undefined;
  const showing = withEmbedders(relinked);
  if (!showing.every(isPage)) return undefined;

  const affected = [...new Set([...showing, ...relink(site, relinked, byPage)])];
  ensureLinked(site, affected);
  return affected;
}
