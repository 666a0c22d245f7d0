// The render stage: lists every file of the site. Where two want one path, the earlier wins.
import { LOCK_FALLBACK_SCRIPT, LOCK_SCRIPT } from '../lock/widget.js';
import { isSearchData, searchOutputs } from '../search/site-files.js';
import type { Folder, Page, Site } from '../site/graph.js';
import { NOT_FOUND_PATH } from '../names/output-paths.js';
import type { OutputPath } from '../names/paths.js';
import { feedFiles } from './feeds.js';
import { ROOT_MARKER, ROOT_MARKER_PATH } from './head.js';
import { HtmlPages, type RenderSettings } from './html-pages.js';
import { menuOutputs } from './menu/files.js';
import { canListItself, CONTENTS_PATH, contentsPageHtml } from './menu/html.js';
import { menuOf } from './menu/menu.js';
import { browserScriptOutput, copiedOutput, textOutput, type Output } from '../output/output.js';

const THEME_SCRIPT: OutputPath = 'public/theme.js';

/** What planning the whole site found out, which later steps must know. */
export interface PlanNotes {
  /** Paths that more than one output wants. */
  contested: OutputPath[];
  /** The user's own files among those of the search index. */
  searchFiles: OutputPath[];
  readsWholeSite: boolean;
}

function notFoundText({ root }: Site): string {
  const wayHome = root.output ? ` Try the <a href="${root.output}">front page</a>.` : '';
  return `<p>There is no page at this address.${wayHome}</p>\n`;
}

/** The copy of a folder's own page that stands as its index.html. */
function homeCopy({ output, home }: Folder, html: HtmlPages): Output[] {
  return output && home?.kind === 'page' && home.output !== output ? [html.page(home, output)] : [];
}

function* allOutputs(settings: RenderSettings, html: HtmlPages, withJson: boolean): Iterable<Output> {
  const { site, theme } = settings;
  for (const asset of site.assets) yield copiedOutput(asset.output, asset.file);
  for (const page of site.pages) yield html.page(page);
  for (const [path, file] of theme.statics) yield copiedOutput(path, file);

  if (settings.search) yield* searchOutputs(site, html);
  for (const folder of site.folders) {
    if (folder.output && !folder.home) yield html.folder(folder, folder.output);
    yield* homeCopy(folder, html);
  }
  for (const tag of site.tags) yield html.tag(tag);
  if (site.tags.length > 0) yield html.tagList();
  yield html.fixed('not-found', NOT_FOUND_PATH, 'Page not found', notFoundText(site));
  yield textOutput(ROOT_MARKER_PATH, ROOT_MARKER);

  yield browserScriptOutput(THEME_SCRIPT, 'theme');
  yield* menuOutputs(menuOf(site), settings.sharedKey);
  if (!canListItself(site.root)) {
    yield html.fixed('contents', CONTENTS_PATH, 'Contents', contentsPageHtml(menuOf(site)));
  }

  if (site.pages.some((page) => page.passwords)) {
    yield browserScriptOutput(LOCK_SCRIPT, 'lock');
    yield browserScriptOutput(LOCK_FALLBACK_SCRIPT, 'lock-fallback');
  }
  for (const [path, text] of feedFiles(site)) yield textOutput(path, text);
  if (withJson) yield* site.pages.map((page) => html.json(page));
}

export function planOutputs(
  settings: RenderSettings,
  withJson: boolean,
): { outputs: Map<OutputPath, Output>; notes: PlanNotes } {
  const html = new HtmlPages(settings);
  const outputs = new Map<OutputPath, Output>();
  const contested: OutputPath[] = [];
  for (const output of allOutputs(settings, html, withJson)) {
    if (outputs.has(output.path)) contested.push(output.path);
    else outputs.set(output.path, output);
  }
  const searchFiles = [...outputs.keys()].filter(isSearchData);
  return { outputs, notes: { contested, searchFiles, readsWholeSite: html.readsWholeSite } };
}

/** The files of a few pages. Undefined where only planning all of them can tell who gets a path. */
export function planPages(
  pages: Page[],
  settings: RenderSettings,
  withJson: boolean,
  notes: PlanNotes,
): Output[] | undefined {
  const html = new HtmlPages(settings);
  const outputs = pages.flatMap((page) => [
    html.page(page),
    ...(page.folder.home === page ? homeCopy(page.folder, html) : []),
    ...(withJson ? [html.json(page)] : []),
  ]);
  const contested = new Set(notes.contested);
  return outputs.some(({ path }) => contested.has(path)) ? undefined : outputs;
}
