// Turns one page of the wiki into the text of its Markdown file.
import { contains, link, paragraph, text, visit } from '../../src/document/nodes.js';
import { describeOmission, Omissions } from '../../src/document/omissions.js';
import type { Block } from '../../src/document/tree.js';
import { tagKey } from '../../src/names/tag-names.js';
import { Refusal, type ProgressListener } from '../../src/problems/problems.js';
import type { LinkTargets, PageContext, TemplateSource } from '../../src/wikitext/context.js';
import { parseWikitext, type ParsedWikitext } from '../../src/wikitext/parse.js';
import { readRedirect } from '../../src/wikitext/redirect.js';
import { findInterwiki } from '../../src/wikitext/wiki/interwiki.js';
import { Namespace, normalizeSpaces } from '../../src/wikitext/wiki/wiki.js';
import type { PageFile } from '../common/driver.js';
import { pageFileText, withVisibleTitle, type ImportedFrontMatter } from '../common/page-file.js';
import { FullSite } from './full-site.js';
import { OldUrls } from './old-urls.js';
import type { MediaWikiOptions } from './options.js';
import type { PageIndex } from './page-index.js';
import { PageLinks, type LinkedWiki } from './page-links.js';
import { sectionIds } from './section-ids.js';
import { Snippets } from '../common/snippets.js';
import type { SourcePage } from './source-wiki.js';
import { templatesIn } from './templates.js';
import type { Uploads } from './uploads.js';

const CODE_LANGUAGES: Record<string, string> = { Scribunto: 'lua', 'sanitized-css': 'css' };

function raiseHeadings(blocks: Block[]): void {
  if (contains(blocks, (node) => node.type === 'heading' && node.depth === 1)) return;
  visit(blocks, (node) => {
    if (node.type === 'heading') node.depth--;
  });
}

/** People type a tag with its brackets, or several with commas. */
export function codeTagsFrom(given: string[] = []): string[] {
  const names = given
    .flatMap((list) => list.split(','))
    .map((name) => name.replace(/[<>/\s]/g, '').toLowerCase());
  const wrong = names.find((name) => !/^[a-z][a-z\d_-]*$/.test(name));
  if (wrong !== undefined)
    throw new Refusal(`--code-tag takes the name of a tag, such as lisp, and not "${wrong}".`);
  return names;
}

export class Converter implements LinkedWiki {
  readonly index: PageIndex;
  readonly uploads: Uploads;
  readonly oldUrls: OldUrls;
  readonly linkStyle: LinkedWiki['linkStyle'];
  readonly snippets: Snippets;
  readonly full: FullSite | undefined;
  private readonly templates: TemplateSource | undefined;
  private readonly codeTags: string[];
  private readonly categories = new Set<string>();
  private readonly sections = new Map<SourcePage, Map<string, string>>();
  private missedCategory = false;

  constructor(index: PageIndex, uploads: Uploads, options: MediaWikiOptions) {
    this.index = index;
    this.uploads = uploads;
    this.oldUrls = new OldUrls(index.wiki.site.base, options.oldUrl);
    this.linkStyle = options.linkStyle;
    this.snippets = new Snippets([...index.takenFiles, ...uploads.files]);
    this.full = options.full ? new FullSite(this) : undefined;
    this.codeTags = codeTagsFrom(options.codeTag);
    this.templates = options.expandTemplates ? templatesIn(index, this.codeTags) : undefined;
  }

  hasCategory(name: string): boolean {
    const isKnown = this.categories.has(tagKey(name));
    this.missedCategory ||= !isKnown;
    return isKnown;
  }

  /** Parses the page once more, without its links: only pages that a section link names pay for that. */
  sectionsOf(page: SourcePage): ReadonlyMap<string, string> {
    let sections = this.sections.get(page);
    if (!sections) {
      const real = new PageLinks(this, page, () => {});
      const links: LinkTargets = {
        page: () => '',
        file: () => '',
        url: () => '',
        exists: (title) => real.exists(title),
        isLinked: (id) => real.isLinked(id),
        shownName: (name) => real.shownName(name),
      };
      const { blocks, displayTitle } = this.parse(page, page.text(), links, () => {});
      const title = this.titleOf(page, displayTitle);
      const body = withVisibleTitle([...(this.full ? [] : this.talkLink(page, real)), ...blocks], title);
      sections = sectionIds(body);
      this.sections.set(page, sections);
    }
    return sections;
  }

  /** Call before any page is converted. It reads the pages that call templates, to find the blocks that they share. */
  findSnippets(onProgress?: ProgressListener): void {
    if (!this.templates) return;
    const pages = this.index.pages.filter((page) => this.index.fileOf(page) !== undefined);
    const callers = new Set(pages.filter((page) => !page.mayBePrivate && page.text().includes('{{')));
    const count = (page: SourcePage, parsed: ParsedWikitext | undefined): void =>
      parsed && this.snippets.count(parsed, this.index.fileOf(page) ?? '');

    const waiting: SourcePage[] = [];
    let done = 0;
    for (const page of callers) {
      const parsed = this.preview(page);
      if (this.missedCategory) waiting.push(page);
      else count(page, parsed);
      onProgress?.({ label: 'templates', done: ++done, total: callers.size });
    }
    // A link to a category comes out the same on each page only once all categories are known.
    for (const page of waiting.length > 0 ? pages : []) if (!callers.has(page)) this.preview(page);
    for (const page of waiting) count(page, this.preview(page));
  }

  /** `wikitext` may be that of an earlier revision. */
  convert(page: SourcePage, wikitext = page.text(), edited = page.edited): PageFile {
    const notes: { kind: string; message: string }[] = [];
    const note: PageContext['note'] = (kind, message) => void notes.push({ kind, message });
    const links = new PageLinks(this, page, note);
    this.missedCategory = false;

    const redirect = page.model ? undefined : readRedirect(wikitext, this.index.wiki, page.isRedirect);
    const parsed = this.parse(page, redirect?.rest ?? wikitext, links, note);
    const { categories, displayTitle } = parsed;
    // What a locked or hidden page says must not move to a file that is neither.
    const blocks = page.mayBePrivate
      ? parsed.blocks
      : this.snippets.embedIn(parsed, this.index.fileOf(page) ?? '');
    categories.forEach((category) => this.categories.add(tagKey(category)));
    const forward = redirect && this.redirectTo(redirect.target, page, links);
    const talk = forward ? [] : this.talkLink(page, links);
    // On the wiki it was a tab, and no part of the lead.
    const [opening, closing] = this.full ? [[], [...this.full.membersLink(page), ...talk]] : [talk, []];
    const title = this.titleOf(page, displayTitle);

    const frontMatter: ImportedFrontMatter = {
      title,
      'menu-label': this.subpageLabel(page),
      date: edited,
      categories,
      redirect: forward?.url,
      redirect_from: title === undefined ? undefined : this.full?.oldAddressesOf(page),
    };
    for (const key of page.frontMatter?.keys ?? []) delete frontMatter[key];
    const markdown = pageFileText(
      frontMatter,
      [...(forward ? [forward.block] : opening), ...blocks, ...closing],
      page.frontMatter?.header,
    );
    // A link to a category that no page so far is in may yet find one.
    return {
      markdown,
      notes,
      isProvisional: this.missedCategory,
      onWritten: () => this.full?.add(page, categories),
    };
  }

  /** Undefined for a page that fails, which is reported when it is converted. */
  private preview(page: SourcePage): ParsedWikitext | undefined {
    const silent = (): void => {};
    this.missedCategory = false;
    try {
      const parsed = this.parse(page, page.text(), new PageLinks(this, page, silent), silent);
      parsed.categories.forEach((category) => this.categories.add(tagKey(category)));
      return parsed;
    } catch {
      return undefined;
    }
  }

  private parse(
    page: SourcePage,
    wikitext: string,
    links: LinkTargets,
    note: PageContext['note'],
  ): ParsedWikitext {
    if (page.model) {
      return {
        blocks: [{ type: 'code', lang: CODE_LANGUAGES[page.model] ?? page.model, value: wikitext }],
        origins: new Map(),
        categories: [],
      };
    }
    const { wiki } = this.index;
    const { origin, edited } = page;
    // Links such as [[../Sibling]] count a file's folders as its parent pages.
    const title = { ...page.title, name: [...(origin?.folders ?? []), page.title.name].join('/') };
    const omissions = new Omissions();
    const parsed = parseWikitext(wikitext, {
      wiki,
      title,
      edited,
      links,
      note,
      omissions,
      codeTags: this.codeTags,
      templates: this.templates,
      ursaDialect: Boolean(origin),
    });
    raiseHeadings(parsed.blocks);
    if (parsed.displayTitle && this.titleOf(page, parsed.displayTitle) !== parsed.displayTitle)
      omissions.leaveOut(
        'page-metadata',
        'a {{DISPLAYTITLE}} that is not the name of the page',
        parsed.displayTitle,
      );
    for (const slot of page.extraSlots ?? [])
      omissions.leaveOut('extra-slot', `the slot "${slot.role}"`, slot.text());
    for (const omission of omissions.list()) note(omission.kind, describeOmission(omission));
    return parsed;
  }

  /** As on the wiki, {{DISPLAYTITLE:}} may change how the title is spelled, but not what it is. */
  private titleOf(page: SourcePage, displayTitle = ''): string | undefined {
    if (/(?:^|\/)(?:_?index|_?menu|_header|_?footer)\.\w+$/.test(page.origin?.path ?? '')) return undefined;
    const name = this.index.tagPages.has(page) ? page.title.name : this.index.displayName(page);
    return normalizeSpaces(displayTitle).toLowerCase() === name.toLowerCase() ? displayTitle : name;
  }

  /** Under its parent in the menu, a subpage needs only its own part of the title. */
  private subpageLabel({ title: { namespace, name } }: SourcePage): string | undefined {
    const slash = name.lastIndexOf('/');
    const hasParent = slash > 0 && this.index.exactly({ namespace, name: name.slice(0, slash) });
    return (hasParent && name.slice(slash + 1).trim()) || undefined;
  }

  private talkLink(page: SourcePage, links: PageLinks): Block[] {
    const { namespace, name } = page.title;
    const talk = namespace % 2 === 0 ? this.index.find({ namespace: namespace + 1, name }, page) : undefined;
    const url =
      talk && talk.title.namespace !== Namespace.main && this.index.fileOf(talk) && links.toPage(talk);
    return talk && url ? [paragraph([link(url, [text(this.index.displayName(talk))])])] : [];
  }

  private redirectTo(target: string, page: SourcePage, links: PageLinks): { block: Block; url?: string } {
    const { wiki } = this.index;
    const title = wiki.parseTitle(target);
    const label = [text(links.shownName(normalizeSpaces(target)))];
    const interwiki = title && !links.exists(title) ? findInterwiki(target, wiki.site) : undefined;
    const url = interwiki ? interwiki.url : title && links.page(title);
    const block = paragraph([text('Redirect: '), ...(url ? [link(url, label)] : label)]);
    // Readers are not sent on to a page that does not exist, or round in a circle.
    const found = title && this.index.find(title, page);
    const isDeadEnd = found
      ? this.index.isCircular(found)
      : !interwiki && title?.namespace !== Namespace.category;
    return { block, url: isDeadEnd ? undefined : url };
  }
}
