// Turns one page into the text of its file.
import { link, paragraph, text, textOf } from '../../src/document/nodes.js';
import type { Block } from '../../src/document/tree.js';
import { InputError } from '../../src/problems/problems.js';
import type { Role } from './choose-pages.js';
import { setAsideEscapes } from './expand/escapes.js';
import { evaluateText, expand } from './expand/expand.js';
import { titleOf } from './expand/variables.js';
import { withoutTokenSigns } from './kept.js';
import { DEEPEST_INSERTION } from './limits.js';
import { groupOf } from './page-names.js';
import { parseBlocks } from './parse/blocks.js';
import { pageUrl } from './parse/destinations.js';
import { polish } from './parse/polish.js';
import type { Page } from './store/read-pages.js';
import { View, type Head, type Site, type ViewOptions } from './view.js';
import { frontMatterOf, titleFromName } from './write/front-matter.js';
import { menuBlocks } from './write/menu.js';

export type SiteParts = Omit<Site, 'headOf' | 'shownTextOf' | 'parseApart'>;

export interface ConvertedPage {
  markdown: string;
  /** What was learned on the way. */
  view: View;
}

/** Stands for a page after its group's header, to see whether the header hides what follows. */
const PROBE = 'page\uFDEF';

function parseApart(markup: string, view: View): Block[] {
  if (view.depth >= DEEPEST_INSERTION || !view.mayInsert()) return [];
  view.depth++;
  const blocks = parseBlocks(expand(markup, view), view);
  view.depth--;
  return blocks;
}

export class Converter {
  readonly site: Site;
  private readonly password: string | undefined;
  private readonly heads = new WeakMap<Page, Head>();
  private readonly shownTexts = new WeakMap<Page, string>();
  private headsInHand = 0;

  constructor(parts: SiteParts, password?: string) {
    this.password = password;
    this.site = {
      ...parts,
      parseApart,
      headOf: (page) => this.heads.get(page) ?? this.readHead(page),
      shownTextOf: (page) => this.shownTexts.get(page) ?? this.readShownText(page),
    };
  }

  /** `page` may hold the text of an earlier version. */
  convert(page: Page, role: Role): ConvertedPage {
    const { wiki, layout } = this.site;
    const file = layout.fileOf(page.name) ?? '';
    if (role === 'page') return this.convertPage(page, file, wiki.isProtected(page.name));
    const view = this.open(page, {
      file,
      purpose: role === 'menu' && layout.hasFurniture ? 'menu' : 'frame',
    });
    // A header may open a conditional or a comment that runs on into the footer.
    const isHidden = !this.takeOverFromHeader(view) && role === 'footer';
    const blocks = isHidden ? [] : polish(parseBlocks(expand(page.text, view), view));
    if (!layout.hasFurniture)
      return { view, markdown: layout.fileText({ title: titleOf(page.name, view) }, blocks) };
    return { view, markdown: layout.fileText({}, role === 'menu' ? menuBlocks(blocks) : blocks) };
  }

  /** The text of a file that only sends the reader on to a page. */
  forwardingFile(file: string, page: Page): string {
    const view = this.open(page, { file, purpose: 'page' });
    const label = this.site.wiki.isProtected(page.name) ? page.name : titleOf(page.name, view);
    const redirect = pageUrl(page.name, '', view);
    return this.site.layout.fileText({ title: label, redirect }, redirectBlocks(redirect, label));
  }

  private open(page: Page, options: ViewOptions): View {
    const view = new View(this.site, page, options);
    const { wiki, index } = this.site;
    if (index.linksWikiWords(page.name)) view.switches.add('linkwikiwords');
    if (wiki.config.spaceWikiWords) view.switches.add('spacewikiwords');
    if (wiki.config.lineBreaks) view.switches.add('linebreaks');
    for (const name of wiki.config.hidingStyles)
      view.styles.set(name, { css: new Map([['display', 'none']]) });
    return view;
  }

  private glanceAt(page: Page): View {
    return this.open(page, { file: '', purpose: 'glance' });
  }

  private convertPage(page: Page, file: string, isLocked: boolean): ConvertedPage {
    const view = this.open(page, { file, purpose: 'page', hasPassword: isLocked });
    let blocks = polish(this.parseBody(view));
    let redirect: string | undefined;
    if (view.redirect !== undefined) {
      const target = view.resolve(view.redirect) ?? '';
      redirect = pageUrl(target, /#(.*)/.exec(view.redirect)?.[1] ?? '', view);
      blocks = redirectBlocks(redirect, target);
    }
    const frontMatter = { ...frontMatterOf(view), redirect };
    if (!isLocked) return { view, markdown: this.site.layout.fileText(frontMatter, blocks) };

    if (!this.password) throw new InputError('this page is read-protected');
    // The title of a locked page is public, so the page's own goes under the lock.
    const { title } = view.head;
    const heading: Block[] = title ? [{ type: 'heading', depth: 2, children: [text(title)] }] : [];
    const locked = {
      ...frontMatter,
      title: titleFromName(view),
      redirect: undefined,
      password: this.password,
    };
    return { view, markdown: this.site.layout.fileText(locked, [...heading, ...blocks]) };
  }

  /** Nothing of a redirect was shown, and nothing of a page that its header hides. */
  private parseBody(view: View): Block[] {
    const { page } = view;
    const expanded = expand(page.text, view);
    const isHidden = !/\(:nogroupheader:\)/i.test(expanded) && !this.takeOverFromHeader(view);
    if (isHidden) view.note('hidden-page', "the group's header hides this page's text, so it was left out");
    if (isHidden || view.redirect !== undefined) {
      view.hide(expanded);
      if (!isHidden) Object.assign(view.head, this.site.headOf(page));
      return [];
    }
    // The wiki's own footer for categories listed their members.
    const lacksMembers = groupOf(page.name) === 'Category' && !/\(:pagelist/i.test(expanded);
    const members = lacksMembers
      ? parseApart(`(:pagelist link=${page.name} list=normal fmt=#title:)`, view)
      : [];
    return [...parseBlocks(expanded, view), ...members];
  }

  /** The header's styles, switches and title hold for the page. False where the header hides the page. */
  private takeOverFromHeader(view: View): boolean {
    const { page } = view;
    const header = view.read(`${groupOf(page.name)}.GroupHeader`);
    if (!header || header.name === page.name) return true;
    const trial = this.glanceAt(page);
    const shown = textOf(parseBlocks(expand(`${header.text}\n\n${PROBE}`, trial), trial));
    for (const [name, style] of trial.styles) view.styles.set(name, style);
    view.switches.clear();
    for (const option of trial.switches) view.switches.add(option);
    view.head.title = trial.head.title;
    view.redirect ??= trial.redirect;
    return shown.includes(PROBE);
  }

  /** A title may ask for another title, or for itself. */
  private readHead(page: Page): Head {
    if (this.headsInHand >= DEEPEST_INSERTION) return {};
    this.heads.set(page, {});
    if (!/\(:(?:title|description)\s/i.test(page.text)) return {};
    const view = this.glanceAt(page);
    this.headsInHand++;
    withoutFaults(() => {
      const lines = evaluateText(setAsideEscapes(withoutTokenSigns(page.text), view), view).split('\n');
      // Only lines with a directive, a division or a style's definition bear on it.
      parseBlocks(lines.filter((line) => /\(:|^>>|define=/.test(line)).join('\n'), view);
    });
    this.headsInHand--;
    this.heads.set(page, view.head);
    return view.head;
  }

  private readShownText(page: Page): string {
    const view = this.glanceAt(page);
    const shown = withoutFaults(() => textOf(this.parseBody(view))) ?? '';
    this.shownTexts.set(page, shown);
    return shown;
  }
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
