// One showing of one page: who reads it, and all that is learned on the way.
import { Omissions } from '../../src/document/omissions.js';
import type { Block, Comment } from '../../src/document/tree.js';
import { InputError } from '../../src/problems/problems.js';
import { Kept, VARIES, type Origin, type Style } from './kept.js';
import type { FileLayout } from './layout.js';
import { MOST_CHARACTERS, MOST_INSERTIONS } from './limits.js';
import { LOSSES, type Loss } from './losses.js';
import type { PageIndex } from './page-index.js';
import type { PmWikiPage } from './store/read-pages.js';
import type { Uploads } from './uploads.js';
import type { PmWiki } from './wiki.js';

export interface PageMetadata {
  title?: string;
  description?: string;
  summary?: string;
  keywords?: string[];
}

/** What all pages share. */
export interface ImportedSite {
  wiki: PmWiki;
  uploads: Uploads;
  layout: FileLayout;
  index: PageIndex;
  /** URL patterns by prefix, with `$1` for the rest of the link. */
  interMap: ReadonlyMap<string, string>;
  oldUrl?: URL;
  /** With tag pages, a whole menu and the old addresses. */
  isFull: boolean;
  /** In Unix seconds, for conditions and expressions on dates. */
  today: number;
  /** A page's title and description, as plain text. */
  metadataOf(page: PmWikiPage): PageMetadata;
  /** The words that a reader sees on a page. */
  shownTextOf(page: PmWikiPage): string;
  /** Expands and parses text that stands apart from its surroundings, as an example does. */
  parseApart(text: string, view: View): Block[];
}

export interface ViewOptions {
  /** The output file that links start from. */
  file: string;
  /** A `frame` or `menu` stands around many pages. A `glance` reads just a page's own words, such as its title. */
  purpose: 'page' | 'frame' | 'menu' | 'glance';
  /** The page will be locked, so it may show what other protected pages hold. */
  hasPassword?: boolean;
}

export class View {
  readonly site: ImportedSite;
  readonly page: PmWikiPage;
  readonly options: ViewOptions;
  readonly kept = new Kept();
  readonly metadata: PageMetadata = {};
  readonly styles = new Map<string, Style>();
  /** The directives without arguments that are in force: `linebreaks`, `nogroupheader` and the like. */
  readonly switches = new Set<string>();
  readonly anchors = new Set<string>();
  /** The pages of the group Category that it links to. */
  readonly categories = new Set<string>();
  readonly linkedUploads = new Set<string>();
  readonly shownUrls = new Set<string>();
  /** What conditionals and comments hold back. */
  readonly hiddenText: string[] = [];
  /** Those that are written as `(:Name:value:)`, and the names of all that the page shows. */
  readonly textVariables: { name: string; value: string }[] = [];
  readonly shownVariables = new Set<string>();
  readonly omissions = new Omissions();
  /** For the blocks that an include, header or footer gave. */
  readonly origins = new Map<Block, Origin>();
  readonly notes = new Map<string, { kind: string; count: number; frame?: string }>();
  /** The header or footer that is being written into the page. Its notes go to it, and not to every page. */
  frame?: string;
  /** The target of `(:redirect:)`, as written. */
  redirect?: string;
  /** This header, footer or side bar differed from page to page. */
  varies = false;
  numberedLinks = 0;
  /** How many examples and page lists enclose the text at hand. */
  depth = 0;
  private insertions = 0;
  private characters = 0;

  constructor(site: ImportedSite, page: PmWikiPage, options: ViewOptions) {
    this.site = site;
    this.page = page;
    this.options = options;
    const { config } = site.wiki;
    if (site.index.linksWikiWords(page.name)) this.switches.add('linkwikiwords');
    if (config.spaceWikiWords) this.switches.add('spacewikiwords');
    if (config.lineBreaks) this.switches.add('linebreaks');
    for (const name of config.hidingStyles) this.styles.set(name, { css: new Map([['display', 'none']]) });
  }

  static glanceAt(site: ImportedSite, page: PmWikiPage): View {
    return new View(site, page, { file: '', purpose: 'glance' });
  }

  get isShared(): boolean {
    return this.options.purpose === 'frame' || this.options.purpose === 'menu';
  }

  resolve(target: string): string | undefined {
    return this.site.wiki.resolve(this.page.name, target);
  }

  /** Undefined for a page that is missing, or that this reader may not see. */
  read(name: string | undefined): PmWikiPage | undefined {
    return name === this.page.name ? this.page : this.site.wiki.read(name, this.options.hasPassword);
  }

  note(kind: string, message: string): void {
    this.notes.set(message, { kind, frame: this.frame, count: (this.notes.get(message)?.count ?? 0) + 1 });
  }

  /** Returns what takes the place of a part that a frame or menu cannot hold. */
  varyingPart(): string {
    this.varies = true;
    return VARIES;
  }

  /**
   * Records words that do not reach the file. Nested text loses nothing of this page's: an example also
   * shows its source, and a page list's template belongs to another page.
   */
  leaveOut([kind, cause]: Loss, text: string): void {
    if (this.depth === 0) this.omissions.leaveOut(kind, cause, this.kept.restore(text));
  }

  /** For a file without front matter. `title` is the one that it shows. */
  leaveOutMetadata(title?: string): void {
    const { title: own, description, summary, keywords = [] } = this.metadata;
    this.leaveOut(LOSSES.metadata, [own === title ? '' : own, description, summary, ...keywords].join(' '));
  }

  /** Leaves out what no reader was meant to see. */
  hide(loss: Loss, text: string): void {
    this.hiddenText.push(this.kept.restore(text));
    this.leaveOut(loss, text);
  }

  /** For text that a style hides: a comment if the style is PmWiki's for comments, and otherwise nothing. */
  conceal(text: string, { isComment }: Pick<Style, 'isComment'>): Comment[] {
    if (!isComment || this.depth > 0) {
      this.hide(LOSSES.style, text);
      return [];
    }
    const remark = this.kept.restore(text);
    this.hiddenText.push(remark);
    return [{ type: 'comment', remark }];
  }

  /** Counts text that joins the page, and returns it. */
  admit(text: string): string {
    this.characters += text.length;
    if (this.characters <= MOST_CHARACTERS) return text;
    throw new InputError('with all that it includes, this page is longer than 10 million characters');
  }

  /** Counts an include, page list or example. */
  mayInsert(): boolean {
    if (++this.insertions <= MOST_INSERTIONS) return true;
    this.note('limit', `includes, page lists and examples past the first ${MOST_INSERTIONS} were left out`);
    return false;
  }
}
