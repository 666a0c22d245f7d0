// Chooses the theme's words for a page.
import { shared } from '../algorithms/digest.js';
import { memoize } from '../algorithms/memoize.js';
import { ENGLISH, type Translation, type WordKey, type WordTable } from './english.js';
import { codesOf, plainTag } from './language-tags.js';
import { TRANSLATIONS } from './translations.js';
import { fillWording, type Values } from './wording.js';

/** The theme's words in one language. Plain data, so it can be part of a view or go to a worker. */
export interface Words {
  /** A tag that Intl accepts. */
  lang: string;
  table: WordTable;
}

/** What config.json says for the pages of a folder. */
export interface LanguageSettings {
  lang: string;
  /** The user's own words, by language code. */
  ownWords: Record<string, Translation>;
}

export const ENGLISH_WORDS: Words = shared({ lang: 'en', table: ENGLISH });

/** Plain text, which the caller must escape: config.json may have put anything there. */
export function word({ lang, table }: Words, key: WordKey, values?: Values): string {
  return fillWording(table[key], lang, values);
}

function hasWords(lang: string, ownWords: LanguageSettings['ownWords']): boolean {
  return codesOf(lang).some((code) => code in TRANSLATIONS || code in ownWords);
}

function createWords(lang: string, { ownWords }: LanguageSettings): Words {
  const codes = codesOf(lang);
  const layers = [...codes.map((code) => TRANSLATIONS[code]), ...codes.map((code) => ownWords[code])];
  return shared({ lang, table: Object.assign({}, ENGLISH, ...layers) as WordTable });
}

type WordChooser = (pageLang: string | undefined) => Words;

function chooserFor(settings: LanguageSettings): WordChooser {
  const wordsIn = memoize((lang: string) => createWords(lang, settings));
  return memoize((pageLang) => {
    const own = pageLang && plainTag(pageLang);
    return wordsIn(own && hasWords(own, settings.ownWords) ? own : (plainTag(settings.lang) ?? 'en'));
  });
}

const choosers = new WeakMap<LanguageSettings, WordChooser>();

/** A page in a language that has no words keeps those of its folder. */
export function wordsFor(settings: LanguageSettings, pageLang?: string): Words {
  let choose = choosers.get(settings);
  if (!choose) choosers.set(settings, (choose = chooserFor(settings)));
  return choose(pageLang);
}
