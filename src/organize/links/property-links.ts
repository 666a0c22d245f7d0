// The wikilinks among a page's properties.
import { findWikilinks } from '../../page/wikilink.js';
import type { SourceDocument } from '../engine/documents.js';
import type { FoundLink } from './found-link.js';

/** `taken` are the links of the header that are found another way. */
export function propertyLinks(document: SourceDocument, taken: FoundLink[]): FoundLink[] {
  const { text, headerStart, bodyStart, propertiesText } = document;
  if (propertiesText === undefined) return [];
  return findWikilinks(text.slice(headerStart, bodyStart)).flatMap(
    ({ target: typed, label, targetStart }) => {
      const start = headerStart + targetStart;
      // A comment is no property, nor is a list of lists. Between apostrophes, YAML doubles each.
      const target = [typed, typed.replaceAll("''", "'")].find((name) => propertiesText.includes(name));
      if (target === undefined || /^[#"']/.test(target) || taken.some((link) => link.start === start))
        return [];
      const reference = { kind: 'wikilink', target } as const;
      return {
        reference,
        start,
        end: start + typed.length,
        showsTarget: label === undefined,
        isProperty: true,
      };
    },
  );
}
