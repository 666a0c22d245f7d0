// The language of each page, and the files that the site's languages need.
import { wordsFor, type Words } from '../languages/words.js';
import { browserFileOutput, plannedOutput, type Output } from '../output/output.js';
import { SITE_WORDS_PATH, wordsPath, wordsScript } from '../render/words-html.js';
import { languageScriptOf } from '../search/language-scripts.js';
import { languageIn } from '../settings/language-settings.js';
import { textProperty } from '../settings/properties.js';
import type { Folder, Page, Site } from '../site/graph.js';

/** A locked page keeps its own language to itself. */
function ownLang(page: Page | undefined): string | undefined {
  return page && page.fate.kind !== 'locked' ? textProperty(page.facts.properties, 'lang') : undefined;
}

export function langOf({ languages }: Site, folder: Folder, page?: Page): string {
  return ownLang(page) ?? languageIn(languages, folder.path).lang;
}

/** Without a folder, those of the site as a whole. */
export function wordsOf({ languages }: Site, folder?: Folder, page?: Page): Words {
  return wordsFor(languageIn(languages, folder?.path ?? ''), ownLang(page));
}

export function* languageOutputs(site: Site, hasSearch: boolean): Iterable<Output> {
  const ofFolders = site.folders.map((folder) => wordsOf(site, folder));
  const ofPages = site.pages.filter(ownLang).map((page) => wordsOf(site, page.folder, page));
  for (const words of new Set([...ofFolders, ...ofPages])) {
    yield plannedOutput(wordsPath(words), words, wordsScript);
    const name = hasSearch && languageScriptOf(words.lang);
    if (name) yield browserFileOutput(`public/${name}.js`, `${name}.js`);
  }
  if (hasSearch) yield plannedOutput(SITE_WORDS_PATH, wordsOf(site), wordsScript);
}
