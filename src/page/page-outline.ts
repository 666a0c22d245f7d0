import type { Secrecy, Secret } from './secret-marks.js';
import { ENGLISH_WORDS } from '../languages/words.js';
import { warning, type Problem } from '../problems/problems.js';
import { slot, slotOfQuery, type Heading, type Link } from './parsed-page.js';
import type { InlineField, ListItem, PageQuery } from './query-facts.js';
import type { SourcePath } from '../names/paths.js';

/** Gathers what a body holds besides its HTML, while that is being written. */
export class PageOutline {
  readonly links: Link[] = [];
  readonly headings: Heading[] = [];
  readonly anchors: string[] = [];
  readonly queries: PageQuery[] = [];
  readonly fields: InlineField[] = [];
  readonly listItems: ListItem[] = [];
  /** Names of the browser scripts that this text needs: `x` for src/browser/**\/x.entry.ts. */
  readonly needs = new Set<string>();
  secrets: Secret[] = [];
  /** Undefined reads secrets as any other text, which is for finding links only. */
  secrecy: Secrecy | undefined = { headings: [] };
  readonly problems: Problem[] = [];
  /** What a reader sees, a block to a line, without the opening h1. */
  text = '';
  openingHeading: string | undefined;
  /** For what is written into the body that its author did not type. */
  words = ENGLISH_WORDS;

  constructor(readonly file: SourcePath) {}

  /** For a part of the page that is parsed by itself. Its secrets must have been cut. */
  forPart(): PageOutline {
    return Object.assign(new PageOutline(this.file), { secrecy: undefined });
  }

  /** Returns the link's slot, to be put in the HTML. */
  addLink(link: Link): string {
    return slot(this.links.push(link) - 1);
  }

  /** Returns the slot for its answer. */
  addQuery(query: PageQuery): string {
    return slot(slotOfQuery(this.queries.push(query) - 1));
  }

  warn(message: string, line: number, kind?: string): void {
    this.problems.push(warning(this.file, message, line, kind));
  }
}
