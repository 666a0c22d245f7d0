// What a page's <head> needs whichever template made it.
import { escapeHtml, scriptJson } from '../html/escape.js';
import { LOOKUP_SCRIPT } from '../names/address-lookup.js';
import { NOT_FOUND_PATH } from '../names/output-paths.js';
import { encodePath, relativeUrl, rootUrl, type OutputPath } from '../names/paths.js';
import { urlOf } from './body-writer.js';
import type { PageView } from './page-view.js';
import { SIZED_PICTURE_STYLE } from './picture-tags.js';
import { withLeanStyles } from './theme-styles.js';
import { wordsPath } from './words-html.js';

export const ROOT_MARKER_PATH: OutputPath = 'public/site-root.txt';
export const ROOT_MARKER = 'The 404 page looks for this file to find the root of the site.\n';

/**
 * A host shows the 404 page at any address, where its relative URLs would lead astray. This looks for
 * the marker in each folder above, nearest first, and must finish before the parser meets a URL.
 */
const FIND_BASE = `<script>
(function () {
  if (location.protocol === 'file:') return;
  var folders = location.pathname.split('/').slice(0, -1).slice(0, 12);
  for (; folders.length > 0; folders.pop()) {
    var root = location.origin + folders.join('/') + '/';
    var request = new XMLHttpRequest();
    try {
      request.open('GET', root + ${scriptJson(ROOT_MARKER_PATH)}, false);
      request.send();
    } catch (error) {
      continue;
    }
    if (request.responseText !== ${scriptJson(ROOT_MARKER)}) continue;
    var base = document.createElement('base');
    base.href = root + ${scriptJson(NOT_FOUND_PATH)};
    document.head.appendChild(base);
    return;
  }
})();
</script>`;

/** Early in the head, but after the charset, which must stay within the first kilobyte. */
export function addToHead(html: string, markup: string): string {
  const start = html.slice(0, 2000);
  const place =
    /<meta charset[^>]*>/i.exec(start) ?? /<head(?:\s[^>]*)?>/i.exec(start) ?? /<!doctype[^>]*>/i.exec(start);
  const at = place ? place.index + place[0].length : 0;
  return `${html.slice(0, at)}\n${markup}${html.slice(at)}`;
}

function notFoundMarkup(url: string | undefined): string {
  const base =
    url && `\n<noscript><base href="${escapeHtml(new URL(NOT_FOUND_PATH, url).pathname)}"></noscript>`;
  return FIND_BASE + (base ?? '');
}

/** The script goes first because it can carry the reader's fragment along. */
function forwardingMarkup(url: string): string {
  const destination = scriptJson(url) + (url.includes('#') ? '' : ' + location.hash');
  return `<script>location.replace(${destination})</script>
<meta http-equiv="refresh" content="0; url=${escapeHtml(url)}">`;
}

/** The reader goes on to `otherwise` if the address is none of the old ones, or to `missing` if it had a query. */
function lookupMarkup(output: OutputPath, otherwise?: string, missing?: string): string {
  const data = Object.entries({ otherwise, missing }).map(([key, url]) =>
    url ? ` data-${key}="${escapeHtml(url)}"` : '',
  );
  const refresh =
    otherwise &&
    `\n<noscript><meta http-equiv="refresh" content="0; url=${escapeHtml(otherwise)}"></noscript>`;
  return `<script src="${rootUrl(output)}${LOOKUP_SCRIPT}"${data.join('')} async></script>${refresh ?? ''}`;
}

export function makeForwardingPage(view: {
  output: OutputPath;
  to: OutputPath;
  title: string;
  lang: string;
  /** It stands in for a wiki's script, and its query names the page. */
  looksUp?: boolean;
}): string {
  const [url, title] = [relativeUrl(view.output, view.to), escapeHtml(view.title)];
  return `<!doctype html>
<html lang="${escapeHtml(view.lang)}">
<meta charset="utf-8">
<title>${title}</title>
${view.looksUp ? lookupMarkup(view.output, url, relativeUrl(view.output, NOT_FOUND_PATH)) : forwardingMarkup(url)}
<a href="${escapeHtml(url)}">${title}</a>
</html>
`;
}

/** First, so that it runs before the scripts that need it. */
function withWords(head: string, html: string, { output, words }: PageView): string {
  if (!/<script[^>]+public\//.test(html)) return head;
  return addToHead(head, `<script src="${rootUrl(output)}${wordsPath(words)}" defer></script>`);
}

/** The pictures of locked text cannot be seen from here, so such a page gets it too. */
function withPictureStyle(head: string, html: string): string {
  if (html.includes('public/ursa.css') || !/ data-sized|"ursa-lock/.test(html)) return head;
  return addToHead(head, SIZED_PICTURE_STYLE);
}

function withAddress(plain: string, view: PageView): string {
  const { output, frame, subject } = view;
  const siteUrl = frame.site.url;
  const article = subject.type === 'md' ? subject.article : undefined;
  const forwardTo = article?.redirect && urlOf(article.redirect.destination, output);
  const head = view.looksUp ? addToHead(plain, lookupMarkup(output, forwardTo)) : plain;
  if (output === NOT_FOUND_PATH) return addToHead(head, notFoundMarkup(siteUrl));
  if (forwardTo !== undefined) return view.looksUp ? head : addToHead(head, forwardingMarkup(forwardTo));
  if (!siteUrl || /<link[^>]+rel=["']?canonical/i.test(head)) return head;
  const canonical = siteUrl + encodePath(article?.output ?? output);
  return addToHead(head, `<link rel="canonical" href="${escapeHtml(canonical)}">`);
}

/** `authored` is what stands in `html` that the built-in theme did not write. */
export function completeHead(html: string, authored: string[], view: PageView): string {
  // Each change copies the text that it is made in, so the body is kept apart.
  const found = html.indexOf('</head>');
  const end = found < 0 ? html.length : found;
  const head = withPictureStyle(withWords(html.slice(0, end), html, view), html);
  return withAddress(withLeanStyles(head, authored, view), view) + html.slice(end);
}
