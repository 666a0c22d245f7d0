// Assembles what stands in a page's article, and locks it.
import { escapeHtml } from '../html/escape.js';
import type { Locksmith } from '../lock/locksmith.js';
import { lockWidget } from '../lock/widget.js';
import type { Problem } from '../problems/problems.js';
import { ensureLinked } from '../site/ensure-linked.js';
import type { Folder, Page, Site } from '../site/graph.js';
import type { PageSettings } from '../page/parsed-page.js';
import { rootUrl, type OutputPath } from '../names/paths.js';
import { flagProperty } from '../settings/properties.js';
import { BodyWriter, urlOf } from './body-writer.js';
import { dataHtml, withoutControlKeys } from '../page/data-html.js';
import { splitOpeningHeading } from './excerpts.js';
import { folderListHtml } from './listings.js';

export interface PageContent {
  /** The h1 that is added where the text does not open with one. */
  addedHeading: string;
  text: string;
  header: string;
  footer: string;
  siteFooter: string;
}

export interface ContentRequest {
  site: Site;
  locksmith: Locksmith;
  /** The file that will show the content. */
  at: OutputPath;
  report: (problem: Problem) => void;
}

function headingHtml(title: string): string {
  return `<h1>${escapeHtml(title)}</h1>\n`;
}

function siteFooterHtml(site: Site, writer: BodyWriter): string {
  return site.footer && !site.footer.passwords ? writer.frames([site.footer]) : '';
}

/** A folder's own page that has only front matter gives the folder a label and keeps its list. */
export function autoIndexOf(page: Page): PageSettings['autoIndex'] {
  const isBareLabel = page.folder.home === page && page.parsed.html.length === 0 && !page.redirect;
  return page.parsed.settings.autoIndex ?? (isBareLabel ? { depth: 1, position: 'top' } : undefined);
}

function redirectNotice({ redirect }: Page, at: OutputPath): string {
  const url = redirect && redirect.kind !== 'missing' ? urlOf(redirect, at) : undefined;
  if (url === undefined) return '';
  const name = (redirect?.kind === 'found' && redirect.page?.title) || url;
  return `<p>This page has moved to <a href="${escapeHtml(url)}">${escapeHtml(name)}</a>.</p>\n`;
}

/** The page's own h1, if it opens with one, and the rest with what front matter adds to it. */
function pageText(page: Page, at: OutputPath, writer: BodyWriter): [heading: string, rest: string] {
  const { properties } = page.parsed;
  const [heading, written] = splitOpeningHeading(writer.body(page), page.parsed);
  const table = flagProperty(properties, 'render-frontmatter')
    ? dataHtml(withoutControlKeys(properties))
    : '';
  const text = written || redirectNotice(page, at);
  const autoIndex = autoIndexOf(page);
  const list = autoIndex ? folderListHtml(page.folder, at, autoIndex.depth) : '';
  return [heading, table + (autoIndex?.position === 'bottom' ? text + list : list + text)];
}

export function pageContent(page: Page, { site, locksmith, at, report }: ContentRequest): PageContent {
  const { folder, parsed, passwords, title } = page;
  ensureLinked(site, page);
  const writer = new BodyWriter(at, passwords, report);
  const [heading, rest] = pageText(page, at, writer);
  const header = flagProperty(parsed.properties, 'noHeader') ? '' : writer.frames(folder.headers);
  const footer = flagProperty(parsed.properties, 'noFooter')
    ? ''
    : writer.frames(folder.footers.toReversed());
  // Written apart, so that it can never embed what only this page's password opens.
  const siteFooter = siteFooterHtml(site, new BodyWriter(at, undefined, report));
  if (!passwords)
    return {
      addedHeading: heading ? '' : headingHtml(title),
      text: heading + rest,
      header,
      footer,
      siteFooter,
    };

  const secret = [
    header && `<div class="page-header">\n${header}</div>\n`,
    parsed.openingHeading === title ? rest : heading + rest,
    footer && `<div class="page-footer">\n${footer}</div>\n`,
    site.footer?.passwords ? writer.frames([site.footer]) : '',
  ];
  const text = lockWidget(locksmith.lock(secret.join(''), passwords), rootUrl(at));
  return { addedHeading: headingHtml(title), text, header: '', footer: '', siteFooter };
}

/** For pages that have no source. Only a folder's list gets that folder's header and footer. */
export function generatedContent(
  title: string,
  text: string,
  request: ContentRequest,
  folder?: Folder,
): PageContent {
  const writer = new BodyWriter(request.at, undefined, request.report);
  return {
    addedHeading: headingHtml(title),
    text,
    header: writer.frames(folder?.headers ?? []),
    footer: writer.frames(folder?.footers.toReversed() ?? []),
    siteFooter: siteFooterHtml(request.site, new BodyWriter(request.at, undefined, request.report)),
  };
}
