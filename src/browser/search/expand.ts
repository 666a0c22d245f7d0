// Finds the words of the site that each token of a query stands for.
import { foldedOf, isUnspaced, SPELLING_MARK, spellingOf } from '../../search/words.js';
import type { Collection } from './collection.js';
import type { Grammar } from './grammar.js';
import type { KnownWord, KnownWords } from './index-reader.js';
import { together, type Lookup } from './lookup.js';
import type { Token } from './query.js';
import { fitsPattern, isOneTypoAway } from './spelling.js';

/** Words, as the index lists them, that count as one in the ranking. */
export interface Term {
  words: string[];
  /** How surely the reader meant them, up to 1. */
  certainty: number;
}

export interface Expansion {
  token: Token;
  terms: Term[];
  /** Too many words fit, and only the weightiest were taken. */
  isCutShort: boolean;
  /** The words that were taken for a misspelt one. */
  corrections: string[];
}

// These bound what one query loads.
const MOST_WORD_FILES = 3;
const MOST_WORD_FILES_FOR_FORMS = 8;
const MOST_WORD_FILES_FOR_INFIX = 100;
const MOST_POSTING_FILES = 2;
const MOST_COMPLETIONS = 500;
const MOST_CORRECTIONS = 3;

const SHORTEST_CORRECTED = 4;
const COMPLETION_CERTAINTY = 0.25;
const CORRECTION_CERTAINTY = 0.7;

function byWeight(words: KnownWord[]): string[] {
  words.sort((a, b) => b.weight - a.weight || a.word.length - b.word.length);
  return [...new Set(words.map(({ word }) => word))];
}

function termsOf(words: string[], certainty: number): Term[] {
  return words.length > 0 ? [{ words, certainty }] : [];
}

export class TermExpander {
  constructor(
    private readonly collection: Collection,
    private readonly grammar: Grammar,
  ) {}

  *expand(token: Token): Lookup<Expansion> {
    const { text, spelling, form } = token;
    const plain = { token, isCutShort: false, corrections: [] };
    if (form === 'quoted') return { ...plain, terms: termsOf(yield* this.spellingsOf(text), 1) };
    const isPattern = text.includes('*');
    const forms = isPattern ? [] : yield* this.formsOf(text, spelling);
    if (!isPattern && form === 'whole') return { ...plain, terms: termsOf(forms, 1) };

    const { words, areAll } = yield* this.fitting(isPattern ? text : `${text}*`);
    const wanted = [...new Set([...forms, ...byWeight(words)])];
    const taken = this.collection.affordable(wanted, MOST_POSTING_FILES).slice(0, MOST_COMPLETIONS);
    const completions = taken.filter((word) => !forms.includes(word));
    const terms = [
      ...termsOf(forms, 1),
      ...termsOf(completions, forms.length > 0 ? COMPLETION_CERTAINTY : 1),
    ];
    return { ...plain, terms, isCutShort: !areAll || forms.length + completions.length < wanted.length };
  }

  /** The second try, for a token that stands for nothing. */
  *correct(expansion: Expansion): Lookup<Expansion> {
    const { collection, grammar } = this;
    const { text, form } = expansion.token;
    const isMeant = form === 'quoted' || /[*\d]/.test(text) || isUnspaced(text) || grammar.isCommon(text);
    if (isMeant || text.length < SHORTEST_CORRECTED) return expansion;

    // One typo spares the first two letters or the last two, unless it swaps the middle of four.
    const starts = [text.slice(0, 2), text.charAt(0) + text.charAt(2) + text.charAt(1)];
    const { words } = yield* collection.wordsNear(text, starts, MOST_WORD_FILES_FOR_FORMS);
    const nearby = [...words, ...(yield* collection.wordsEndingLike(text))];
    const alike = byWeight(nearby.filter(({ folded }) => isOneTypoAway(folded, text)));
    const taken = collection.affordable(alike, MOST_POSTING_FILES).slice(0, MOST_CORRECTIONS);

    const forms = yield* together(taken.map((word) => this.formsOf(foldedOf(word), spellingOf(word))));
    const terms = termsOf([...new Set(forms.flat())], CORRECTION_CERTAINTY);
    return { ...expansion, terms, corrections: taken.map(spellingOf) };
  }

  private *spellingsOf(folded: string): Lookup<string[]> {
    const starts = [`${folded} `, folded + SPELLING_MARK];
    const { words } = yield* this.collection.wordsNear(folded, starts, MOST_WORD_FILES);
    return byWeight(words.filter((known) => known.folded === folded));
  }

  /** Stemming here, not in the build, keeps words whole for prefixes and typos, and the build quick. */
  private *formsOf(folded: string, spelling: string): Lookup<string[]> {
    const { collection, grammar } = this;
    const same = yield* this.spellingsOf(folded);
    // The site's own spellings supply the accents that the reader left out.
    const stems = new Set([spelling, ...same.map(spellingOf)].map((word) => grammar.stemOf(word)));
    const starts = [...stems].flatMap((stem) => grammar.startsOf(stem));
    const { words } = yield* collection.wordsNear(folded, starts, MOST_WORD_FILES_FOR_FORMS);
    const isForm = ({ word }: KnownWord): boolean =>
      starts.some((start) => word.startsWith(start)) && stems.has(grammar.stemOf(spellingOf(word)));
    return [...new Set([...same, ...byWeight(words.filter(isForm))])];
  }

  private *fitting(pattern: string): Lookup<KnownWords> {
    const { collection } = this;
    const start = pattern.slice(0, pattern.indexOf('*'));
    const end = pattern.slice(pattern.lastIndexOf('*') + 1);
    const mostFiles = start === '' ? MOST_WORD_FILES_FOR_INFIX : MOST_WORD_FILES;
    // The list of endings leaves out words of two letters, which the list of starts then supplies.
    const goesByEnding = start.length < 2 && end.length >= 2;
    const { words, areAll } = goesByEnding
      ? yield* collection.wordsNear(end, [`${end} `], 1)
      : yield* collection.wordsNear(start, [start], mostFiles);
    const known = goesByEnding ? [...words, ...(yield* collection.wordsEndingLike(end))] : words;
    return { words: known.filter(({ folded }) => fitsPattern(folded, pattern)), areAll };
  }
}
