// sitemap.xml and feed.xml, which need the site's address.
import { escapeHtml } from '../html/escape.js';
import { shownProperties, type Page, type Site } from '../site/graph.js';
import { encodePath, type OutputPath } from '../names/paths.js';
import { textProperty, type Properties } from '../settings/properties.js';
import { dateOf } from '../settings/dates.js';

export const SITEMAP_PATH: OutputPath = 'sitemap.xml';
export const FEED_PATH: OutputPath = 'feed.xml';

/** The most that the sitemap protocol allows in one file. */
const URLS_PER_SITEMAP = 50_000;
const FEED_LENGTH = 50;
const XML_DECLARATION = '<?xml version="1.0" encoding="utf-8"?>\n';

/** XML has no way to write most control characters. */
function escapeXml(text: string): string {
  return escapeHtml(text.replace(/[^\P{Cc}\t\n]|[\uFFFE\uFFFF]/gu, ''));
}

function publicPages(site: Site): Page[] {
  return site.pages.filter((page) => page.listed && !page.passwords);
}

function sitemapXml(container: string, item: string, urls: string[]): string {
  const items = urls.map((url) => `<${item}><loc>${escapeXml(url)}</loc></${item}>\n`).join('');
  return `${XML_DECLARATION}<${container} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n${items}</${container}>\n`;
}

function sitemaps(site: Site, siteUrl: string): [OutputPath, string][] {
  const folders = site.folders.filter((folder) => folder.listed && !folder.passwords);
  const shown = new Set([site.root, ...folders.flatMap((folder) => folder.folders)]);
  const lists = folders.filter((folder) => shown.has(folder) && folder.home?.kind !== 'page');
  const handWritten = folders.flatMap((folder) => folder.pages).filter((page) => page.kind === 'file');
  const outputs = [...lists, ...publicPages(site), ...handWritten, ...site.tags].flatMap(
    ({ output }) => output ?? [],
  );
  const urls = [...new Set(outputs)].sort().map((output) => siteUrl + encodePath(output));
  if (urls.length <= URLS_PER_SITEMAP) return [[SITEMAP_PATH, sitemapXml('urlset', 'url', urls)]];

  const parts: [OutputPath, string][] = [];
  for (let start = 0; start < urls.length; start += URLS_PER_SITEMAP) {
    parts.push([
      `sitemap-${parts.length + 1}.xml`,
      sitemapXml('urlset', 'url', urls.slice(start, start + URLS_PER_SITEMAP)),
    ]);
  }
  const partUrls = parts.map(([path]) => siteUrl + path);
  return [[SITEMAP_PATH, sitemapXml('sitemapindex', 'sitemap', partUrls)], ...parts];
}

function summaryOf(properties: Properties): string | undefined {
  return textProperty(properties, 'description') ?? textProperty(properties, 'summary');
}

/** Whether the feed says the same of a page with either front matter. */
export function isSameInFeed(one: Properties, other: Properties): boolean {
  return summaryOf(one) === summaryOf(other) && dateOf(one)?.moment === dateOf(other)?.moment;
}

function entryXml(page: Page, moment: string, siteUrl: string): string {
  const url = escapeXml(siteUrl + encodePath(page.output));
  const summary = summaryOf(shownProperties(page));
  return `<entry>
<title>${escapeXml(page.title)}</title>
<id>${url}</id>
<link href="${url}"/>
<updated>${moment}</updated>
${summary ? `<summary>${escapeXml(summary)}</summary>\n` : ''}</entry>
`;
}

/** Atom. With no dated page the feed is empty, so that a link to it never breaks. */
function feedXml(site: Site, siteUrl: string): string {
  const dated = publicPages(site).flatMap((page) => {
    const moment = dateOf(shownProperties(page))?.moment;
    return moment ? [{ page, moment }] : [];
  });
  const newest = dated.sort((a, b) => Date.parse(b.moment) - Date.parse(a.moment)).slice(0, FEED_LENGTH);
  return `${XML_DECLARATION}<feed xmlns="http://www.w3.org/2005/Atom">
<title>${escapeXml(site.name)}</title>
<id>${escapeXml(siteUrl)}</id>
<link href="${escapeXml(siteUrl)}"/>
<link rel="self" href="${escapeXml(siteUrl + FEED_PATH)}"/>
<author><name>${escapeXml(site.name)}</name></author>
<updated>${newest[0]?.moment ?? new Date(0).toISOString()}</updated>
${newest.map(({ page, moment }) => entryXml(page, moment, siteUrl)).join('')}</feed>
`;
}

export function feedFiles(site: Site): [OutputPath, string][] {
  return site.url ? [...sitemaps(site, site.url), [FEED_PATH, feedXml(site, site.url)]] : [];
}
