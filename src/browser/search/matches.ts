// Where each token of a query stands, page by page.
import { FIELDS, PART, partBit, PARTS } from '../../search/format.js';
import type { PageId, Postings } from './collection.js';
import type { Expansion, Term } from './expand.js';

export interface Occurrences {
  /** In each field that is sought. */
  counts: number[];
  /** The part of a long page that shows the word best, and the bits of all that have it. */
  part: number;
  parts: number;
}

export interface TermMatch {
  /** Beside the token's surest term, which has 1. */
  certainty: number;
  pages: Map<PageId, Occurrences>;
}

export interface TokenMatch {
  expansion: Expansion;
  terms: TermMatch[];
  /** The pages that have any of its terms. */
  pages: Set<PageId>;
  isCommon: boolean;
  /** Its share of the query: the rarer, the more. */
  weight: number;
}

const COMMON_WORD_WEIGHT = 0.1;

function occurrencesOf(word: string, isSought: boolean[], postings: Postings): Map<PageId, Occurrences> {
  const pages = new Map<PageId, Occurrences>();
  for (const { page, kind, amount } of postings.get(word) ?? []) {
    let found = pages.get(page);
    if (isSought[kind]) {
      if (!found) pages.set(page, (found = { counts: FIELDS.map(() => 0), part: 0, parts: partBit(0) }));
      (found.counts[kind] as number) += amount;
    } else if (found && kind === PART) {
      [found.part, found.parts] = [amount, partBit(amount)];
    } else if (found && kind === PARTS) {
      found.parts = amount;
    }
  }
  return pages;
}

function matchTerm({ words, certainty }: Term, isSought: boolean[], postings: Postings): TermMatch {
  const pages = new Map<PageId, Occurrences>();
  for (const word of words) {
    for (const [page, own] of occurrencesOf(word, isSought, postings)) {
      const earlier = pages.get(page);
      if (!earlier) {
        pages.set(page, own);
        continue;
      }
      earlier.counts = earlier.counts.map((count, field) => count + (own.counts[field] as number));
      earlier.parts |= own.parts;
    }
  }
  return { certainty, pages };
}

/** As in BM25. */
function rarityOf(pagesWithWord: number, pageCount: number): number {
  return Math.log(1 + (pageCount - pagesWithWord + 0.5) / (pagesWithWord + 0.5));
}

export function matchToken(
  expansion: Expansion,
  isCommon: boolean,
  postings: Postings,
  pageCount: number,
): TokenMatch {
  const isSought = FIELDS.map((field) => expansion.token.fields.includes(field));
  const found = expansion.terms
    .map((term) => matchTerm(term, isSought, postings))
    .filter((term) => term.pages.size > 0);
  const [surest] = found;
  const terms = found.map((term) => ({
    ...term,
    certainty: term.certainty / (surest as TermMatch).certainty,
  }));
  const pages = new Set(terms.flatMap((term) => [...term.pages.keys()]));
  const rarity = surest ? rarityOf(surest.pages.size, pageCount) * surest.certainty : 0;
  return { expansion, terms, pages, isCommon, weight: isCommon ? rarity * COMMON_WORD_WEIGHT : rarity };
}

/** Where the page has the token. Of several terms that it may stand for, the surest counts. */
export function occurrencesIn(page: PageId, { terms }: TokenMatch): Occurrences | undefined {
  return terms.find(({ pages }) => pages.has(page))?.pages.get(page);
}

/** 1 where the page has the word, less where it has only a longer one, and 0 where it has neither. */
export function presenceOf(page: PageId, { terms }: TokenMatch): number {
  return terms.find(({ pages }) => pages.has(page))?.certainty ?? 0;
}
