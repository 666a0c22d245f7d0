// Cuts a page's text at its headings, and a long page into parts, so that an excerpt needs one small file.
import type { Heading } from '../page/parsed-page.js';
import { LONGEST_NAME, type Section } from './format.js';

const PART_LENGTH = 4000;
/** Each miss reads the rest of the text. */
const MOST_MISSES = 20;

export interface PlacedSection {
  heading: Heading | undefined;
  text: string;
}

/** A heading is a line of the text. One that cannot be found gets no text. */
export function splitAtHeadings(text: string, headings: Heading[]): PlacedSection[] {
  const lines = `\n${text}\n`;
  let open: PlacedSection = { heading: undefined, text: '' };
  const sections = [open];
  let [start, misses] = [0, 0];
  for (const heading of headings) {
    if (heading.text === '') continue;
    const section = { heading, text: '' };
    sections.push(section);
    const found = misses < MOST_MISSES ? lines.indexOf(`\n${heading.text}\n`, start) : -1;
    if (found < 0) {
      misses++;
      continue;
    }
    open.text = lines.slice(start, found).trim();
    open = section;
    start = found + 1 + heading.text.length;
  }
  open.text = lines.slice(start).trim();
  return sections;
}

/** At the end of a line if one is near, or else of a word. */
function cutPoint(text: string): number {
  const secondHalf = text.slice(PART_LENGTH / 2, PART_LENGTH);
  for (const boundary of ['\n', ' ', '。', ',']) {
    const found = secondHalf.lastIndexOf(boundary);
    if (found >= 0) return PART_LENGTH / 2 + found + 1;
  }
  const splitsCharacter = /[\ud800-\udbff]$/.test(secondHalf);
  return splitsCharacter ? PART_LENGTH - 1 : PART_LENGTH;
}

export function packIntoParts(sections: PlacedSection[]): Section[][] {
  let part: Section[] = [];
  const parts = [part];
  let used = 0;
  for (const { heading, text } of sections) {
    const anchor = heading && heading.id.length <= LONGEST_NAME ? heading.id : '';
    const label = heading?.text.slice(0, LONGEST_NAME) ?? '';
    if (text === '' && !heading) continue;
    let rest = text;
    do {
      const piece = rest.length > PART_LENGTH ? rest.slice(0, cutPoint(rest)) : rest;
      const length = anchor.length + label.length + piece.length;
      if (used > 0 && used + length > PART_LENGTH) {
        parts.push((part = []));
        used = 0;
      }
      part.push([anchor, label, piece]);
      used += length;
      rest = rest.slice(piece.length);
    } while (rest !== '');
  }
  return parts;
}
