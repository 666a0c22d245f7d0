import { Fingerprint } from '../algorithms/fingerprint.js';
import { digest } from '../algorithms/digest.js';
import type { RankedPage } from './searched-page.js';

export interface NumberedPage extends RankedPage {
  number: number;
  /** The digest of `page`. */
  key: number;
}

/** Two pages that want one number are rare enough at this fill. */
const NUMBERS_PER_PAGE = 3;

/**
 * A page's number comes from its path, so that adding or removing one leaves nearly all others theirs.
 * The result is in rising order.
 */
export function numberPages(pages: RankedPage[]): NumberedPage[] {
  const range = 2 ** Math.ceil(Math.log2(pages.length * NUMBERS_PER_PAGE + 1));
  const numbered = pages.map(({ page, linksHere }) => {
    return { number: new Fingerprint().text(page.output).value % range, page, linksHere, key: digest(page) };
  });
  numbered.sort((a, b) => a.number - b.number || (a.page.output < b.page.output ? -1 : 1));
  let last = -1;
  for (const entry of numbered) last = entry.number = Math.max(entry.number, last + 1);
  return numbered;
}
