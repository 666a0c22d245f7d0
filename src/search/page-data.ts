// What search needs of one page, which is made in the parse stage and cached with the page.
// It is lines of JSON: the sections of each part, and last the other names that the page is found by.
import { sectionHeadings, type Facts } from '../page/parsed-page.js';
import type { Field } from './format.js';
import { packIntoParts, splitAtHeadings } from './sections.js';

export type OtherName = [field: Field, text: string];

const LINE_END = '\n'.charCodeAt(0);

function otherNamesOf({ openingHeading, settings, tags, inlineTags }: Facts): OtherName[] {
  const names: OtherName[] = [];
  if (settings.title && openingHeading && settings.title !== openingHeading)
    names.push(['heading', openingHeading]);
  for (const alias of settings.aliases) names.push(['alias', alias]);
  for (const tag of new Set([...tags, ...inlineTags])) names.push(['tag', tag]);
  return names;
}

/** The title is left to the index, since it may come from the name of the file or its folder. */
export function encodeSearchData(page: Facts, text: string): string {
  let lines = '';
  for (const part of packIntoParts(splitAtHeadings(text, sectionHeadings(page))))
    lines += `${JSON.stringify(part)}\n`;
  return lines + JSON.stringify(otherNamesOf(page));
}

/** Each part is its sections as JSON, with the end of its line. */
export function decodeSearchData(bytes: Buffer): { parts: Buffer[]; otherNames: OtherName[] } {
  const parts: Buffer[] = [];
  let start = 0;
  for (let end; (end = bytes.indexOf(LINE_END, start) + 1) > 0; start = end)
    parts.push(bytes.subarray(start, end));
  return { parts, otherNames: JSON.parse(bytes.toString('utf8', start)) as OtherName[] };
}
