// The links of HTML and CSS: those of their URLs that name something in the site.
import { urlsInHtml, urlsInStyle, type FoundUrl } from '../../html/urls.js';
import { isSiteUrl } from '../../markdown/raw-html.js';
import type { FoundLink } from './found-link.js';

/** A script or another program fills these in. */
const PLACEHOLDER = /\{\{|\$\{/;

/** `offset` is where the searched text stands in its document. */
function linksAmong(urls: FoundUrl[], offset: number): FoundLink[] {
  return urls
    .filter(({ url }) => isSiteUrl(url) && !url.startsWith('#') && !PLACEHOLDER.test(url))
    .map(({ url, start, end }) => ({
      reference: { kind: 'asset', target: url },
      start: offset + start,
      end: offset + end,
    }));
}

export function styleLinks(css: string, offset = 0): FoundLink[] {
  return linksAmong(urlsInStyle(css), offset);
}

/** A page with a `<base>` has none that depend on its place. */
export function htmlLinks(html: string, offset = 0): FoundLink[] {
  const { urls, hasBase } = urlsInHtml(html);
  return hasBase ? [] : linksAmong(urls, offset);
}
