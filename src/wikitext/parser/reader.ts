import type { Block, Inline } from '../../document/tree.js';
import type { Bookmarks } from '../bookmarks.js';
import type { PageContext } from '../context.js';
import type { Markers } from '../markers.js';
import type { Footnotes } from './footnotes.js';

/** What all steps of parsing one page share. Its methods take text whose calls are already expanded. */
export interface ParserState {
  page: PageContext;
  markers: Markers;
  bookmarks: Bookmarks;
  categories: Set<string>;
  footnotes: Footnotes;
  expand(wikitext: string): string;
  /** For source that is shown as it is: its comments are kept apart, where readers do not see them. */
  asWritten(source: string): string;
  blocks(text: string): Block[];
  /** Like `blocks`, for text that goes on in the middle of a line: its first sign opens no list. */
  midLineBlocks(text: string): Block[];
  inlines(text: string): Inline[];
}
