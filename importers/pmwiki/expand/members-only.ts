// PmWiki takes variables, sections and trails from a page as it is written, past its conditionals. Pages
// rely on that with `(:if false:)`. But text behind `(:if auth edit:)` was meant for members alone.
import { withoutTokenSigns } from '../kept.js';
import { ESCAPE, replaceEnclosed } from '../scan.js';
import type { PmWikiPage } from '../store/read-pages.js';
import { splitAtConditions } from './conditionals.js';

/** Recipes add conditions such as `authgroup` and `ismember`, which no anonymous reader meets. */
export const ABOUT_THE_READER = /auth|admin|member|log(?:ged|in)|user|passw|owner|editor|^ip|intranet/i;

const publicTexts = new WeakMap<PmWikiPage, string>();

/** Undefined for a condition that does not ask who is reading. Any part of a compound one may ask that. */
function anonymousVerdict(condition: string): boolean | undefined {
  const [, not, name = '', argument = ''] = /^\s*(!?)\s*(\S*)\s*(.*)/s.exec(condition) ?? [];
  if (/^(?:expr$|[[(])/.test(name)) return /(?<!! ?)\bauth(?! read)/.test(condition) ? false : undefined;
  const asksForMember = ABOUT_THE_READER.test(name === 'enabled' ? argument : name);
  return asksForMember && !/^read\b/.test(argument) ? not === '!' : undefined;
}

/** The page's text with the members' part blanked, line for line. */
export function publicTextOf(page: PmWikiPage): string {
  let result = publicTexts.get(page);
  if (result !== undefined) return result;
  const text = withoutTokenSigns(page.text);
  const masked = replaceEnclosed(text, ESCAPE, ({ start, end }) => ' '.repeat(end - start));
  result = '';
  let done = 0;
  for (const { start, end, isShown } of splitAtConditions(masked, anonymousVerdict)) {
    if (isShown) continue;
    result += text.slice(done, start) + text.slice(start, end).replace(/[^\n]+/g, '');
    done = end;
  }
  result += text.slice(done);
  publicTexts.set(page, result);
  return result;
}
