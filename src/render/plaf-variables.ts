// The variables that Plaf gives templates: the same for the page being written and for those it lists.
import { memoize } from '../algorithms/memoize.js';
import { nameOf, type OutputPath } from '../names/paths.js';
import type { Template } from '../theme/templates.js';
import { listHtml, tagListHtml } from './listings.js';
import { pageContent, type PageContent } from './page-content.js';
import type { PageView, Subject } from './page-view.js';
import type { RenderTools } from './tools.js';

export type Variables = Record<string, unknown>;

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

/** The HTML of a subject that has no source file. */
export function generatedHtml(subject: Subject, at: OutputPath): string {
  if (subject.type === 'folder' || subject.type === 'tag') return listHtml(subject.items, at);
  if (subject.type === 'tags') return tagListHtml(subject.tags, at);
  return subject.type === 'fixed' ? subject.html : '';
}

function ownVariables(subject: Subject, { kind, output }: PageView): Variables {
  const { type, title } = subject;
  if (type === 'md') {
    const { properties, tags, article } = subject;
    const all = { ...properties, title, ...(tags.length > 0 && { tags }) };
    return {
      ...properties,
      properties: all,
      type,
      title,
      tags,
      ...pathVariables(article.path, article.output),
    };
  }
  if (type === 'folder') {
    const properties = { ...subject.properties, title };
    return { ...properties, properties, type, ...pathVariables(subject.path, subject.path) };
  }
  if (type === 'tag') return { type, tag: title, title, ...pathVariables(subject.output, subject.output) };
  if (type === 'file') return { type, title, ...pathVariables(subject.output, subject.output) };
  if (type === 'tags') return { type, title, ...pathVariables(output, output) };
  return { type: kind, title, relativePath: output, outputRelativePath: output };
}

/** For the view's own subject, whose `content` the caller sets. `at` is where links start from. */
export function plafVariables(
  view: PageView,
  template: Template,
  at: OutputPath,
  tools: RenderTools,
): Variables {
  const create = (subject: Subject): Variables => {
    const variables = ownVariables(subject, view);
    if (subject.type === 'md') {
      const { article } = subject;
      if (template.mentions('mdcontent'))
        defineLazily(variables, 'mdcontent', () => tools.sourceText(article.path));
      defineLazily(variables, 'content', () => contentVariable(pageContent(article, at, tools)));
    } else if (subject.type !== 'file') defineLazily(variables, 'content', () => generatedHtml(subject, at));

    const lists = { files: subject.files, mdFiles: view.mdFiles, folderContent: view.folderContent };
    for (const [name, subjects] of Object.entries(lists)) {
      if (subjects) defineLazily(variables, name, () => subjects.map((other) => listed(other)));
    }
    return variables;
  };
  const listed = memoize(create);
  return create(view.subject);
}
