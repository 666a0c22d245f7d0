// Turns pages' words into words' pages: the costly step of indexing.
import { PostingLists, type Entries } from './postings.js';
import { sortedIds } from './sort-words.js';

export interface PageEntries {
  title: Entries;
  text: Entries;
}

export interface Inversion {
  /** The words in order, each with its postings, as they are published. */
  text: Uint8Array;
  /** Where each word starts in `text`, and then where the last one ends. */
  starts: Int32Array;
  /** 1 for each word that stands in some title. */
  inTitle: Uint8Array;
}

/** Pages must come in rising order. */
export function invert(pages: PageEntries[]): Inversion {
  const sizeOf = ({ start, end }: Entries): number => end - start;
  const lists = new PostingLists(
    pages.reduce((sum, { title, text }) => sum + sizeOf(title) + sizeOf(text), 0),
  );
  const idsInTitles = new Set<number>();
  for (const { title, text } of pages) {
    for (const id of lists.measure(title)) idsInTitles.add(id);
    lists.measure(text);
  }
  const ids = sortedIds(lists.words);
  const starts = lists.layOut(ids);
  for (const { title, text } of pages) {
    lists.write(title);
    lists.write(text);
  }
  const inTitle = Uint8Array.from(ids, (id) => Number(idsInTitles.has(id)));
  return { text: lists.text, starts, inTitle };
}
