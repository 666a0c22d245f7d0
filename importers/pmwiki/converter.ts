// Turns one page into the text of its file.
import { withoutComments } from '../../src/document/comments.js';
import { link, paragraph, text, textOf } from '../../src/document/nodes.js';
import type { Block } from '../../src/document/tree.js';
import { InputError } from '../../src/problems/problems.js';
import type { Snippets } from '../common/snippets.js';
import { categoriesOf } from './categories.js';
import type { PageRole } from './choose-pages.js';
import { setAsideEscapes } from './expand/escapes.js';
import { evaluateText, expand } from './expand/expand.js';
import { textVariablesOf, titleOf } from './expand/variables.js';
import { FRAME_PARTS, frameOf, parseFrame, takeOverFromHeader, type FramePart } from './frames.js';
import { withoutTokenSigns } from './kept.js';
import { DEEPEST_INSERTION } from './limits.js';
import { LOSSES } from './losses.js';
import { groupOf } from './page-names.js';
import { parseBlocks } from './parse/blocks.js';
import { withBoxes } from './parse/boxes.js';
import { pageUrl } from './parse/destinations.js';
import { polish } from './parse/polish.js';
import type { PmWikiPage } from './store/read-pages.js';
import { View, type PageMetadata, type ImportedSite } from './view.js';
import { frontMatterOf, titleFromName } from './write/front-matter.js';
import { menuBlocks } from './write/menu.js';
import { oldAddressesOf } from './write/old-addresses.js';

export type SiteParts = Omit<ImportedSite, 'metadataOf' | 'shownTextOf' | 'parseApart'>;

export interface ConverterOptions {
  roles: ReadonlyMap<PmWikiPage, PageRole>;
  /** For the read-protected pages. */
  password?: string;
  /** Undefined where the import's target, such as Outline, cannot embed one page in another. */
  snippets?: Snippets;
}

export interface ConvertedPage {
  markdown: string;
  /** What was learned on the way. */
  view: View;
  /** Each is given by the name of its page. */
  categories?: string[];
}

const PAGE_LIST = /\(:pagelist/i;

function parseApart(markup: string, view: View): Block[] {
  if (view.depth >= DEEPEST_INSERTION || !view.mayInsert()) return [];
  view.depth++;
  const blocks = parseBlocks(expand(markup, view), view);
  view.depth--;
  return blocks;
}

export class Converter {
  readonly site: ImportedSite;
  private readonly roles: ReadonlyMap<PmWikiPage, PageRole>;
  private readonly password: string | undefined;
  private readonly snippets: Snippets | undefined;
  private readonly metadataByPage = new WeakMap<PmWikiPage, PageMetadata>();
  private readonly shownTexts = new WeakMap<PmWikiPage, string>();
  private readonly varyingFrames = new Map<PmWikiPage, boolean>();
  private headsInHand = 0;

  constructor(parts: SiteParts, { roles, password, snippets }: ConverterOptions) {
    this.roles = roles;
    this.password = password;
    this.snippets = snippets;
    this.site = {
      ...parts,
      parseApart,
      metadataOf: (page) => this.metadataByPage.get(page) ?? this.readMetadata(page),
      shownTextOf: (page) => this.shownTexts.get(page) ?? this.readShownText(page),
    };
  }

  /** `page` may hold the text of an earlier version. */
  convert(page: PmWikiPage, role: PageRole): ConvertedPage {
    if (role === 'page') return this.convertPage(page);
    const { layout } = this.site;
    const [view, blocks] = this.parseShared(page, role);
    if (!layout.hasFurniture)
      return { view, markdown: layout.fileText({ title: titleOf(page.name, view) }, blocks, view) };
    view.leaveOutMetadata();
    return { view, markdown: layout.fileText({}, role === 'menu' ? menuBlocks(blocks, view) : blocks, view) };
  }

  /** Call it for every page before any is converted. A locked page shares nothing, since a snippet is not locked. */
  lookForSnippets(page: PmWikiPage): void {
    if (!this.snippets || this.site.wiki.isProtected(page.name)) return;
    const view = this.openPage(page);
    const hasFrames = FRAME_PARTS.some((part) => this.ownFrame(view, part));
    if (!hasFrames && !/\(:include\s/i.test(page.text)) return;
    const blocks = withoutFaults(() => finish(this.parseBody(view), view)) ?? [];
    this.snippets.count({ blocks, origins: view.origins }, view.options.file);
  }

  /** Whether it is a header or footer that differs from page to page. Those that came with PmWiki only lead to its own site. */
  isWrittenIntoPages(frame: PmWikiPage): boolean {
    const role = this.roles.get(frame);
    if ((role !== 'header' && role !== 'footer') || frame.isStock || groupOf(frame.name) === 'PmWiki')
      return false;
    const varies =
      this.varyingFrames.get(frame) ?? withoutFaults(() => this.parseShared(frame, role)[0].varies) ?? false;
    this.varyingFrames.set(frame, varies);
    return varies;
  }

  /** The text of a file that only sends the reader on to a page. */
  forwardingFile(file: string, page: PmWikiPage): string {
    const view = new View(this.site, page, { file, purpose: 'page' });
    const label = this.site.wiki.isProtected(page.name) ? page.name : titleOf(page.name, view);
    const redirect = pageUrl(page.name, '', view);
    return this.site.layout.fileText({ title: label, redirect }, redirectBlocks(redirect, label), view);
  }

  private openPage(page: PmWikiPage): View {
    const { wiki, layout } = this.site;
    const file = layout.tagPageOf(page.name) ?? layout.fileOf(page.name) ?? '';
    return new View(this.site, page, { file, purpose: 'page', hasPassword: wiki.isProtected(page.name) });
  }

  private parseShared(page: PmWikiPage, role: PageRole): [View, Block[]] {
    const { layout } = this.site;
    const purpose = role === 'menu' && layout.hasFurniture ? 'menu' : 'frame';
    const view = new View(this.site, page, { file: layout.fileOf(page.name) ?? '', purpose });
    // A header may open a conditional or a comment that runs on into the footer.
    if (!takeOverFromHeader(view) && role === 'footer') {
      view.hide(LOSSES.header, page.text);
      return [view, []];
    }
    const blocks =
      role === 'menu' ? parseBlocks(expand(page.text, view, 'borrowed'), view) : parseFrame(page, view);
    return [view, finish(blocks, view)];
  }

  /** The header or footer, where it is written into this page and has no file of its own. */
  private ownFrame(view: View, part: FramePart): PmWikiPage | undefined {
    const frame = frameOf(view, part);
    if (!frame || this.site.wiki.isProtected(frame.name)) return frame;
    // A tag page lies outside its group's folder, and lists its members itself.
    if (this.site.layout.tagPageOf(view.page.name))
      return this.roles.has(frame) && !PAGE_LIST.test(frame.text) ? frame : undefined;
    return this.isWrittenIntoPages(frame) ? frame : undefined;
  }

  private convertPage(page: PmWikiPage): ConvertedPage {
    const view = this.openPage(page);
    const { file, hasPassword } = view.options;
    const { layout } = this.site;
    let blocks = finish(this.parseBody(view), view);
    let redirect: string | undefined;
    if (view.redirect !== undefined) {
      const target = view.resolve(view.redirect) ?? '';
      redirect = pageUrl(target, /#(.*)/.exec(view.redirect)?.[1] ?? '', view);
      blocks = redirectBlocks(redirect, target);
    }
    // A part that is written into the page itself leaves no shared one for a directive to turn off.
    for (const part of FRAME_PARTS)
      if (this.ownFrame(view, part)) view.switches.delete(`no${part.toLowerCase()}`);
    const categories = categoriesOf(view);
    const frontMatter = { ...frontMatterOf(view, categories), redirect };
    if (!hasPassword) {
      const shortened = this.snippets?.embedIn({ blocks, origins: view.origins }, file) ?? blocks;
      const addresses = this.site.isFull ? oldAddressesOf(page.name, this.site) : [];
      const markdown = layout.fileText({ ...frontMatter, redirect_from: addresses }, shortened, view);
      return { view, markdown, categories };
    }

    if (!this.password) throw new InputError('this page is read-protected');
    // The title of a locked page is public, so the page's own goes under the lock.
    const { title } = view.metadata;
    const heading: Block[] = title ? [{ type: 'heading', depth: 2, children: [text(title)] }] : [];
    const locked = {
      ...frontMatter,
      title: titleFromName(view),
      redirect: undefined,
      password: this.password,
    };
    return { view, markdown: layout.fileText(locked, [...heading, ...blocks], view) };
  }

  /** Nothing of a redirect was shown, and nothing of a page that its header hides. */
  private parseBody(view: View): Block[] {
    const { page } = view;
    const expanded = expand(page.text, view);
    const wants = (part: FramePart): boolean =>
      !expanded.toLowerCase().includes(`(:no${part.toLowerCase()}:)`);
    const isHidden = wants('GroupHeader') && !takeOverFromHeader(view);
    if (isHidden || view.redirect !== undefined) {
      view.hide(isHidden ? LOSSES.header : LOSSES.redirect, expanded);
      if (!isHidden) Object.assign(view.metadata, this.site.metadataOf(page));
      return [];
    }
    const [header, footer] = FRAME_PARTS.map((part) =>
      wants(part) && view.options.purpose === 'page' ? this.ownFrame(view, part) : undefined,
    );
    // The wiki's own footer for categories listed their members, as a tag page does.
    const hasMembers =
      this.site.layout.tagPageOf(page.name) ?? PAGE_LIST.test(expanded + (footer?.text ?? ''));
    const lacksMembers = groupOf(page.name) === 'Category' && !hasMembers;
    return [
      ...(header ? parseFrame(header, view) : []),
      ...parseBlocks(expanded, view),
      ...(lacksMembers ? parseApart(`(:pagelist link=${page.name} list=normal fmt=#title:)`, view) : []),
      ...(footer ? parseFrame(footer, view) : []),
    ];
  }

  /** A title may ask for another title, or for itself. */
  private readMetadata(page: PmWikiPage): PageMetadata {
    if (this.headsInHand >= DEEPEST_INSERTION) return {};
    this.metadataByPage.set(page, {});
    if (!/\(:(?:title|description)\s/i.test(page.text)) return {};
    const view = View.glanceAt(this.site, page);
    this.headsInHand++;
    withoutFaults(() => {
      const lines = evaluateText(setAsideEscapes(withoutTokenSigns(page.text), view), view).split('\n');
      // Only lines with a directive, a division or a style's definition bear on it.
      parseBlocks(lines.filter((line) => /\(:|^>>|define=/.test(line)).join('\n'), view);
    });
    this.headsInHand--;
    this.metadataByPage.set(page, view.metadata);
    return view.metadata;
  }

  private readShownText(page: PmWikiPage): string {
    const view = View.glanceAt(this.site, page);
    const shown = withoutFaults(() => textOf(this.parseBody(view))) ?? '';
    this.shownTexts.set(page, shown);
    return shown;
  }
}

/** Those of included pages are no text of this one. */
function leaveOutUnshownVariables(view: View): void {
  const own = textVariablesOf(view.page);
  const lastValues = new Map(view.textVariables.map(({ name, value }) => [name, value]));
  for (const { name, value } of view.textVariables) {
    const isShown = view.shownVariables.has(name) && lastValues.get(name) === value;
    if (own.has(name) && !isShown) view.leaveOut(LOSSES.variable, value);
  }
}

function finish(blocks: Block[], view: View): Block[] {
  leaveOutUnshownVariables(view);
  // A comment that someone has deleted should not come back in the history.
  const isCurrent = view.site.wiki.pages.get(view.page.name) === view.page;
  return polish(withBoxes(isCurrent ? blocks : withoutComments(blocks), view));
}

function redirectBlocks(url: string | undefined, label: string): Block[] {
  return [paragraph([text('Redirect: '), url ? link(url, [text(label)]) : text(label)])];
}

/** A page that passes a limit is reported when its own turn comes, and does not fail those that name it. */
function withoutFaults<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
