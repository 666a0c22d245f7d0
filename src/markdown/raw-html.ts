// Opens slots for the links in raw HTML, and notes its ids and words.
import { createHtmlParser } from '../html/parser.js';
import { escapeHtml } from '../html/escape.js';
import { urlsInAttribute, urlsInStyle, type FoundUrl } from '../html/urls.js';
import type { PageOutline } from '../page/page-outline.js';
import { isExternal } from '../names/paths.js';

const INLINE_ELEMENT = /^(?:a|b|i|u|s|em|strong|span|code|small|big|font|mark|sub|sup|abbr|kbd|tt|ins|del)$/;

/** Whether a URL names something in the site. */
export function isSiteUrl(url: string): boolean {
  return url !== '' && url !== '#' && !url.startsWith('?') && !isExternal(url);
}

/** Such as url(#gradient) and <use href="#icon">, a bare fragment is no file. */
function filesAmong(urls: FoundUrl[]): FoundUrl[] {
  return urls.filter(({ url }) => isSiteUrl(url) && !url.startsWith('#'));
}

/** `text` with a slot for each of its URLs. `escape` is for what stands between them. */
function openUrls(
  text: string,
  urls: FoundUrl[],
  open: (url: string) => string,
  escape: (text: string) => string,
): string {
  let [opened, copiedTo] = ['', 0];
  for (const { url, start, end } of urls) {
    const before = text.slice(copiedTo, start);
    // The address that fills the slot may have parentheses.
    const quote = /url\($/i.test(before.trimEnd()) ? "'" : '';
    opened += escape(before) + quote + open(url) + quote;
    copiedTo = end;
  }
  return opened + escape(text.slice(copiedTo));
}

/** The tag written again with slots, or undefined where it needs none. */
function openTag(
  name: string,
  attributes: Record<string, string>,
  line: number,
  outline: PageOutline,
): string | undefined {
  const href = name === 'a' || name === 'area' ? (attributes.href?.trim() ?? '') : '';
  const isLink = isSiteUrl(href);
  const files = Object.entries(attributes).map(([key, value]) => {
    return { key, value, urls: filesAmong(urlsInAttribute(name, key, value)) };
  });
  if (!isLink && files.every(({ urls }) => urls.length === 0)) return undefined;

  const asset = (target: string): string => outline.addLink({ kind: 'asset', target, line });
  const written = files.map(({ key, value, urls }) => {
    if (isLink && key === 'class') return '';
    if (isLink && key === 'href')
      return ` ${outline.addLink({ kind: 'link', target: href, line, className: attributes.class })}`;
    return ` ${key}="${openUrls(value, urls, asset, escapeHtml)}"`;
  });
  return `<${name}${written.join('')}`;
}

/** `lineAt` gives the file's line for a zero-based line of `html`. */
export function readRawHtml(
  html: string,
  outline: PageOutline,
  lineAt: (line: number) => number,
): { html: string; text: string } {
  let [rewritten, text] = ['', ''];
  let [copiedTo, countedTo, line] = [0, 0, 0];
  let codeTag: string | undefined;

  const parser = createHtmlParser({
    onopentag(name, attributes, isImplied) {
      codeTag = name === 'script' || name === 'style' ? name : undefined;
      if (!INLINE_ELEMENT.test(name)) text += ' ';
      if (isImplied) return;
      const anchors = [attributes.id, name === 'a' ? attributes.name : undefined];
      outline.anchors.push(...anchors.filter((anchor) => anchor !== undefined));

      for (; countedTo < parser.startIndex; countedTo++) if (html[countedTo] === '\n') line++;
      const tag = openTag(name, attributes, lineAt(line), outline);
      if (tag === undefined) return;
      const ending = html[parser.endIndex - 1] === '/' ? ' />' : '>';
      rewritten += html.slice(copiedTo, html.indexOf('<', parser.startIndex)) + tag + ending;
      copiedTo = parser.endIndex + 1;
    },
    onclosetag(name) {
      codeTag = undefined;
      if (!INLINE_ELEMENT.test(name)) text += ' ';
    },
    ontext(words) {
      if (codeTag === undefined) text += words;
      const urls = codeTag === 'style' ? filesAmong(urlsInStyle(words)) : [];
      if (urls.length === 0 || !html.startsWith(words, parser.startIndex)) return;
      const asset = (target: string): string =>
        outline.addLink({ kind: 'asset', target, line: lineAt(line) });
      rewritten += html.slice(copiedTo, parser.startIndex) + openUrls(words, urls, asset, String);
      copiedTo = parser.startIndex + words.length;
    },
  });
  parser.end(html);
  return { html: rewritten + html.slice(copiedTo), text: text.replace(/\s+/g, ' ').trim() };
}
