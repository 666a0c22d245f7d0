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
  /** How many pages link to it. */
  linksHere: number;
}

export interface SearchBodies {
  /** Changes when the page's data does. */
  keyOf(path: SourcePath): number;
  /** As encodeSearchData made it. It holds only until the next call. */
  dataOf(path: SourcePath): Buffer;
}

/** A TextPart up to its sections. */
export function openingOf({ output, title, folders, otherNames, tags }: SearchedPage): string {
  const shorten = (name: string): string => name.slice(0, LONGEST_NAME);
  const names = [...otherNames, ...tags.map((tag) => `#${tag}`)].slice(0, MOST_OTHER_NAMES);
  return JSON.stringify([output, shorten(title), folders, names.map(shorten)]).slice(0, -1);
}
