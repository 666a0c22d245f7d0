// The words of the page's language, which a script early in its head has set.
import type { WordKey } from '../languages/english.js';
import { fillWording, type Values } from '../languages/wording.js';
import type { Words } from '../languages/words.js';

function pageWords(): Words | undefined {
  return (globalThis as { ursaWords?: Words }).ursaWords;
}

/** A tag that Intl accepts. */
export function pageLanguage(): string {
  return pageWords()?.lang ?? 'en';
}

export function word(key: WordKey, values?: Values): string {
  return fillWording(pageWords()?.table[key] ?? key, pageLanguage(), values);
}
