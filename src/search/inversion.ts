// Turns pages' words into words' pages: the costly step of indexing.
import { PostingLists } from './postings.js';
import { sortedIds } from './sort-words.js';

export interface Inversion {
  /** The words in order, each with its postings, as they are published. */
  text: Uint8Array;
  /** Where each word starts in `text`, and then where the last one ends. */
  starts: Int32Array;
  /** 1 for each word that stands in some title. */
  inTitle: Uint8Array;
}

export class Inverter {
  private readonly lists = new PostingLists();
  private readonly idsInTitles = new Set<number>();

  /** Takes what a WordCounter made of a page's title and of its text. Pages must come in rising order. */
  add(page: number, title: Uint8Array, text: Uint8Array): void {
    this.lists.add(page, title, (id) => this.idsInTitles.add(id));
    this.lists.add(page, text);
  }

  finish(): Inversion {
    const ids = sortedIds(this.lists.words);
    const inTitle = Uint8Array.from(ids, (id) => Number(this.idsInTitles.has(id)));
    return { ...this.lists.finish(ids), inTitle };
  }
}
