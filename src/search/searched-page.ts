// What the index is made from: plain data about each page, and the words that parsing found in it.
import type { OutputPath, SourcePath } from '../names/paths.js';
import { LONGEST_NAME } from './format.js';

const MOST_OTHER_NAMES = 50;

export interface SearchedPage {
  path: SourcePath;
  output: OutputPath;
  title: string;
  /** The labels of the folders above it. */
  folders: string[];
  /** Its opening heading, where that is not its title, and its aliases. */
  otherNames: string[];
  tags: string[];
}

export interface RankedPage {
  page: SearchedPage;
  /** How many pages link to it. It stands apart, so that a new link need not index its target again. */
  linksHere: number;
}

/** Gives what encodeSearchData made of a page. It holds only until the next call. */
export type SearchDataSource = (path: SourcePath) => Buffer;

/** A TextPart up to its sections. */
export function openingOf({ output, title, folders, otherNames, tags }: SearchedPage): string {
  const shorten = (name: string): string => name.slice(0, LONGEST_NAME);
  const names = [...otherNames, ...tags.map((tag) => `#${tag}`)].slice(0, MOST_OTHER_NAMES);
  return JSON.stringify([output, shorten(title), folders, names.map(shorten)]).slice(0, -1);
}
