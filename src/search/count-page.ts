// Reads the words of a page's search data. It needs nothing of the site, and so can be done early.
import { crc32 } from 'node:zlib';
import type { Section } from './format.js';
import { decodeSearchData } from './page-data.js';
import type { CountedWords, WordCounter } from './word-counter.js';

export interface CountedPage extends CountedWords {
  parts: { size: number; checksum: number }[];
}

export function countPage(searchData: Buffer, counter: WordCounter): CountedPage {
  const { parts, otherNames } = decodeSearchData(searchData);
  let last: Section | undefined;
  parts.forEach((json, part) => {
    for (const section of JSON.parse(json.toString()) as Section[]) {
      const [anchor, heading, text] = section;
      // Each piece of a long section repeats its heading.
      if (anchor !== last?.[0] || heading !== last[1]) counter.add(heading, 'heading', part);
      counter.add(text, 'body', part);
      last = section;
    }
  });
  for (const [field, text] of otherNames) counter.add(text, field);
  const { postings, lengths } = counter.take();
  return { postings, lengths, parts: parts.map((json) => ({ size: json.length, checksum: crc32(json) })) };
}
