// URLs in HTML attributes and in CSS.
import { decodeHTMLAttribute } from 'entities/decode';
import type * as HtmlParser from 'htmlparser2';
import { createHtmlParser } from '../../html/parser.js';
import { isSiteUrl } from '../../markdown/raw-html.js';
import type { FoundLink } from './found-link.js';

const URL_ATTRIBUTE =
  /(?<=[\s"'])(href|src|srcset|poster|data)\s*=\s*(?:"([^"]{0,8000})"|'([^']{0,8000})'|([^\s"'<>]+))/dgi;
const REFRESH = /\bcontent\s*=\s*["']\s*\d+\s*;\s*url\s*=\s*([^"'<>]+)/di;
const STYLE_URL =
  /\/\*[^]*?(?:\*\/|$)|(?:url\(|@import\s)\s*(?:"([^"\n]*)"|'([^'\n]*)'|(?!url\()([^\s"'();]+))/dgi;

/** The group that matched, of those from `first` on, and where it starts. */
export function matchedGroup(match: RegExpExecArray, first: number): [text: string, start: number] {
  const group = match.findIndex((text, at) => at >= first && text !== undefined);
  return [match[group] ?? '', match.indices?.[group]?.[0] ?? 0];
}

function urlAt(written: string, at: number, decode = decodeHTMLAttribute): FoundLink[] {
  const url = written.trim();
  if (!isSiteUrl(url) || url.startsWith('#') || /\{\{|\$\{/.test(url)) return [];
  const start = at + written.indexOf(url);
  return [{ reference: { kind: 'asset', target: decode(url) }, start, end: start + url.length }];
}

/** All that looks like a URL attribute in `text`, which stands at `offset` in its document. */
export function attributeLinks(text: string, offset: number): FoundLink[] {
  return [...text.matchAll(URL_ATTRIBUTE)].flatMap((match) => {
    const [value, at] = matchedGroup(match, 2);
    if (match[1]?.toLowerCase() !== 'srcset') return urlAt(value, offset + at);
    if (value.includes('data:')) return [];
    const sources = [...value.matchAll(/(?<=(?:^|,)\s{0,200})[^\s,]+/g)];
    return sources.flatMap((source) => urlAt(source[0], offset + at + source.index));
  });
}

export function styleLinks(css: string, offset = 0): FoundLink[] {
  return [...css.matchAll(STYLE_URL)].flatMap((match) => {
    const [url, at] = matchedGroup(match, 1);
    return urlAt(url, offset + at, (text) => text.replace(/\\([^\da-f])/gi, '$1'));
  });
}

/** Of a hand-written page. One with a `<base>` has none that depend on its place. */
export function htmlLinks(html: string): FoundLink[] {
  const links: FoundLink[][] = [];
  let [isStyle, hasBase] = [false, false];
  const current = (): string => html.slice(parser.startIndex, parser.endIndex + 1);
  const parser: HtmlParser.Parser = createHtmlParser({
    onopentag(name, attributes, isImplied) {
      if (isImplied) return;
      isStyle = name === 'style';
      hasBase ||= name === 'base' && 'href' in attributes;
      links.push(attributeLinks(current(), parser.startIndex));
      if (attributes.style && !attributes.style.includes('"'))
        links.push(styleLinks(current(), parser.startIndex));
      const refresh = name === 'meta' ? REFRESH.exec(current()) : null;
      if (refresh) links.push(urlAt(refresh[1] ?? '', parser.startIndex + matchedGroup(refresh, 1)[1]));
    },
    onclosetag: () => (isStyle = false),
    ontext() {
      if (isStyle) links.push(styleLinks(current(), parser.startIndex));
    },
  });
  parser.end(html);
  return hasBase ? [] : links.flat();
}
