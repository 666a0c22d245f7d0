// Builds a lunr.Index of only the terms and pages that a query needs, and lets it score them. Lunr divides
// by the magnitude of the query alone, so the scores are those of an index of the whole site.
import lunr from 'lunr';
import { FIELDS, type Field } from '../../search/format.js';
import type { PageId, PageMeasures, Pages } from './collection.js';
import type { TermMatch, TokenMatch } from './matches.js';

type Measure = 'body' | 'title' | 'alias';

interface Weighing {
  boost: number;
  /** As in BM25: how long repeats go on counting, and how strongly a count is set against `lengthOf`. */
  k1: number;
  b: number;
  lengthOf: Measure;
}

const WEIGHINGS: Record<Field, Weighing> = {
  body: { boost: 1, k1: 1.2, b: 0.75, lengthOf: 'body' },
  title: { boost: 3, k1: 0.6, b: 0.5, lengthOf: 'title' },
  alias: { boost: 2.5, k1: 0.6, b: 0.5, lengthOf: 'alias' },
  heading: { boost: 1.8, k1: 0.6, b: 0.3, lengthOf: 'body' },
  tag: { boost: 1.5, k1: 0.6, b: 0, lengthOf: 'body' },
};
const NO_METADATA = {};

/** Only letters, since a lunr.TokenSet can confuse words that hold digits. */
function termName(place: number): string {
  return String(place).replace(/\d/g, (digit) => 'abcdefghij'.charAt(Number(digit)));
}

/** Among the pages that have the field. Against the many that have no alias, any alias would seem long. */
function averageOf(measure: Measure, pages: Pages): number {
  const lengths = Array.from(pages.values(), (page) => page[measure]).filter(Boolean);
  return lengths.reduce((sum, length) => sum + length, 0) / lengths.length || 1;
}

class PartialIndex {
  private readonly invertedIndex: Record<string, object> = {};
  private readonly fieldVectors: Record<string, lunr.Vector> = {};
  private readonly averages: Record<Measure, number>;

  constructor(
    private readonly pages: Pages,
    private readonly contenders: Set<PageId>,
  ) {
    const average = (measure: Measure): number => averageOf(measure, pages);
    this.averages = { body: average('body'), title: average('title'), alias: average('alias') };
  }

  add(place: number, term: TermMatch): void {
    const references = FIELDS.map((): Record<PageId, object> => ({}));
    for (const [page, { counts }] of term.pages) {
      if (!this.contenders.has(page)) continue;
      FIELDS.forEach((field, at) => {
        const count = counts[at] as number;
        if (count === 0) return;
        (references[at] as Record<PageId, object>)[page] = NO_METADATA;
        const vector = (this.fieldVectors[`${field}/${page}`] ??= new lunr.Vector([]));
        vector.insert(place, this.weigh(count, page, field));
      });
    }
    const fields = FIELDS.map((field, at) => [field, references[at]]);
    this.invertedIndex[termName(place)] = { _index: place, ...Object.fromEntries(fields) };
  }

  toLunr(): lunr.Index {
    const { invertedIndex, fieldVectors } = this;
    const tokenSet = lunr.TokenSet.fromArray(Object.keys(invertedIndex).sort());
    const attributes = {
      invertedIndex,
      fieldVectors,
      tokenSet,
      fields: [...FIELDS],
      pipeline: new lunr.Pipeline(),
    };
    // The published types know fieldVectors by an older name.
    return new lunr.Index({ ...attributes, documentVectors: fieldVectors });
  }

  private weigh(count: number, page: PageId, field: Field): number {
    const { boost, k1, b, lengthOf } = WEIGHINGS[field];
    const relativeLength = (this.pages.get(page) as PageMeasures)[lengthOf] / this.averages[lengthOf];
    return (boost * (k1 + 1) * count) / (k1 * (1 - b + b * relativeLength) + count);
  }
}

export function lunrScores(
  matches: TokenMatch[],
  pages: Pages,
  contenders: Set<PageId>,
): Map<PageId, number> {
  const terms = matches.flatMap(({ terms, weight }) =>
    terms.map((term) => ({ term, boost: weight * term.certainty })),
  );
  if (terms.length === 0) return new Map();
  const index = new PartialIndex(pages, contenders);
  terms.forEach(({ term }, place) => index.add(place, term));
  const results = index.toLunr().query((query) => {
    terms.forEach(({ boost }, place) => query.term(termName(place), { boost, usePipeline: false }));
  });
  return new Map(results.map(({ ref, score }) => [Number(ref), score]));
}
