import { originIn, VARIES, withoutTokenSigns } from '../kept.js';
import type { View } from '../view.js';
import { parseArguments } from './arguments.js';
import { setAsideEscapes } from './escapes.js';
import { publicTextOf } from './members-only.js';
import { fillParameters, qualify, sectionOf, unitsOf } from './sections.js';

/** The text that `(:include ...:)` gives: a part of the first page that the reader may see. */
export function includedText(written: string, view: View): string {
  if (written.includes(VARIES) || !view.mayInsert()) return '';
  const { named, plain } = parseArguments(view.kept.restore(written));
  const candidates = plain.map((reference) => ({
    reference,
    page: view.read(reference.startsWith('#') ? view.page.name : view.resolve(reference)),
  }));
  const chosen = candidates.find(({ page }) => page && (named.get('self') !== '0' || page !== view.page));
  if (!chosen?.page) {
    if (named.get('self') !== '0') view.note('empty-include', 'an include names no page that may be shown');
    return '';
  }

  const ranges = plain.filter((reference) => reference === chosen.reference || reference.startsWith('#'));
  const isWhole = named.size === 0 && !ranges.some((range) => range.includes('#'));
  let text = isWhole ? withoutTokenSigns(chosen.page.text) : publicTextOf(chosen.page);
  for (const range of ranges) text = sectionOf(text, range) ?? '';
  for (const [key, range] of named) {
    if (/^(?:line|para)s?$/.test(key))
      text = unitsOf(text, key.startsWith('l') ? 'line' : 'paragraph', range);
  }
  const base = named.get('basepage');
  const origin = base === undefined ? chosen.page.name : view.resolve(base);
  const included = setAsideEscapes(
    fillParameters(origin ? qualify(text, origin, view) : text, named, view),
    view,
  );
  // No reader saw the text of a redirect, and within a page list it sends nobody on.
  if (view.depth > 0) return /\(:redirect\s/i.test(included) ? '' : included;
  const from = originIn(chosen.page.name);
  const edge = (opens: boolean): string => view.kept.keep({ source: '', edge: { opens, origin: from } });
  return edge(true) + included + edge(false);
}
