// Reads what was typed. Lunr's own parser throws on ordinary punctuation; here all of that is a separator.
import { FIELDS, type Field } from '../../search/format.js';
import { fold, isPaired, isUnspaced, spellingIn, wordsIn, wordSpans } from '../../search/words.js';

export interface Token {
  /** A folded word, or a pattern with `*`. */
  text: string;
  /** With the accents that were typed. */
  spelling: string;
  fields: readonly Field[];
  /** An open word may not have been typed to its end. A quoted one stands for no other form. */
  form: 'open' | 'whole' | 'quoted';
}

/** What stands between spaces, or between quotes. `half-elf` is one clause with two tokens. */
export interface Clause {
  presence: 'optional' | 'required' | 'prohibited';
  text: string;
  tokens: Token[];
  /** Its words must stand together, which only a page's text can tell. */
  isPhrase: boolean;
}

const LONGEST_QUERY = 300;
const MOST_CLAUSES = 16;
const QUOTES = '"“”„«»「」『』';
const SIGN = '([+-](?![+-]))?';
const FIELD = `(?:(${FIELDS.join('|')}):(?=\\S))?`;
/** Outside a pair of quotes, one is punctuation like any other. */
const CLAUSE = new RegExp(
  `${SIGN}${FIELD}(?:[${QUOTES}]([^${QUOTES}]+)[${QUOTES}]|(\\S[^\\s${QUOTES}]*))`,
  'gi',
);
const PATTERN = /^[\p{L}\p{N}\p{M}*]+$/u;

function patternOf(text: string): string | undefined {
  if (!text.includes('*') || !PATTERN.test(text) || isUnspaced(text)) return undefined;
  const pieces = text.split(/\*+/).map(fold);
  return pieces.some(Boolean) ? pieces.join('*') : undefined;
}

function tokensOf(text: string, fields: readonly Field[], lastForm: Token['form']): Token[] {
  const pattern = lastForm !== 'quoted' && patternOf(text);
  if (pattern) return [{ text: pattern, spelling: pattern, fields, form: 'whole' }];

  return wordSpans(text, true).map((span) => {
    const mayBeOpen = (lastForm === 'open' && span.end === text.length) || text[span.end] === '*';
    const unquoted = mayBeOpen && !isPaired(span.word) ? 'open' : 'whole';
    const form = lastForm === 'quoted' ? 'quoted' : unquoted;
    return { text: span.word, spelling: spellingIn(text, span), fields, form };
  });
}

function readClause([, sign, field, quoted, plain = '']: RegExpMatchArray, isLast: boolean): Clause {
  const fields = field ? [field.toLowerCase() as Field] : FIELDS;
  if (quoted) {
    const tokens = tokensOf(quoted, fields, 'quoted');
    return {
      presence: sign === '-' ? 'prohibited' : 'required',
      text: quoted,
      tokens,
      isPhrase: tokens.length > 1,
    };
  }
  const presence = sign === '+' ? 'required' : sign === '-' ? 'prohibited' : 'optional';
  const tokens = tokensOf(plain, fields, isLast && presence !== 'prohibited' ? 'open' : 'whole');
  return { presence, text: plain, tokens, isPhrase: false };
}

export function parseQuery(query: string): Clause[] {
  const text = query.slice(0, LONGEST_QUERY);
  const clauses = Array.from(text.matchAll(CLAUSE), (match) => {
    return readClause(match, match.index + match[0].length === text.length);
  });
  return clauses.filter(({ tokens }) => tokens.length > 0).slice(0, MOST_CLAUSES);
}

/** The query, taken for the name of a page. */
export interface Name {
  words: string[];
  /** Of a field that holds just this name. */
  length: number;
}

export function nameIn(query: string): Name {
  const text = query.slice(0, LONGEST_QUERY).replace(/(?:^|\s)\+?title:(?=\S)/gi, ' ');
  return { words: wordsIn(text, true), length: wordsIn(text).length };
}
