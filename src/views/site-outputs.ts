// Lists every file of the site but the search index. Where two want one path, the earlier wins.
import { shared } from '../algorithms/digest.js';
import { escapeHtml } from '../html/escape.js';
import { word, type Words } from '../languages/words.js';
import { SECRET_PAGE_PATH } from '../lock/vault.js';
import { isShown } from '../privacy/fate.js';
import { LOCK_FALLBACK_SCRIPT, LOCK_SCRIPT } from '../lock/widget.js';
import { NOT_FOUND_PATH } from '../names/output-paths.js';
import { rootUrl, type OutputPath, type SourcePath } from '../names/paths.js';
import { TAG_LIST_PATH } from '../names/tag-names.js';
import { browserFileOutput, textOutput, type Output } from '../output/output.js';
import { publishedFile } from '../pictures/published-file.js';
import { filesOfFeature } from '../render/feature-scripts.js';
import { ROOT_MARKER, ROOT_MARKER_PATH } from '../render/html-head.js';
import { menuItemsHtml } from '../render/menu/html.js';
import type { Answers, RenderTools, TextView } from '../render/tools.js';
import { linkedWordHtml } from '../render/words-html.js';
import { isPage, type Site, type Text } from '../site/graph.js';
import { HtmlPages, type ViewSettings } from './html-pages.js';
import { languageOutputs, wordsOf } from './languages.js';
import { menuOutputs } from './menu/files.js';
import { Menu } from './menu/menu.js';
import { allContents, canListItself, CONTENTS_PATH } from './menu/static-menus.js';
import { aidOutputs } from './reader-aids.js';
import { RECENT_PATH, recentChangesHtml } from './recent-changes.js';
import { searchOutputs } from './search-page.js';

export interface PlanSettings extends ViewSettings {
  json: boolean;
}

const THEME_SCRIPT: OutputPath = 'public/theme.js';

function notFoundHtml({ root }: Site, words: Words): string {
  const wayHome = root.output
    ? ` ${linkedWordHtml(words, 'tryFrontPage', root.output, word(words, 'frontPage'))}`
    : '';
  return `<p>${escapeHtml(word(words, 'notFoundText'))}${wayHome}</p>\n`;
}

function secretPageHtml(words: Words): string {
  return `<div class="ursa-secret-page"><noscript><p>${escapeHtml(word(words, 'unlockNeedsScript'))}</p></noscript></div>\n`;
}

function contentsPageHtml(menu: Menu): string {
  const from = { root: rootUrl(CONTENTS_PATH), current: [] };
  return `<ul>\n${menuItemsHtml(allContents(menu.site.root, menu), from)}</ul>\n`;
}

function textsOf({ pages, snippets, furniture }: Site): Text[] {
  return [...pages, ...snippets, ...furniture];
}

export function* scriptOutputs(
  site: Site,
  { hasKeys, search }: Pick<ViewSettings, 'hasKeys' | 'search'>,
): Iterable<Output> {
  yield browserFileOutput(THEME_SCRIPT, 'theme.js');
  if (site.pages.some(({ fate }) => fate.kind === 'locked')) yield browserFileOutput(LOCK_SCRIPT, 'lock.js');
  if (hasKeys) {
    yield browserFileOutput(LOCK_FALLBACK_SCRIPT, 'lock-fallback.js');
    for (const file of filesOfFeature('secrets')) yield browserFileOutput(`public/${file}`, file);
  }
  yield* languageOutputs(site, search);
  const features = new Set(textsOf(site).flatMap(({ facts }) => facts.needs));
  for (const file of [...features].flatMap(filesOfFeature)) yield browserFileOutput(`public/${file}`, file);
}

function* allOutputs(site: Site, settings: PlanSettings): Iterable<Output<RenderTools>> {
  const words = wordsOf(site);
  const menu = new Menu(site);
  const html = new HtmlPages(site, menu, settings);
  const { features, changeDates } = settings;
  for (const { output, file, fate } of site.assets)
    if (isShown(fate)) yield publishedFile(output, file, features.keepMetadata);
  for (const page of site.pages) yield html.page(page);
  for (const [path, file] of settings.templates.files.statics)
    yield publishedFile(path, file, features.keepMetadata);

  if (settings.search) yield* searchOutputs(site, html);
  for (const folder of site.folders) {
    const { output, home } = folder;
    const isTagList = output === TAG_LIST_PATH && site.tags.length > 0;
    if (output && !home && !isTagList) yield html.folder(folder, output);
    if (output && home?.kind === 'page' && home.output !== output) yield html.page(home, output);
  }
  for (const tag of site.tags) yield html.tag(tag);
  if (site.tags.length > 0) yield html.tagList();
  if (changeDates.size > 0)
    yield html.fixed(
      'recent',
      RECENT_PATH,
      word(words, 'recentChanges'),
      recentChangesHtml(site, changeDates),
    );
  yield html.fixed('not-found', NOT_FOUND_PATH, word(words, 'notFound'), notFoundHtml(site, words));
  yield textOutput(ROOT_MARKER_PATH, ROOT_MARKER);
  // Without it, GitHub Pages drops every file whose name starts with an underscore.
  yield { ...textOutput('.nojekyll', ''), givesWay: true };

  if (settings.hasKeys)
    yield html.fixed('secret', SECRET_PAGE_PATH, word(words, 'secretPage'), secretPageHtml(words));

  yield* scriptOutputs(site, settings);
  yield* aidOutputs(features);
  yield* menuOutputs(menu);
  if (!canListItself(site.root))
    yield html.fixed('contents', CONTENTS_PATH, word(words, 'contents'), contentsPageHtml(menu));
  if (settings.json) yield* site.pages.map((page) => html.json(page));
}

export function planOutputs(site: Site, settings: PlanSettings): Map<OutputPath, Output<RenderTools>> {
  const outputs = new Map<OutputPath, Output<RenderTools>>();
  for (const output of allOutputs(site, settings))
    if (!outputs.has(output.path)) outputs.set(output.path, output);
  return outputs;
}

export function textViews(site: Site, answers: ReadonlyMap<SourcePath, Answers>): Map<SourcePath, TextView> {
  const views = new Map<SourcePath, TextView>();
  for (const text of textsOf(site)) {
    const { path, fate, destinations } = text;
    const { passwords, audiences } = fate;
    const [output, title] = isPage(text) ? [text.output, text.title] : ['', ''];
    views.set(
      path,
      shared({ path, output, title, passwords, audiences, destinations, answers: answers.get(path) }),
    );
  }
  return views;
}
