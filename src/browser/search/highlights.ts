// Finds a query's words and phrases in a text.
import { foldedOf, wordSpans } from '../../search/words.js';
import type { TokenMatch } from './matches.js';
import { stretchesOf, type Stretch } from './phrases.js';
import { isSought, type MatchedClause } from './ranking.js';

export interface Highlight extends Stretch {
  match: TokenMatch;
}

export class Highlighter {
  /** The tokens that matter: those that some page has, without the common ones. */
  readonly sought: TokenMatch[];
  private readonly phrases: MatchedClause[];
  private readonly matchOfWord = new Map<string, TokenMatch>();

  constructor(clauses: MatchedClause[]) {
    const matters = ({ isCommon, weight }: TokenMatch): boolean => !isCommon && weight > 0;
    const wanted = clauses.filter(isSought);
    this.sought = wanted.flatMap(({ matches }) => matches.filter(matters));
    this.phrases = wanted.filter(({ isPhrase }) => isPhrase);
    const singleWords = wanted.filter(({ isPhrase }) => !isPhrase);
    for (const match of singleWords.flatMap(({ matches }) => matches.filter(matters))) {
      const words = match.expansion.terms.flatMap((term) => term.words).map(foldedOf);
      for (const word of words) if (!this.matchOfWord.has(word)) this.matchOfWord.set(word, match);
    }
  }

  /** In the order of the text. The words of a phrase are marked only where they stand together. */
  highlightsIn(text: string): Highlight[] {
    const ofWords = wordSpans(text).flatMap(({ word, start, end }) => {
      const match = this.matchOfWord.get(word);
      return match ? [{ start, end, match }] : [];
    });
    const ofPhrases = this.phrases.flatMap((phrase) =>
      stretchesOf(phrase.text, text).flatMap((stretch) =>
        phrase.matches.map((match) => ({ ...stretch, match })),
      ),
    );
    return [...ofWords, ...ofPhrases].sort((a, b) => a.start - b.start);
  }
}

/** The weights of the query's tokens that these highlight, each counted once. */
export function worthOf(highlights: Highlight[]): number {
  return [...new Set(highlights.map(({ match }) => match))].reduce((sum, { weight }) => sum + weight, 0);
}
