// Assembles what stands in a page's article, and locks it.
import { escapeHtml } from '../html/escape.js';
import { lockWidget } from '../lock/widget.js';
import { rootUrl, type OutputPath } from '../names/paths.js';
import { flagProperty } from '../settings/properties.js';
import { runBodyHooks } from './body-hooks.js';
import { BodyWriter, urlOf } from './body-writer.js';
import { splitOpeningHeading } from './excerpts.js';
import { featureTags } from './feature-scripts.js';
import { listHtml } from './listings.js';
import type { Article, Furniture } from './page-view.js';
import type { RenderTools, ShownText } from './tools.js';
import { linkedWordHtml } from './words-html.js';

export interface PageContent {
  /** The h1 that is added where the text does not open with one. */
  addedHeading: string;
  text: string;
  header: string;
  footer: string;
  siteFooter: string;
}

function headingHtml(title: string): string {
  return `<h1>${escapeHtml(title)}</h1>\n`;
}

/** Written apart from the page, so that it can never embed what only the page's password opens. */
function siteFooterHtml({ siteFooter }: Furniture, at: OutputPath, tools: RenderTools): string {
  if (siteFooter === undefined) return '';
  const writer = new BodyWriter(at, undefined, tools);
  return writer.furniture([siteFooter]) + featureTags(writer.needs, rootUrl(at));
}

function redirectNotice({ redirect, words }: Article, at: OutputPath): string {
  const url = redirect && urlOf(redirect.destination, at);
  if (url === undefined) return '';
  return `<p>${linkedWordHtml(words, 'pageMoved', url, redirect?.title || url)}</p>\n`;
}

function audienceLabel({ audiences }: ShownText): string {
  return audiences ? `<div class="secret" data-audience="${escapeHtml(audiences.join(', '))}"></div>\n` : '';
}

/** The page's own h1, if it opens with one, and the rest with what front matter adds to it. */
function pageText(
  article: Article,
  page: ShownText,
  at: OutputPath,
  writer: BodyWriter,
): [heading: string, rest: string] {
  const [heading, written] = splitOpeningHeading(writer.body(page), page);
  const table = writer.properties(page);
  const text = written || redirectNotice(article, at);
  const list = article.list ? listHtml(article.list.items, at) : '';
  return [
    heading,
    audienceLabel(page) + table + (article.list?.position === 'bottom' ? text + list : list + text),
  ];
}

/** `at` is the file that will show it. */
export function pageContent(article: Article, at: OutputPath, tools: RenderTools): PageContent {
  const { furniture } = article;
  const page = tools.text(article.path);
  const { facts, passwords, title } = page;
  const writer = new BodyWriter(at, passwords, tools);
  const [heading, rest] = pageText(article, page, at, writer);
  const header = flagProperty(facts.properties, 'noHeader') ? '' : writer.furniture(furniture.headers);
  const footer = flagProperty(facts.properties, 'noFooter')
    ? ''
    : writer.furniture(furniture.footers.toReversed());
  const siteFooter = siteFooterHtml(furniture, at, tools);

  if (!passwords) {
    const added = heading ? '' : headingHtml(title);
    const whole =
      runBodyHooks(added + heading + rest, article, tools) + featureTags(writer.needs, rootUrl(at));
    const addedHeading = whole.startsWith(added) ? added : '';
    return { addedHeading, text: whole.slice(addedHeading.length), header, footer, siteFooter };
  }

  const lockedFooters = [furniture.siteFooter ?? []].flat().filter((path) => tools.text(path).passwords);
  const secret = [
    header && `<div class="page-header">\n${header}</div>\n`,
    facts.openingHeading === title ? rest : heading + rest,
    footer && `<div class="page-footer">\n${footer}</div>\n`,
    writer.furniture(lockedFooters),
    featureTags(writer.needs, rootUrl(at)),
  ];
  const text = lockWidget(
    tools.locksmith().lock(secret.join(''), passwords, article.path),
    rootUrl(at),
    article.words,
  );
  return { addedHeading: headingHtml(title), text, header: '', footer: '', siteFooter };
}

/** For pages that have no source. */
export function generatedContent(
  title: string,
  text: string,
  furniture: Furniture,
  at: OutputPath,
  tools: RenderTools,
): PageContent {
  const writer = new BodyWriter(at, undefined, tools);
  const header = writer.furniture(furniture.headers);
  const footer = writer.furniture(furniture.footers.toReversed());
  return {
    addedHeading: headingHtml(title),
    text: text + featureTags(writer.needs, rootUrl(at)),
    header,
    footer,
    siteFooter: siteFooterHtml(furniture, at, tools),
  };
}
