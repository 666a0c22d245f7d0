// Which words are forms of one another, and which are too common to decide anything.
import lunr from 'lunr';
import { fold, isPaired, wordsIn } from '../../search/words.js';
import type { SearchLanguage } from './language.js';

export const ENGLISH_GRAMMAR: SearchLanguage = {
  stem(word) {
    const plain = fold(word);
    return /^[a-z]+$/.test(plain) ? lunr.stemmer(new lunr.Token(plain, {})).toString() : plain;
  },
  // The stemmer cuts endings, and respells a few.
  startsOf(stem) {
    const start = stem.slice(0, -1);
    if (stem.endsWith('i')) return [stem, `${start}y`];
    if (stem.endsWith('e')) return [stem, `${start}i`, `${start}a`, `${start}ed`];
    return stem.endsWith('bl') ? [stem, `${start}il`] : [stem];
  },
  commonWords: `a about am an and any are as at be been but by can could did do does for from get had has have
    he her here his how i if in into is it its me much my of on or our s she should so some t than that the their
    them there these they this those to us vs was we were what when where which while who why will with would
    you your`,
};

/** A stemmer may respell the last letters that it leaves, as Dutch makes "maan" into "man". */
function likelyStarts(stem: string): string[] {
  return [stem.slice(0, Math.max(2, stem.length - 2))];
}

export class Grammar {
  private readonly commonWords: Set<string>;
  private readonly stemming: SearchLanguage;

  constructor(private readonly language: SearchLanguage) {
    this.commonWords = new Set(wordsIn(language.commonWords ?? '', true));
    // Sites in a language without a stemmer tend to have English words too.
    this.stemming = language.stem ? language : ENGLISH_GRAMMAR;
  }

  /** From a word with its accents, to a stem without. */
  stemOf(spelling: string): string {
    return fold(this.stemming.stem?.(spelling) ?? spelling);
  }

  startsOf(stem: string): string[] {
    return stem.length < 2 ? [] : (this.stemming.startsOf ?? likelyStarts)(stem);
  }

  isCommon(word: string): boolean {
    const { commonCharacters = '' } = this.language;
    if (this.commonWords.has(word)) return true;
    return isPaired(word) && Array.from(word).some((character) => commonCharacters.includes(character));
  }
}
