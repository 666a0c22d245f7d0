// The index has no positions, which would make it half as large again. So a phrase is looked for in the
// text of those parts of a page that have all its words.
import { partBit, type Field, type TextPart } from '../../search/format.js';
import { wordSpans, type WordSpan } from '../../search/words.js';
import type { Collection, PageId } from './collection.js';
import type { Lookup } from './lookup.js';
import { occurrencesIn } from './matches.js';
import { hasEveryWord, type MatchedClause } from './ranking.js';

export interface Stretch {
  start: number;
  end: number;
}

/** Without the pairs of characters, each of which starts where its first character does. */
function wordsInOrder(text: string): WordSpan[] {
  return wordSpans(text).filter((span, at, spans) => span.start !== spans[at - 1]?.start);
}

export function stretchesOf(phrase: string, text: string): Stretch[] {
  const [sought, spans] = [wordsInOrder(phrase), wordsInOrder(text)];
  return spans.flatMap(({ start }, at) => {
    const isHere = sought.every(({ word }, place) => spans[at + place]?.word === word);
    return isHere ? [{ start, end: (spans[at + sought.length - 1] as WordSpan).end }] : [];
  });
}

function textsOf([, title, , otherNames, sections]: TextPart, field: Field): string[] {
  if (field === 'title') return [title];
  if (field === 'body') return sections.map(([, , text]) => text);
  // Aliases, tags and an h1 are not told apart here, but the index has found the words in the right one.
  return field === 'heading' ? [...otherNames, ...sections.map(([, heading]) => heading)] : otherNames;
}

function holds(text: TextPart, clause: MatchedClause): boolean {
  const texts = clause.tokens[0]?.fields.flatMap((field) => textsOf(text, field)) ?? [];
  return [...new Set(texts)].some((own) => stretchesOf(clause.text, own).length > 0);
}

/** The first part that has the phrase, or undefined. */
export function* partWith(
  collection: Collection,
  page: PageId,
  clause: MatchedClause,
): Lookup<number | undefined> {
  if (!hasEveryWord(page, clause)) return undefined;
  const parts = clause.matches.reduce((bits, match) => bits & (occurrencesIn(page, match)?.parts ?? 0), -1);
  // Every part has the page's names, so one is read even where no part has all the words.
  const bits = parts || partBit(0);
  for (let part = 0; ; part++) {
    if (!(bits & partBit(part))) continue;
    const text = yield* collection.text(page, part);
    if (!text) return undefined;
    if (holds(text, clause)) return part;
  }
}
