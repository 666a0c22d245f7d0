// Plans each HTML file of the site, by gathering its view from the graph.
import { shared } from '../algorithms/digest.js';
import { memoize, once } from '../algorithms/memoize.js';
import { word } from '../languages/words.js';
import { NOT_FOUND_PATH } from '../names/output-paths.js';
import { withoutExtension, type OutputPath, type SourcePath } from '../names/paths.js';
import { TAG_LIST_PATH } from '../names/tag-names.js';
import { plannedOutput, type Output } from '../output/output.js';
import { makePage, makePageJson } from '../render/make-page.js';
import type { Frame, PageLink, PageView, Subject } from '../render/page-view.js';
import type { RenderTools } from '../render/tools.js';
import type { PageDate } from '../settings/dates.js';
import { textProperty } from '../settings/properties.js';
import type { SiteFeatures } from '../settings/site-features.js';
import { isOpenToAll, type Folder, type Page, type Site, type Tag } from '../site/graph.js';
import type { Template, Templates } from '../theme/templates.js';
import { WHOLE_SHEET } from '../theme/theme-sheets.js';
import { frontPageLooksUp, needsLookup } from './address-lookup.js';
import { langOf, wordsOf } from './languages.js';
import type { Menu } from './menu/menu.js';
import { readingOrder, type Adjacent } from './menu/reading-order.js';
import { menuView, type Position } from './menu/view.js';
import { aidsTurnedOff } from './reader-aids.js';
import { RECENT_PATH } from './recent-changes.js';
import { siteView } from './site-view.js';
import { socialPictureOf } from './social-picture.js';
import { Subjects } from './subjects.js';

export interface ViewSettings {
  templates: Templates;
  search: boolean;
  hasBodyHooks: boolean;
  /** There are secrets or locked pages. */
  hasKeys: boolean;
  features: SiteFeatures;
  /** Of the pages that the recent changes may list. */
  changeDates: Map<SourcePath, PageDate>;
}

const THEME_SHEET = `public/${WHOLE_SHEET}`;

type HtmlOutput = Output<RenderTools>;
/** A name is that of a template which does not exist. */
type TemplateChoice = Template | string;

function mentions(template: TemplateChoice, word: string): boolean {
  return typeof template !== 'string' && template.mentions(word);
}

export class HtmlPages {
  private readonly subjects: Subjects;
  private readonly lockedFiles: ReadonlySet<OutputPath>;
  private readonly siteView: Frame['site'];
  private readonly readingOrder: Map<Page, Adjacent> | undefined;
  private readonly hasOwnSheet = once(() => this.site.assets.some(({ output }) => output === THEME_SHEET));
  private readonly linkTo = memoize(({ title, output }: Page | Tag): PageLink => shared({ title, output }));
  private readonly frameOf = memoize((folder: Folder) => shared(this.createFrame(folder)));
  private readonly crumbsTo = memoize((folder: Folder | undefined) => shared(this.createCrumbs(folder)));

  constructor(
    private readonly site: Site,
    private readonly menu: Menu,
    private readonly settings: ViewSettings,
  ) {
    this.readingOrder = settings.features.previousNext ? readingOrder(menu) : undefined;
    this.lockedFiles = new Set(
      site.assets.flatMap(({ output, fate }) => (fate.kind === 'locked' ? output : [])),
    );
    this.subjects = new Subjects(site, settings.hasBodyHooks);
    this.siteView = shared(siteView(site, settings));
  }

  /** `output` differs from the page's own for the copy that stands as its folder's index.html. */
  page(page: Page, output = page.output): HtmlOutput {
    const { folder, facts } = page;
    const kind = output === NOT_FOUND_PATH ? 'not-found' : 'page';
    const template = this.template(facts.settings.template?.name, folder, 'default');
    return this.plan({ kind, output, folder, page }, this.subjects.ofPage(page), template, page.path);
  }

  folder(folder: Folder, output: OutputPath): HtmlOutput {
    const asked = textProperty(folder.properties, 'template');
    const template = this.template(asked, folder, 'index');
    const source = asked && folder.fate.templateNamedIn;
    return this.plan(
      { kind: 'folder', output, folder },
      this.listSubject(folder, template),
      template,
      source,
    );
  }

  tag(tag: Tag): HtmlOutput {
    const template = this.settings.templates.standard('index');
    return this.plan(
      { kind: 'tag', output: tag.output, folder: this.site.root },
      this.listSubject(tag, template),
      template,
    );
  }

  tagList(): HtmlOutput {
    const template = this.settings.templates.standard('tags');
    const subject = this.subjects.tagList(template.mentions('files'));
    return this.plan({ kind: 'tags', output: TAG_LIST_PATH, folder: this.site.root }, subject, template);
  }

  /** A page of fixed text, such as the 404 page. */
  fixed(kind: PageView['kind'], output: OutputPath, title: string, html: string): HtmlOutput {
    const template = this.settings.templates.standard();
    return this.plan({ kind, output, folder: this.site.root }, { type: 'fixed', title, html }, template);
  }

  json(page: Page): HtmlOutput {
    return plannedOutput(
      `${withoutExtension(page.output)}.json`,
      this.subjects.ofPage(page),
      makePageJson,
      page.path,
    );
  }

  private template(asked: string | undefined, folder: Folder, standard: string): TemplateChoice {
    const { templates } = this.settings;
    if (!asked) return templates.standard(standard);
    return templates.named(asked, folder.path) ?? (templates.hasOwn ? asked : templates.standard(standard));
  }

  private listSubject(list: Folder | Tag, template: TemplateChoice): Subject {
    return mentions(template, 'files') ? this.subjects.withFiles(list) : this.subjects.of(list);
  }

  private plan(
    position: Position,
    subject: Subject,
    template: TemplateChoice,
    source?: SourcePath,
  ): HtmlOutput {
    const { kind, output, folder, page } = position;
    const adjacent = page && this.readingOrder?.get(page);
    const view: PageView = {
      kind,
      output,
      subject,
      frame: this.frameOf(folder),
      lang: langOf(this.site, folder, page),
      words: wordsOf(this.site, folder, page),
      template: typeof template === 'string' ? { missing: template } : shared(template.file),
      templateLine: page?.facts.settings.template?.line,
      breadcrumbs: this.breadcrumbsOf(position),
      tags: page?.tags.map((tag) => this.linkTo(tag)) ?? [],
      backlinks: page?.backlinks.map((other) => this.linkTo(other)) ?? [],
      previous: adjacent?.previous && this.linkTo(adjacent.previous),
      next: adjacent?.next && this.linkTo(adjacent.next),
      isOpenToAll: page
        ? isOpenToAll(page)
        : kind !== 'not-found' && folder.fate.isListed && !folder.fate.passwords,
      socialPicture: page && socialPictureOf(page, this.site, this.lockedFiles),
      menu: menuView(position, this.menu, mentions(template, '${menu}') || mentions(template, 'staticMenu')),
    };
    if (output === NOT_FOUND_PATH) view.looksUp = needsLookup(this.site);
    if (output === 'index.html') view.looksUp = frontPageLooksUp(this.site);
    if (mentions(template, 'mdFiles')) view.mdFiles = this.subjects.mdFiles();
    if (mentions(template, 'folderContent')) view.folderContent = this.subjects.folderContent();
    return plannedOutput(output, view, makePage, source);
  }

  private breadcrumbsOf({ kind, folder, page }: Position): PageLink[] {
    const standsForFolder = kind === 'folder' || (page !== undefined && folder.home === page);
    const crumbs = this.crumbsTo(standsForFolder ? folder.parent : folder);
    return kind === 'tag'
      ? [...crumbs, { title: word(wordsOf(this.site), 'tags'), output: TAG_LIST_PATH }]
      : crumbs;
  }

  private createCrumbs(folder: Folder | undefined): PageLink[] {
    if (!folder) return [];
    const { tree } = this.menu;
    const output = tree.twinOf(folder)?.output ?? folder.output;
    return [
      ...this.crumbsTo(folder.parent),
      ...(output ? [{ title: tree.namesake(folder).label, output }] : []),
    ];
  }

  private createFrame(folder: Folder): Frame {
    const { templates, features, changeDates } = this.settings;
    const { styles, statics } = templates.files;
    const isBuiltIn = (style: OutputPath): boolean => statics.get(style)?.isBuiltIn === true;
    return {
      site: this.siteView,
      features,
      recentChanges: changeDates.size > 0 ? RECENT_PATH : undefined,
      aidsTurnedOff: aidsTurnedOff(features),
      furniture: this.subjects.furnitureOf(folder),
      hasBuiltInSheet: isBuiltIn(THEME_SHEET) && !this.hasOwnSheet(),
      themeStyles: styles.filter(isBuiltIn),
      styles: [...styles.filter((style) => !isBuiltIn(style)), ...folder.styles.map((file) => file.output)],
      scripts: folder.scripts.map((file) => file.output),
    };
  }
}
