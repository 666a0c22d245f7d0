// Most saves leave every page where it is, and every name leading where it did. Then only the edited
// pages, and those that lead into them, need be linked again.
import { isDeepStrictEqual } from 'node:util';
import type { SourceFile } from '../source/source-file.js';
import { isPage, type Page, type Site, type Text } from './graph.js';
import { attach, detach, pagesReachedBy } from './inbound-links.js';
import { createText } from './pages.js';
import type { ParsedPage } from '../page/parsed-page.js';

export interface Edit {
  file: SourceFile;
  before: ParsedPage;
  parsed: ParsedPage;
}

function keepsAnchors({ before, parsed }: Edit): boolean {
  return isDeepStrictEqual([before.headings, before.anchors], [parsed.headings, parsed.anchors]);
}

/** One version of a page, as a bare text: a copy of the page could find its way into the graph. */
function versionOf({ file, folder }: Page, parsed: ParsedPage): Text {
  return createText(file, parsed, folder);
}

/** Which files are published depends on who uses them. */
function keepsFiles({ finder }: Site, page: Page, { before, parsed }: Edit): boolean {
  const filesOf = (text: Text): string[] => [...new Set(finder.filesUsedBy(text))].sort();
  return isDeepStrictEqual(filesOf(versionOf(page, before)), filesOf(versionOf(page, parsed)));
}

/** A menu, header or footer shows on many pages, and a redirect is linked when the site is arranged. */
function standsAlone(text: Text): text is Page {
  return isPage(text) && text.parsed.settings.redirect === undefined;
}

/** With all that embed them, however indirectly. */
function withEmbedders(pages: Page[]): Text[] {
  const all = new Set<Text>(pages);
  for (const text of all) if (isPage(text)) for (const embedder of text.embedders) all.add(embedder);
  return [...all];
}

/** Such pages have no problems but those of parsing them and of their links. */
function relink(site: Site, pages: Page[]): void {
  const paths = new Set(pages.map((page) => page.file.path));
  site.problems = site.problems
    .filter((problem) => !paths.has(problem.file))
    .concat(pages.flatMap((page) => page.parsed.problems));
  for (const page of pages) site.finder.linkText(page, site.problems);
}

/** Brings up to date the lists of the pages that a relinked one leads to. Returns those that gain or lose it. */
function reattach({ finder }: Site, page: Page, before: ParsedPage): Page[] {
  const asItWas = versionOf(page, before);
  finder.linkText(asItWas, []);
  const [then, now] = [pagesReachedBy(asItWas), pagesReachedBy(page)];
  detach(page, then);
  attach(page);
  return [...then, ...now].filter((target) => then.has(target) !== now.has(target));
}

/**
 * The site must be arranged from the heads that the edits give. Returns the pages whose text or
 * backlinks may have changed. Undefined, with the site untouched, where it must be linked anew.
 */
export function applyEdits(site: Site, edits: Edit[]): Page[] | undefined {
  const byPath = new Map(edits.map((edit) => [edit.file.path, edit]));
  const edited: [Page, Edit][] = [];
  for (const page of site.pages) {
    const edit = byPath.get(page.file.path);
    if (edit && keepsFiles(site, page, edit)) edited.push([page, edit]);
  }
  if (edited.length < edits.length) return undefined;

  const citers = edited.flatMap(([page, edit]) => (keepsAnchors(edit) ? [] : page.citers));
  const relinked = [...new Set([...edited.map(([page]) => page), ...citers])];
  if (!relinked.every(standsAlone)) return undefined;
  const showing = withEmbedders(relinked);
  if (!showing.every(isPage)) return undefined;

  for (const [page, { file, parsed }] of edited) Object.assign(page, { file, parsed });
  for (const page of showing) page.key = undefined;
  relink(site, relinked);
  const targets = edited.flatMap(([page, { before }]) => reattach(site, page, before));
  return [...new Set([...showing, ...targets])];
}
