// Plans each HTML file of the site: its key now, its rendering when asked.
import { Fingerprint } from '../algorithms/fingerprint.js';
import type { Locksmith } from '../lock/locksmith.js';
import { InputError } from '../problems/problems.js';
import { shownProperties, type Folder, type Page, type Tag } from '../site/graph.js';
import { NOT_FOUND_PATH } from '../names/output-paths.js';
import { encodePath, joinPath, nameOf, withoutExtension, type OutputPath } from '../names/paths.js';
import { TAG_LIST_PATH } from '../names/tag-names.js';
import { textProperty } from '../settings/properties.js';
import { completeHead } from './head.js';
import { Keys } from './keys.js';
import type { Output } from '../output/output.js';
import { generatedContent, pageContent, type ContentRequest } from './page-content.js';
import { contentVariable, PlafVariables, type Variables } from './plaf-variables.js';
import { sourceTextOf } from './source-text.js';
import type { Template, Templates } from '../theme/templates.js';
import { createView, type TemplateContext, type ViewSettings, type ViewSubject } from './view.js';

export interface RenderSettings extends ViewSettings {
  templates: Templates;
  locksmith: Locksmith;
  /** A fingerprint of the options, the theme and Ursa's own code. */
  sharedKey: number;
}

interface PagePlan extends Omit<ViewSubject, 'content'> {
  key: number;
  template: Template;
  variables(plaf: PlafVariables): Variables;
}

const WHOLE_SITE_WORDS = ['mdFiles', 'folderContent'];
const WHOLE_MENU_WORDS = ['${menu}', 'staticMenu'];

function missingTemplate(name: string, line?: number): Template {
  const render = (): never => {
    throw new InputError(`there is no template "${name}"`, line);
  };
  return { key: NaN, isWhollyBuiltIn: false, mentions: () => false, render };
}

export class HtmlPages {
  /** Whether a template that was planned can show the text of any page. */
  readsWholeSite = false;
  private readonly keys: Keys;

  constructor(private readonly settings: RenderSettings) {
    this.keys = new Keys(settings.site, settings.sharedKey);
  }

  /** `output` differs from the page's own for the copy that stands as its folder's index.html. */
  page(page: Page, output = page.output): Output {
    const { folder, title, parsed } = page;
    const asked = parsed.settings.template;
    const template = asked
      ? this.template(asked.name, folder, asked.line)
      : this.settings.templates.standard();
    const kind = output === NOT_FOUND_PATH ? 'not-found' : 'page';
    const key = this.keys.page(page);
    const planned = this.plan({
      kind,
      output,
      title,
      folder,
      page,
      key,
      template,
      variables: (plaf) => plaf.create(page),
    });
    planned.source = page.file.path;
    return planned;
  }

  folder(folder: Folder, output: OutputPath): Output {
    const asked = textProperty(folder.settings.properties, 'template');
    const planned = this.plan({
      kind: 'folder',
      output,
      title: folder.title,
      folder,
      key: this.keys.folder(folder),
      template: asked ? this.template(asked, folder) : this.settings.templates.standard('index'),
      variables: (plaf) => plaf.create(folder),
    });
    if (asked) planned.source = joinPath(folder.path, '.plaf');
    return planned;
  }

  tag(tag: Tag): Output {
    return this.plan({
      kind: 'tag',
      output: tag.output,
      title: tag.title,
      folder: this.settings.site.root,
      key: this.keys.tag(tag),
      template: this.settings.templates.standard('index'),
      variables: (plaf) => plaf.create(tag),
    });
  }

  tagList(): Output {
    return this.plan({
      kind: 'tags',
      output: TAG_LIST_PATH,
      title: 'Tags',
      folder: this.settings.site.root,
      key: this.keys.tagList(),
      template: this.settings.templates.standard('tags'),
      variables: (plaf) => plaf.tagList(),
    });
  }

  /** A page of fixed text, such as the 404 page. */
  fixed(kind: ViewSubject['kind'], output: OutputPath, title: string, content: string): Output {
    const { site, templates } = this.settings;
    return this.plan({
      kind,
      output,
      title,
      folder: site.root,
      key: new Fingerprint().number(this.keys.frame(site.root)).text(content).value,
      template: templates.standard(),
      variables: (plaf) =>
        plaf.withSite({ type: kind, title, content, relativePath: output, outputRelativePath: output }),
    });
  }

  /** What --json writes beside a page. */
  json(page: Page): Output {
    const stem = withoutExtension(page.output);
    const produce: Output['produce'] = (report) => {
      const { addedHeading, text } = pageContent(page, this.request(page.output, report));
      const [name, url, contents] = [nameOf(stem), encodePath(page.output), sourceTextOf(page)];
      return JSON.stringify({
        name,
        url,
        contents,
        bodyHtml: addedHeading + text,
        metadata: shownProperties(page),
      });
    };
    return { path: `${stem}.json`, key: this.keys.page(page), source: page.file.path, produce };
  }

  private template(name: string, folder: Folder, line?: number): Template {
    return this.settings.templates.named(name, folder.path) ?? missingTemplate(name, line);
  }

  private request(at: OutputPath, report: ContentRequest['report']): ContentRequest {
    return { site: this.settings.site, locksmith: this.settings.locksmith, at, report };
  }

  private plan(plan: PagePlan): Output {
    const { template, page } = plan;
    const readsOthers = WHOLE_SITE_WORDS.some(template.mentions) || (!page && template.mentions('files'));
    this.readsWholeSite ||= readsOthers;
    const key = new Fingerprint()
      .number(plan.key)
      .number(template.key)
      .number(readsOthers ? this.keys.wholeSite() : 0)
      .number(WHOLE_MENU_WORDS.some(template.mentions) ? this.keys.wholeMenu() : 0);
    return { path: plan.output, key: key.value, produce: (report) => this.render(plan, report) };
  }

  private render(plan: PagePlan, report: ContentRequest['report']): string {
    const { kind, output, title, folder, page, template } = plan;
    const request = this.request(page?.output ?? output, report);
    const variables =
      page && template.isWhollyBuiltIn ? {} : plan.variables(new PlafVariables(request, template));
    const content = page
      ? pageContent(page, request)
      : generatedContent(title, String(variables.content), request, kind === 'folder' ? folder : undefined);
    const ursa = createView({ kind, output, title, folder, page, content }, this.settings);

    Object.defineProperty(variables, 'content', { enumerable: true, value: contentVariable(content) });
    variables.toc ??= ursa.toc;
    variables.backlinks ??= ursa.backlinks;
    const context: TemplateContext = Object.assign(variables, { ursa });
    try {
      return completeHead(template.render(context), output, this.settings.site, page);
    } catch (error) {
      if (!(error instanceof InputError) || !page) throw error;
      throw new InputError(error.message, page.parsed.settings.template?.line ?? 1);
    }
  }
}
