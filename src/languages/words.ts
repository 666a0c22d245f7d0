import { ENGLISH, type WordKey, type WordTable } from './english.js';
import { fillWording, type Values } from './wording.js';

/** The theme's words in one language. Plain data, so it can be part of a view or go to a worker. */
export interface Words {
  lang: string;
  table: WordTable;
}

export const ENGLISH_WORDS: Words = { lang: 'en', table: ENGLISH };

/** Plain text, which the caller must escape: config.json may have put anything there. */
export function word({ lang, table }: Words, key: WordKey, values?: Values): string {
  return fillWording(table[key], lang, values);
}
