// The variables that Plaf gives templates: the same for the page being written and for those it lists.
import { bySortKey, shownProperties, type Asset, type Folder, type Page, type Tag } from '../site/graph.js';
import { nameOf } from '../names/paths.js';
import { folderListHtml, tagListHtml, taggedPagesHtml } from './listings.js';
import { pageContent, type ContentRequest, type PageContent } from './page-content.js';
import { sourceTextOf } from './source-text.js';
import type { Template } from '../theme/templates.js';

export type Variables = Record<string, unknown>;
type Subject = Page | Folder | Tag | Asset;

/** Made on first use. An own property, since Handlebars does not read a prototype's. */
function defineLazily(variables: Variables, name: string, make: () => unknown): void {
  let value: unknown;
  Object.defineProperty(variables, name, {
    enumerable: true,
    configurable: true,
    get: () => (value ??= make()),
  });
}

/** Plaf's `path` is absolute; ours is relative, so that no template can publish where the notes are kept. */
function pathVariables(source: string, output: string): Variables {
  return {
    path: source,
    relativePath: source,
    filename: nameOf(source),
    outputFilename: nameOf(output),
    outputRelativePath: output,
  };
}

export function contentVariable({ header, text, footer }: PageContent): string {
  return header + text + footer;
}

export class PlafVariables {
  private readonly made = new Map<Subject, Variables>();

  constructor(
    private readonly request: ContentRequest,
    private readonly template: Template,
  ) {}

  /** A fresh set, which the caller may add to. A page's `content` is left to the caller. */
  create(subject: Subject): Variables {
    if (subject.kind === 'page') return this.ofPage(subject);
    if (subject.kind === 'folder') return this.ofFolder(subject);
    if (subject.kind === 'tag') return this.ofTag(subject);
    return this.withSite({
      type: 'file',
      title: subject.title,
      ...pathVariables(subject.output, subject.output),
    });
  }

  tagList(): Variables {
    const { site, at } = this.request;
    const variables = {
      type: 'tags',
      title: 'Tags',
      content: tagListHtml(site.tags, at),
      ...pathVariables(at, at),
    };
    return this.withFiles(variables, () => site.tags);
  }

  withSite(variables: Variables): Variables {
    const { site } = this.request;
    if (this.template.mentions('mdFiles')) {
      defineLazily(variables, 'mdFiles', () => this.list(site.pages.filter((page) => page.listed)));
    }
    if (this.template.mentions('folderContent')) {
      defineLazily(variables, 'folderContent', () => this.list(everythingIn(site.root)));
    }
    return variables;
  }

  private list(subjects: Subject[]): Variables[] {
    return subjects.map((subject) => {
      const variables = this.made.get(subject) ?? this.ofListed(subject);
      this.made.set(subject, variables);
      return variables;
    });
  }

  private ofListed(subject: Subject): Variables {
    const variables = this.create(subject);
    if (subject.kind === 'page') {
      defineLazily(variables, 'content', () => contentVariable(pageContent(subject, this.request)));
    }
    return variables;
  }

  private withFiles(variables: Variables, subjects: () => Subject[]): Variables {
    if (this.template.mentions('files')) defineLazily(variables, 'files', () => this.list(subjects()));
    return this.withSite(variables);
  }

  private ofPage(page: Page): Variables {
    const { title } = page;
    const properties = shownProperties(page);
    const tags = page.tags.map((tag) => tag.title);
    const variables = {
      ...properties,
      properties: { ...properties, title, ...(tags.length > 0 && { tags }) },
      type: 'md',
      title,
      tags,
      ...pathVariables(page.file.path, page.output),
    };
    if (this.template.mentions('mdcontent')) defineLazily(variables, 'mdcontent', () => sourceTextOf(page));
    return this.withSite(variables);
  }

  private ofFolder(folder: Folder): Variables {
    const { title, path, settings } = folder;
    const properties = { ...settings.properties, title };
    const variables = { ...properties, properties, type: 'folder', ...pathVariables(path, path) };
    defineLazily(variables, 'content', () => folderListHtml(folder, this.request.at));
    return this.withFiles(variables, () => [...folder.folders, ...pagesAndFilesIn(folder)]);
  }

  private ofTag(tag: Tag): Variables {
    const variables = {
      type: 'tag',
      tag: tag.title,
      title: tag.title,
      ...pathVariables(tag.output, tag.output),
    };
    defineLazily(variables, 'content', () => taggedPagesHtml(tag, this.request.at));
    return this.withFiles(variables, () => tag.pages.toSorted(bySortKey));
  }
}

function pagesAndFilesIn({ home, pages, files }: Folder): Subject[] {
  const isShown = home && (home.kind === 'file' || !home.hidden);
  return [...(isShown ? [home] : []), ...pages, ...files];
}

/** As in Plaf, the tree is also flattened: each folder is followed by all that it holds. */
function everythingIn(folder: Folder): Subject[] {
  return [folder, ...folder.folders.flatMap(everythingIn), ...pagesAndFilesIn(folder)];
}
