// The theme's words in a page: as HTML, and as the script that gives them to the other scripts.
import { escapeHtml, scriptJson } from '../html/escape.js';
import type { WordKey } from '../languages/english.js';
import { word, type Words } from '../languages/words.js';
import type { OutputPath } from '../names/paths.js';

/** For hand-written pages that load the search dialog. */
export const SITE_WORDS_PATH: OutputPath = 'public/words.js';

export function wordsPath({ lang }: Words): OutputPath {
  return `public/words-${lang}.js`;
}

/** With the mark, a browser reads it as UTF-8 whatever the server says. */
export function wordsScript(words: Words): string {
  return `\uFEFFself.ursaWords = ${scriptJson(words)};\n`;
}

/** A sentence with a link in the place of its {link}. */
export function linkedWordHtml(words: Words, key: WordKey, url: string, label: string): string {
  const link = `<a href="${escapeHtml(url)}">${escapeHtml(label)}</a>`;
  return word(words, key).split('{link}').map(escapeHtml).join(link);
}
