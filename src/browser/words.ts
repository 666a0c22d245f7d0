// The words of the page's language, for scripts.
import type { WordKey } from '../languages/english.js';
import type { Values } from '../languages/wording.js';
import { ENGLISH_WORDS, word as wordIn } from '../languages/words.js';

export function word(key: WordKey, values?: Values): string {
  return wordIn(ENGLISH_WORDS, key, values);
}

export function pageLanguage(): string {
  return document.documentElement.lang || 'en';
}
