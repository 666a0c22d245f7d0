// The order of names in a language. The build and the menu's script share it.
import { compareText } from '../algorithms/compare-text.js';
import { accentedIn } from '../names/titles.js';
import { isEnglish } from './wording.js';

/** Compares what `sortKeyOf` makes, which is in English order as it is. */
export function sortKeyComparer(lang: string): (a: string, b: string) => number {
  if (isEnglish(lang)) return compareText;
  // Without the second choice, a language that Intl lacks would be sorted as the machine's own.
  const collator = new Intl.Collator([lang, 'en']);
  return (a, b) => collator.compare(accentedIn(a), accentedIn(b));
}
