// What the parse stage makes of one file, without looking at any other.
import type { Problem } from '../problems/problems.js';
import type { Properties } from '../settings/properties.js';
import type { SourcePath } from '../names/paths.js';

/**
 * A reference to something outside the file. The page's HTML has a slot for each, which stands for:
 * the href and class of an `<a>` (link, wikilink, tag), one URL (asset, wiki-file), or a whole element (embed).
 * A wiki-file is an image in wikitext, which gives only its name.
 */
export interface Link {
  kind: 'link' | 'wikilink' | 'tag' | 'asset' | 'wiki-file' | 'embed';
  target: string;
  line: number;
  className?: string;
  /** What follows the bar in an embed. */
  label?: string;
}

export interface Heading {
  level: number;
  id: string;
  text: string;
}

/** The front matter keys that the site graph needs, read once. */
export interface PageSettings {
  title?: string;
  menuLabel?: string;
  sortAs?: string;
  aliases: string[];
  draft: boolean;
  hidden: boolean;
  noSearch: boolean;
  redirect?: Link;
  template?: { name: string; line: number };
  autoIndex?: { depth: number; position: 'top' | 'bottom' };
}

/** All that gives a page its place in the site. The rest of it can change without moving anything. */
export interface PageHead {
  /** The file could not be read as a page; its problems say why. */
  withheld?: true;
  settings: PageSettings;
  passwords?: string[];
  /** The text of the h1 that opens the body, if one does. */
  openingHeading?: string;
  /** From front matter. */
  tags: string[];
  /** From the text, each spelling once. They are among the links too. */
  inlineTags: string[];
}

export interface PageSummary extends PageHead {
  /** Of the source file's bytes. */
  hash: number;
  /** The front matter, without the password. */
  properties: Properties;
  headings: Heading[];
  /** Ids other than those of headings. */
  anchors: string[];
  links: Link[];
  problems: Problem[];
}

/** The bulky parts stay bytes, outside the JavaScript heap, until a page is rendered. */
export interface ParsedPage extends PageSummary {
  html: Buffer;
  searchData: Buffer;
}

export type ParsedPages = ReadonlyMap<SourcePath, ParsedPage>;

export function headOf(page: PageHead): PageHead {
  const { withheld, settings, passwords, openingHeading, tags, inlineTags } = page;
  return { withheld, settings, passwords, openingHeading, tags, inlineTags };
}

/** All headings but the h1 that opens the page, which is its title. */
export function sectionHeadings({ headings, openingHeading }: PageSummary): Heading[] {
  return headings.slice(headings[0]?.level === 1 && headings[0].text === openingHeading ? 1 : 0);
}

// No text can forge a slot: Markdown turns NUL into U+FFFD, and so does escapeHtml.
const SLOT_MARK = '\0';

export function slot(linkIndex: number): string {
  return `${SLOT_MARK}${linkIndex}${SLOT_MARK}`;
}

export function fillSlots(html: string, fill: (linkIndex: number) => string): string {
  const pieces = html.split(SLOT_MARK);
  let filled = pieces[0] ?? '';
  for (let at = 1; at < pieces.length; at += 2) filled += fill(Number(pieces[at])) + pieces[at + 1];
  return filled;
}

/** The id of a block marked `^name`. */
export function blockId(name: string): string {
  return `block-${name}`;
}
