// Wikitext to a document tree, in the order in which MediaWiki reads it: calls, then HTML tags,
// then links, then lines. No text is ever refused: what is no syntax stays text.
import { inlinesOf, paragraph, text, textOf } from '../document/nodes.js';
import type { Block, Inline } from '../document/tree.js';
import { Bookmarks, type Origin } from './bookmarks.js';
import type { PageContext } from './context.js';
import { resolveVariants } from './language-variants.js';
import { Markers } from './markers.js';
import { Footnotes } from './parser/footnotes.js';
import { setAsideHtml } from './parser/html-tags.js';
import { readBlocks } from './parser/lines.js';
import type { ParserState } from './parser/reader.js';
import { setAsideLinks } from './parser/wiki-links.js';
import { cleanSource } from './preprocess.js';
import { cutComments } from './tag-scanner.js';
import { Expander } from './templates/expander.js';
import { TreeBuilder } from './tree/builder.js';

export interface ParsedWikitext {
  blocks: Block[];
  /** Which of the blocks came from templates. */
  origins: Map<Block, Origin>;
  categories: string[];
  /** What {{DISPLAYTITLE:}} asked for, as plain text. */
  displayTitle?: string;
}

/** Captions in galleries in tabs, and so on. */
const DEEPEST_FRAGMENT = 12;
const PLAIN_WORDS = /^[\p{L}\p{N}][\p{L}\p{N}\p{M} (),.-]*$/u;

class PageReader implements ParserState {
  readonly page: PageContext;
  readonly markers: Markers;
  readonly bookmarks = new Bookmarks();
  readonly categories = new Set<string>();
  readonly footnotes: Footnotes;
  readonly expander: Expander;
  private depth = 0;

  constructor(page: PageContext) {
    this.page = page;
    this.markers = new Markers(page.omissions);
    this.footnotes = new Footnotes(page.omissions);
    this.expander = new Expander(page, this.markers, this.bookmarks);
  }

  expand(wikitext: string): string {
    return this.expander.expandText(wikitext);
  }

  asWritten(source: string): string {
    const { text: shown, inTags } = cutComments(source, this.page);
    for (const remark of inTags) this.bookmarks.reach({ type: 'comment', remark });
    return shown;
  }

  readInto(tree: TreeBuilder, expanded: string): Block[] {
    if (!this.markers.spend(expanded)) return [];
    if (this.depth >= DEEPEST_FRAGMENT) return [paragraph([text(this.markers.wordsOf(expanded))])];
    const visible = this.withoutSwitches(resolveVariants(expanded, this.page, this.markers));
    this.depth++;
    readBlocks(setAsideLinks(setAsideHtml(visible, this), this), this, tree);
    this.depth--;
    return tree.finish();
  }

  blocks(expanded: string): Block[] {
    return this.readInto(new TreeBuilder(this.page, 'fragment'), expanded);
  }

  midLineBlocks(expanded: string): Block[] {
    return this.blocks(this.markers.nothing + expanded);
  }

  inlines(expanded: string): Inline[] {
    if (expanded === '') return [];
    if (PLAIN_WORDS.test(expanded) && this.markers.spend(expanded)) return [text(expanded)];
    // The spaces at the ends of a label keep it apart from the words around it.
    const space = (sign: string): Inline[] => (/\s/.test(sign) ? [text(' ')] : []);
    return [
      ...space(expanded.charAt(0)),
      ...inlinesOf(this.readInto(new TreeBuilder(this.page, 'inline'), this.markers.nothing + expanded)),
      ...space(expanded.slice(-1)),
    ];
  }

  /** `__NOTOC__` goes, but `__FILE__` is text. */
  private withoutSwitches(expanded: string): string {
    if (!expanded.includes('__')) return expanded;
    const { keywords } = this.page.wiki;
    return expanded.replace(/(__\p{L}[\p{L}_]{0,40}?__)( ?)/gu, (whole, word: string, space: string) => {
      if (!keywords.match(word, ['switch'])) return whole;
      // A space that came to open the line would make it preformatted.
      return space && this.markers.nothing + space;
    });
  }
}

export function parseWikitext(wikitext: string, page: PageContext): ParsedWikitext {
  const reader = new PageReader(page);
  const tree = new TreeBuilder(page, 'page');
  const body = reader.readInto(tree, reader.expander.expandPage(cleanSource(wikitext)));
  const blocks = reader.footnotes.addTo(body, (name) => {
    page.note('missing-footnote', `the footnote "${name}" is used, but its text is given nowhere`);
    return [paragraph([text(name)])];
  });
  const { displayTitle } = reader.expander;
  const shownTitle = displayTitle && textOf(reader.inlines(displayTitle)).trim();
  return {
    blocks: [...blocks, ...reader.bookmarks.takeRest()],
    origins: tree.origins,
    categories: [...reader.categories],
    displayTitle: shownTitle,
  };
}
