// The files on a canvas, and the links in its cards, which are Markdown inside JSON.
import type { SourceDocument } from '../engine/documents.js';
import type { FoundLink } from './found-link.js';
import { markdownLinks } from './markdown-links.js';
import { markdownQueryLinks } from './query-links.js';

const STRING_WITH_KEY = /(?:"(text|file|background)"\s*:\s*)?"((?:[^"\\\r\n]|\\.)*)"/dg;

/** The text of a JSON string, and where each of its characters is written. */
function unescaped(written: string, offset: number): { text: string; places: number[] } | undefined {
  const places = Array.from(written.matchAll(/\\u[\da-f]{4}|\\?./gis), ({ index }) => offset + index);
  try {
    return { text: JSON.parse(`"${written}"`) as string, places: [...places, offset + written.length] };
  } catch {
    return undefined;
  }
}

export function canvasLinks(document: SourceDocument): FoundLink[] {
  return [...document.text.matchAll(STRING_WITH_KEY)].flatMap(
    ({ 1: key, 2: written = '', indices }): FoundLink[] => {
      const start = indices?.[2]?.[0] ?? 0;
      const value = key ? unescaped(written, start) : undefined;
      if (!value) return [];
      if (key !== 'text') {
        return [
          {
            reference: { kind: 'embed', target: value.text },
            start,
            end: start + written.length,
            wholePath: 'file',
          },
        ];
      }
      const card: SourceDocument = { ...document, format: 'markdown', text: value.text, bodyStart: 0 };
      const placed = <Place extends { start: number; end: number }>(place: Place): Place => {
        return { ...place, start: value.places[place.start] ?? -1, end: value.places[place.end] ?? -1 };
      };
      return [...markdownLinks(card), ...markdownQueryLinks(card)].map((link) => {
        return { ...placed(link), labelPlace: link.labelPlace && placed(link.labelPlace) };
      });
    },
  );
}
