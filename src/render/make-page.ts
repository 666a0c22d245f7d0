// From a page's view to its file. This folder cannot see the site graph, so a file holds nothing that
// is not in its view or lent by the tools.
import { encodePath, folderOf, nameOf, withoutExtension, type OutputPath } from '../names/paths.js';
import { InputError } from '../problems/problems.js';
import { addToHead, completeHead } from './html-head.js';
import { secretsTags, withMarkedParts } from './keyholder-markup.js';
import { generatedContent, pageContent, type PageContent } from './page-content.js';
import type { PageView, Subject } from './page-view.js';
import { contentVariable, generatedHtml, plafVariables } from './plaf-variables.js';
import type { RenderTools } from './tools.js';
import { ursaVariable } from './ursa-variable.js';

/** Where the content's links count from. A front page may be the copy of a page in another folder. */
function placeOf({ subject, output }: PageView): OutputPath {
  const isBeside = subject.type === 'md' && folderOf(subject.article.output) === folderOf(output);
  return isBeside ? subject.article.output : output;
}

/** Of the pages that have no source, only a folder's list gets that folder's header and footer. */
function contentOf(view: PageView, tools: RenderTools): PageContent {
  const { kind, subject, output, frame } = view;
  if (subject.type === 'md') return pageContent(subject.article, placeOf(view), tools);
  const furniture = kind === 'folder' ? frame.furniture : { ...frame.furniture, headers: [], footers: [] };
  return generatedContent(subject.title, generatedHtml(subject, output), furniture, output, tools);
}

export function makePage(view: PageView, tools: RenderTools): string {
  const { subject, templateLine } = view;
  if ('missing' in view.template)
    throw new InputError(`there is no template "${view.template.missing}"`, templateLine);
  const template = tools.template(view.template);
  const variables = template.isWhollyBuiltIn ? {} : plafVariables(view, template, placeOf(view), tools);
  const { hasKeys } = view.frame.site;
  const plain = contentOf(view, tools);
  const content = hasKeys && !template.file.isBuiltIn ? withMarkedParts(plain) : plain;
  const ursa = ursaVariable(view, content, tools);

  Object.defineProperty(variables, 'content', { enumerable: true, value: contentVariable(content) });
  variables.toc ??= ursa.toc;
  variables.backlinks ??= ursa.backlinks;
  try {
    const html = template.render(Object.assign(variables, { ursa }));
    return completeHead(
      hasKeys ? addToHead(html, secretsTags(view.output, tools.locksmith().salt)) : html,
      template.isWhollyBuiltIn ? Object.values(content) : [html],
      view,
    );
  } catch (error) {
    if (!(error instanceof InputError) || subject.type !== 'md') throw error;
    throw new InputError(error.message, templateLine ?? 1);
  }
}

/** What --json writes beside a page. */
export function makePageJson(subject: Subject & { type: 'md' }, tools: RenderTools): string {
  const { article } = subject;
  const { addedHeading, text } = pageContent(article, article.output, tools);
  return JSON.stringify({
    name: nameOf(withoutExtension(article.output)),
    url: encodePath(article.output),
    contents: tools.sourceText(article.path),
    bodyHtml: addedHeading + text,
    metadata: subject.properties,
  });
}
