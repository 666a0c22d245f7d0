// Decides which pages answer a query, and orders them by what the index knows.
import { FIELDS, partBit } from '../../search/format.js';
import { foldedOf } from '../../search/words.js';
import type { PageId, PageMeasures, Pages, Postings } from './collection.js';
import { occurrencesIn, presenceOf, type TokenMatch } from './matches.js';
import type { Clause, Name } from './query.js';
import { lunrScores } from './scores.js';

/** A page that is called what was typed comes first, whatever its score. */
const TIERS = { wholeTitle: 0, wholeAlias: 1, other: 2 };

const TITLE = FIELDS.indexOf('title');
const HEADING = FIELDS.indexOf('heading');

const WHOLE_TITLE_BONUS = 0.8;
/** For each doubling of the pages that link there. It settles near ties, and no more. */
const LINK_BONUS = 0.04;

export interface Hit {
  page: PageId;
  tier: number;
  score: number;
}

export interface MatchedClause extends Clause {
  matches: TokenMatch[];
}

export function isSought({ presence }: Clause): boolean {
  return presence !== 'prohibited';
}

export function hasEveryWord(page: PageId, { matches }: MatchedClause): boolean {
  return matches.every(({ pages }) => pages.has(page));
}

/** A page with the words of a prohibited phrase may yet have them apart. */
function isAllowed(page: PageId, clause: MatchedClause): boolean {
  if (clause.presence === 'required') return hasEveryWord(page, clause);
  return clause.presence === 'optional' || clause.isPhrase || !hasEveryWord(page, clause);
}

/** The pages in which a field holds the query's very words and no others. */
function pagesCalled(
  { words, length }: Name,
  field: 'title' | 'alias',
  postings: Postings,
  pages: Pages,
): Set<PageId> {
  const counts = new Map<PageId, Map<string, number>>();
  for (const [listed, list] of postings) {
    const word = foldedOf(listed);
    for (const { page, kind, amount } of words.includes(word) ? list : []) {
      if (FIELDS[kind] !== field || pages.get(page)?.[field] !== length) continue;
      const own = counts.get(page) ?? new Map<string, number>();
      counts.set(page, own.set(word, amount + (own.get(word) ?? 0)));
    }
  }
  const timesTyped = (word: string): number => words.filter((other) => other === word).length;
  const called = [...counts].filter(([, own]) => words.every((word) => own.get(word) === timesTyped(word)));
  return new Set(called.map(([page]) => page));
}

export function weightOf(matches: TokenMatch[]): number {
  return matches.reduce((sum, { weight }) => sum + weight, 0);
}

/** The part of a long page that has the most of the query. A word of the title needs no excerpt. */
export function bestPart(page: PageId, matches: TokenMatch[]): number {
  const inText = matches.flatMap((match) => {
    const found = occurrencesIn(page, match);
    return found && found.counts[TITLE] === 0 ? [{ ...found, weight: match.weight }] : [];
  });
  const worthOf = (part: number): number =>
    inText.reduce((sum, { part: own, parts, counts, weight }) => {
      const headsSection = own === part && counts[HEADING] !== 0;
      return parts & partBit(part) ? sum + weight * (headsSection ? 1.5 : 1) : sum;
    }, 0);
  // Parts that share a bit seem equal, and then the rarest word's own is the one that is known to have it.
  const parts = inText.sort((a, b) => b.weight - a.weight).map(({ part }) => part);
  return parts.reduce((best, part) => (worthOf(part) > worthOf(best) ? part : best), parts[0] ?? 0);
}

/** What a score is multiplied by: for having the rare words, for a title made of them, and for links. */
function meritOf(page: PageId, { title, linksHere }: PageMeasures, matches: TokenMatch[]): number {
  const shareOfQuery = (weight: number): number => weight / weightOf(matches) || 0;
  const present = matches.reduce((sum, match) => sum + match.weight * presenceOf(page, match), 0);
  const inTitle = matches.filter((match) => occurrencesIn(page, match)?.counts[TITLE]);
  const shareOfTitle = Math.min(1, inTitle.length / (title || 1));
  const forWords = matches.length > 1 ? Math.sqrt(shareOfQuery(present)) : 1;
  const forTitle = 1 + WHOLE_TITLE_BONUS * shareOfTitle * shareOfQuery(weightOf(inTitle));
  return forWords * forTitle * (1 + LINK_BONUS * Math.log2(1 + linksHere));
}

export function byRank(a: Hit, b: Hit): number {
  return a.tier - b.tier || b.score - a.score || a.page - b.page;
}

export function rank(clauses: MatchedClause[], name: Name, postings: Postings, pages: Pages): Hit[] {
  const matches = clauses.filter(isSought).flatMap((clause) => clause.matches);
  // As in Lunr, a query that only prohibits finds all other pages.
  const sources = matches.length > 0 ? matches.filter(({ isCommon }) => !isCommon) : [{ pages }];
  const candidates = new Set(sources.flatMap((source) => [...source.pages.keys()]));
  const found = new Set([...candidates].filter((page) => clauses.every((clause) => isAllowed(page, clause))));

  const wholeTitles = pagesCalled(name, 'title', postings, pages);
  const wholeAliases = pagesCalled(name, 'alias', postings, pages);
  const tierOf = (page: PageId): number => {
    if (wholeTitles.has(page)) return TIERS.wholeTitle;
    return wholeAliases.has(page) ? TIERS.wholeAlias : TIERS.other;
  };
  const scores = lunrScores(matches, pages, found);
  const hits = Array.from(found, (page): Hit => {
    const merit = meritOf(page, pages.get(page) as PageMeasures, matches);
    return { page, tier: tierOf(page), score: (scores.get(page) ?? 1) * merit };
  });
  return hits.sort(byRank);
}
