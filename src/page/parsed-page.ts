// What the parse stage makes of one file, without looking at any other.
import type { Secret } from './secret-marks.js';
import { NO_PRIVACY, type PrivacySettings } from '../settings/privacy-settings.js';
import type { Properties } from '../settings/properties.js';
import type { InlineField, ListItem, PageQuery } from './query-facts.js';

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
  /** The other side of the bar. A wikilink has it only where that may be the side which names the page. */
  label?: string;
  /** An embed written as `![](target)`, whose target is a URL and not a name. */
  isUrl?: true;
  /** It has no slot, and gets no warning. */
  isUnseen?: true;
  /** A file on a canvas. Nobody typed its path for readers, so that is not shown where the file is not. */
  isCard?: true;
}

export interface Heading {
  level: number;
  id: string;
  text: string;
  /** It stands in a quote or callout, and so not among the page's contents. */
  isQuoted?: true;
  /** Its Markdown, where that holds a link. Obsidian names the heading by this. */
  typed?: string;
}

/** The front matter keys that the site graph needs, read once. */
export interface PageSettings {
  title?: string;
  menuLabel?: string;
  sortAs?: string;
  /** Its place in lists, before all that have none. */
  order?: number;
  aliases: string[];
  /** Further paths at which readers find it, as typed. */
  addresses?: { address: string; line: number }[];
  noSearch: boolean;
  /** It is no page, and is shown only where it is embedded. */
  isSnippet: boolean;
  redirect?: Link;
  template?: { name: string; line: number };
  autoIndex?: { depth: number; position: 'top' | 'bottom' };
}

/** All that the rest of the site may know of a file. An edit that leaves them equal keeps the site graph. */
export interface Facts {
  /** The file could not be read as a page. Only its links are known, so that its pictures stay back too. */
  isUnreadable?: true;
  /** The front matter, without the password. */
  properties: Properties;
  settings: PageSettings;
  /** These three are for the privacy stage alone. */
  privacy: PrivacySettings;
  passwords?: string[];
  secrets?: Secret[];
  /** The text of the h1 that opens the body, if one does. */
  openingHeading?: string;
  headings: Heading[];
  /** Ids other than those of headings. */
  anchors: string[];
  /** From front matter. */
  tags: string[];
  /** From the text, each spelling once. They are among the links too. */
  inlineTags: string[];
  links: Link[];
  /** These three are left out where there are none. */
  queries?: PageQuery[];
  fields?: InlineField[];
  listItems?: ListItem[];
  /** The browser scripts that its body needs. */
  needs: string[];
  /** It has front matter at most. */
  isEmpty: boolean;
  /** The body of a menu file, which is part of the site's structure. */
  menuHtml?: string;
  /** The table of the properties that the page shows, with slots. */
  propertiesHtml?: string;
  /** The ids of its blocks, where a link may name a block without its page. */
  blockNames?: string[];
  isDrawing?: true;
}

export function emptyFacts(): Facts {
  return {
    properties: {},
    settings: { aliases: [], noSearch: false, isSnippet: false },
    privacy: NO_PRIVACY,
    headings: [],
    anchors: [],
    tags: [],
    inlineTags: [],
    links: [],
    needs: [],
    isEmpty: false,
  };
}

/** The title that a page gives itself, as opposed to one taken from its file name. */
export function ownTitle({ settings, openingHeading }: Facts): string | undefined {
  return settings.title ?? (openingHeading || undefined);
}

/** All headings but the h1 that opens the page, which is its title. */
export function sectionHeadings({ headings, openingHeading }: Facts): Heading[] {
  return headings.slice(headings[0]?.level === 1 && headings[0].text === openingHeading ? 1 : 0);
}

// No text can forge a slot: Markdown turns NUL into U+FFFD, and so does escapeHtml.
const SLOT_MARK = '\0';

export function slot(linkIndex: number): string {
  return `${SLOT_MARK}${linkIndex}${SLOT_MARK}`;
}

/** The slots of links count up from zero, and those of queries down. */
export function slotOfQuery(queryIndex: number): number {
  return -1 - queryIndex;
}

export const queryOfSlot = slotOfQuery;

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

export function blockNamesAmong(ids: string[]): string[] {
  return ids.filter((id) => id.startsWith(blockId(''))).map((id) => id.slice(blockId('').length));
}
