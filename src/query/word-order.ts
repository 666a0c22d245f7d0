// The order of texts in a query, which is that of its page's language.
import { compareText } from '../algorithms/compare-text.js';
import { memoize } from '../algorithms/memoize.js';

// Without the second choice, a language that Intl lacks would be sorted as the machine's own.
const collatorOf = memoize((lang: string) => new Intl.Collator([lang, 'en'], { numeric: true }));

let language = 'en';

/** Operators and functions compare values at any depth, so the language is set around them all. */
export function inLanguage<Result>(lang: string, work: () => Result): Result {
  const outer = language;
  language = lang;
  try {
    return work();
  } finally {
    language = outer;
  }
}

/** "Session 2" comes before "Session 10". */
export function compareWords(a: string, b: string): number {
  return a === b ? 0 : collatorOf(language).compare(a, b) || compareText(a, b);
}
