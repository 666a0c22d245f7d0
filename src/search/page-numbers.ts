import { Fingerprint } from '../algorithms/fingerprint.js';
import { digest } from '../algorithms/digest.js';
import type { SearchedPage } from './searched-page.js';

export interface NumberedPage {
  number: number;
  page: SearchedPage;
  /** The digest of `page` without its links, so that a new link need not index its target again. */
  key: number;
}

/** Two pages that want one number are rare enough at this fill. */
const NUMBERS_PER_PAGE = 3;

/**
 * A page's number comes from its path, so that adding or removing one leaves nearly all others theirs.
 * The result is in rising order.
 */
export function numberPages(pages: SearchedPage[]): NumberedPage[] {
  const range = 2 ** Math.ceil(Math.log2(pages.length * NUMBERS_PER_PAGE + 1));
  const numbered = pages.map((page) => {
    const key = digest({ ...page, linksHere: 0 });
    return { number: new Fingerprint().text(page.output).value % range, page, key };
  });
  numbered.sort((a, b) => a.number - b.number || (a.page.output < b.page.output ? -1 : 1));
  let last = -1;
  for (const entry of numbered) last = entry.number = Math.max(entry.number, last + 1);
  return numbered;
}
