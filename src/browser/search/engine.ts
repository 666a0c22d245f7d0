// From what was typed to ranked pages, without reading their text.
import type { Collection, Pages, Postings } from './collection.js';
import { TermExpander, type Expansion } from './expand.js';
import { Grammar } from './grammar.js';
import type { SearchLanguage } from './language.js';
import { together, type Lookup } from './lookup.js';
import { matchToken, type TokenMatch } from './matches.js';
import { nameIn, parseQuery, type Clause, type Token } from './query.js';
import { isSought, rank, type Hit, type MatchedClause } from './ranking.js';
import { fold } from '../../search/words.js';

export interface SearchAnswer {
  query: string;
  /** Best first. Phrases have not been looked for yet, only their words. */
  hits: Hit[];
  clauses: MatchedClause[];
  /** Of the tokens that are sought, in the order typed. */
  matches: TokenMatch[];
  /** Words that were sought in place of misspelt ones. */
  corrections: string[];
  /** Prefixes and patterns that fit more words than were sought. */
  cutShort: string[];
}

function expandClause(expander: TermExpander, clause: Clause): Lookup<Expansion[]> {
  function* expandToken(token: Token): Lookup<Expansion> {
    const expansion = yield* expander.expand(token);
    return expansion.terms.length === 0 && isSought(clause) ? yield* expander.correct(expansion) : expansion;
  }
  return together(clause.tokens.map(expandToken));
}

/** A word that is asked for with a sign, a field or quotes is never common. Nor is any, if all are. */
function commonTokens(clauses: Clause[], grammar: Grammar): Set<Token> {
  const plain = clauses.filter(({ presence }) => presence === 'optional').flatMap(({ tokens }) => tokens);
  const common = plain.filter(({ text, fields }) => fields.length > 1 && grammar.isCommon(text));
  const sought = clauses.filter(isSought).flatMap(({ tokens }) => tokens);
  return new Set(common.length < sought.length ? common : []);
}

export function* answer(
  collection: Collection,
  language: SearchLanguage,
  query: string,
): Lookup<SearchAnswer> {
  const parsed = parseQuery(query);
  if (parsed.length === 0)
    return { query, hits: [], clauses: [], matches: [], corrections: [], cutShort: [] };
  const grammar = new Grammar(language);
  const expander = new TermExpander(collection, grammar);
  const expanded = yield* together(parsed.map((clause) => expandClause(expander, clause)));
  const expansions = expanded.flat();
  const words = expansions.flatMap(({ terms }) => terms.flatMap((term) => term.words));
  const loading: Lookup<unknown>[] = [collection.postings(words), collection.pages()];
  const [postings, pages] = (yield* together(loading)) as [Postings, Pages];

  const common = commonTokens(parsed, grammar);
  const match = (expansion: Expansion): TokenMatch =>
    matchToken(expansion, common.has(expansion.token), postings, pages.size);
  const clauses = parsed.map((clause, at) => ({ ...clause, matches: (expanded[at] ?? []).map(match) }));

  const corrected = new Map(expansions.map(({ token, corrections }) => [token.text, corrections[0]]));
  const name = nameIn(query);
  name.words = name.words.map((word) => fold(corrected.get(word) ?? word));
  return {
    query,
    hits: rank(clauses, name, postings, pages),
    clauses,
    matches: clauses.filter(isSought).flatMap((clause) => clause.matches),
    corrections: expansions.flatMap((expansion) => expansion.corrections),
    cutShort: expansions.filter((expansion) => expansion.isCutShort).map(({ token }) => token.spelling),
  };
}
