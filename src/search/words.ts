// What counts as a word. The build and the browser share this module, so that they always agree.

export interface WordSpan {
  /** Folded: in lower case and without accents. */
  word: string;
  start: number;
  end: number;
}

/** In characters. A longer word is known by its start. */
export const LONGEST_WORD = 40;

const PAIRED_SCRIPTS = String.raw`\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{scx=Hangul}`;
const SEGMENTED_SCRIPTS = String.raw`\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}`;

/** Soft hyphens and joiners stand inside words. */
const RUN = /[\p{L}\p{N}](?:[\p{L}\p{N}\p{M}\u00ad]|\p{Join_Control})*/gu;
const PAIRED = new RegExp(`[${PAIRED_SCRIPTS}]`, 'u');
const UNSPACED = new RegExp(`[${PAIRED_SCRIPTS}${SEGMENTED_SCRIPTS}]`, 'u');
const STRETCH = new RegExp(
  String.raw`([${PAIRED_SCRIPTS}][${PAIRED_SCRIPTS}\p{M}]*)|([${SEGMENTED_SCRIPTS}]+)|[^${PAIRED_SCRIPTS}${SEGMENTED_SCRIPTS}]+`,
  'gu',
);
/** With its voicing mark, or the rest of its syllable where Hangul is decomposed. */
const CHARACTER = /.[\p{M}\uff9e\uff9f\u1160-\u11ff]*/gu;

/** Accents, Hebrew and Arabic vowel signs, and variation selectors. Other scripts' marks are letters. */
const OPTIONAL_MARKS = /[\u0300-\u036f]|[\u0591-\u05c7]|[\u064b-\u065f]|\u0670|\u0640|\p{VS}/gu;
const NOT_OF_A_WORD = /[^\p{L}\p{N}\p{M}]/gu;
const PLAIN_LETTERS: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ħ: 'h',
  ı: 'i',
  ς: 'σ',
};

const HAS_PLAIN_FORM = new RegExp(`[${Object.keys(PLAIN_LETTERS).join('')}]`, 'g');
/** Common kana, Han and Hangul, which have neither case nor accents. */
const NOTHING_TO_FOLD = /^[\u3041-\u3096\u30a1-\u30fa\u4e00-\u9fff\uac00-\ud7a3]{1,2}$/;

let segmenter: Intl.Segmenter | undefined;

export function fold(text: string): string {
  if (NOTHING_TO_FOLD.test(text)) return text;
  if (/^[a-z\d]*$/i.test(text)) return text.toLowerCase().slice(0, LONGEST_WORD);
  const decomposed = text.normalize('NFKD').toLowerCase();
  const bare = decomposed.replace(OPTIONAL_MARKS, '').replace(NOT_OF_A_WORD, '');
  const plain = bare.normalize('NFC').replace(HAS_PLAIN_FORM, (letter) => PLAIN_LETTERS[letter] as string);
  return plain.length > LONGEST_WORD ? Array.from(plain).slice(0, LONGEST_WORD).join('') : plain;
}

type AddPiece = (start: number, text: string) => void;

/**
 * Chinese, Japanese and Korean are indexed by each character and each pair of neighbours. A dictionary
 * would cut a name one way in a sentence and another way in a query, and so miss it.
 */
function addCharactersAndPairs(text: string, start: number, isQuery: boolean, add: AddPiece): void {
  const characters = text.match(CHARACTER) ?? [];
  characters.forEach((character, at) => {
    const next = characters[at + 1];
    if (!isQuery || characters.length === 1) add(start, character);
    if (next) add(start, character + next);
    start += character.length;
  });
}

function addUnspaced(run: string, runStart: number, isQuery: boolean, add: AddPiece): void {
  for (const { 0: stretch, 1: paired, 2: segmented, index } of matchesOf(STRETCH, run)) {
    const start = runStart + index;
    if (paired) {
      addCharactersAndPairs(stretch, start, isQuery, add);
    } else if (segmented && Intl.Segmenter) {
      segmenter ??= new Intl.Segmenter('en', { granularity: 'word' });
      for (const piece of segmenter.segment(stretch)) add(start + piece.index, piece.segment);
    } else {
      add(start, stretch);
    }
  }
}

/** `matchAll` copies its pattern for each call, which takes longer than matching a word does. */
function matchesOf(pattern: RegExp, text: string): RegExpExecArray[] {
  const matches: RegExpExecArray[] = [];
  for (let match; (match = pattern.exec(text));) matches.push(match);
  return matches;
}

/** A query needs no single characters where it has pairs. */
export function wordSpans(text: string, isQuery = false): WordSpan[] {
  const spans: WordSpan[] = [];
  const add: AddPiece = (start, piece) => {
    const word = fold(piece);
    if (word) spans.push({ word, start, end: start + piece.length });
  };
  for (const { 0: run, index } of matchesOf(RUN, text)) {
    if (UNSPACED.test(run)) addUnspaced(run, index, isQuery, add);
    else add(index, run);
  }
  return spans;
}

export function wordsIn(text: string, isQuery = false): string[] {
  return wordSpans(text, isQuery).map(({ word }) => word);
}

/** Sorts below every letter and digit, so that a word's spellings follow it directly. */
export const SPELLING_MARK = '#';
const RESPELT_SCRIPTS = /^[\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}]{1,30}$/u;

/** As it was written, in lower case. Stemmers need the accents. */
export function spellingIn(text: string, { word, start, end }: WordSpan): string {
  const written = text.slice(start, end);
  if (written === word) return word;
  const spelling = written.normalize('NFKC').toLowerCase().replaceAll('\u00ad', '');
  return RESPELT_SCRIPTS.test(spelling) ? spelling : word;
}

/** How the index lists a text's words: `cafe`, or with the spelling where that differs, `cafe#café`. */
export function listedWordsIn(text: string): string[] {
  return wordSpans(text).map((span) => {
    const spelling = spellingIn(text, span);
    return spelling === span.word ? spelling : span.word + SPELLING_MARK + spelling;
  });
}

export function foldedOf(listed: string): string {
  return listed.split(SPELLING_MARK, 1)[0] as string;
}

export function spellingOf(listed: string): string {
  return listed.slice(listed.indexOf(SPELLING_MARK) + 1);
}

/** Such words are indexed by every character, and so need no completing. */
export function isPaired(word: string): boolean {
  return PAIRED.test(word);
}

export function isUnspaced(word: string): boolean {
  return UNSPACED.test(word);
}
