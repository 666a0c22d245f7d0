// Where URLs stand in HTML and CSS. The build, the link checker and moves all ask here.
import { decodeHTMLAttribute } from 'entities/decode';
import { readStartTags, type Attribute } from './start-tags.js';

export interface FoundUrl {
  /** With the escapes of HTML and CSS read, but still percent-encoded. */
  url: string;
  /** Where it is written in the text that was searched, without its quotes. */
  start: number;
  end: number;
}

const URL_ATTRIBUTES = new Map([
  ['a', ['href', 'xlink:href']],
  ['area', ['href']],
  ['audio', ['src']],
  ['body', ['background']],
  ['embed', ['src']],
  ['frame', ['src']],
  ['iframe', ['src']],
  ['image', ['href', 'xlink:href']],
  ['img', ['src', 'srcset']],
  ['input', ['src']],
  ['link', ['href', 'imagesrcset']],
  ['object', ['data']],
  ['script', ['src']],
  ['source', ['src', 'srcset']],
  ['table', ['background']],
  ['td', ['background']],
  ['track', ['src']],
  ['use', ['href', 'xlink:href']],
  ['video', ['src', 'poster']],
]);

const MAY_HOLD_URL = /url\(|@import|image-set\(/i;
const STYLE_TOKEN = new RegExp(
  [
    String.raw`/\*[^]*?(?:\*/|$)`,
    String.raw`"(?<double>(?:[^"\\\n]|\\[^])*)"?`,
    String.raw`'(?<single>(?:[^'\\\n]|\\[^])*)'?`,
    String.raw`(?<![\w-])url\(\s*(?<bare>(?:[^\s"'()\\]|\\[\da-f]{1,6}\s?|\\[^])+)\)?`,
    String.raw`(?<opening>url\(|image-set\(|\()`,
    String.raw`@import|[);}]`,
  ].join('|'),
  'dgi',
);
const STYLE_ESCAPE = /\\(?:([\da-f]{1,6})\s?|([^]))/gi;
const LAST_CODE_POINT = 0x10ffff;
const ENTITY = /&#?\w+;?/g;
/** `5; url='a.html'`, where the `url=` and the quotes are optional. */
const REFRESH = /^\s*[\d.]+[\s;,]+(?:url\s*=\s*)?(?:"([^"]*)|'([^']*)|(.*))/dis;

function trimmed(text: string, start: number): FoundUrl[] {
  const url = text.trim();
  const at = start + text.length - text.trimStart().length;
  return url === '' ? [] : [{ url, start: at, end: at + url.length }];
}

function unescapeStyle(text: string): string {
  return text.replace(STYLE_ESCAPE, (_, hex?: string, sign = '') => {
    if (hex === undefined) return sign === '\n' ? '' : sign;
    return String.fromCodePoint(Math.min(parseInt(hex, 16), LAST_CODE_POINT));
  });
}

/** In url(), @import and image-set(), but not in comments or in other strings. */
export function urlsInStyle(css: string): FoundUrl[] {
  if (!MAY_HOLD_URL.test(css)) return [];
  const found: FoundUrl[] = [];
  /** For each open parenthesis, whether a string right inside it is a URL. */
  let holdsUrls: boolean[] = [];
  let followsImport = false;
  for (const match of css.matchAll(STYLE_TOKEN)) {
    const [token] = match;
    if (token.startsWith('/*')) continue;
    const { double, single, bare, opening } = match.groups ?? {};
    const text = bare ?? double ?? single;
    if (text !== undefined && (bare !== undefined || followsImport || holdsUrls.at(-1))) {
      const places = match.indices?.groups;
      const [start = 0] = places?.bare ?? places?.double ?? places?.single ?? [];
      found.push(...trimmed(text, start).map((one) => ({ ...one, url: unescapeStyle(one.url) })));
    }
    if (opening !== undefined) holdsUrls.push(opening !== '(');
    else if (bare !== undefined && !token.endsWith(')')) holdsUrls.push(false);
    else if (token === ')') holdsUrls.pop();
    else if (token === ';' || token === '}') holdsUrls = [];
    followsImport = token.startsWith('@');
  }
  return found;
}

/** A URL here may hold commas; only one at its end, or one after its size, ends the candidate. */
function urlsInSrcset(srcset: string): FoundUrl[] {
  const found: FoundUrl[] = [];
  const nextUrl = /[^\s,]\S*/g;
  for (let match = nextUrl.exec(srcset); match; match = nextUrl.exec(srcset)) {
    let length = match[0].length;
    while (match[0][length - 1] === ',') length--;
    found.push(...trimmed(match[0].slice(0, length), match.index));
    if (length < match[0].length) continue;
    const comma = srcset.indexOf(',', nextUrl.lastIndex);
    if (comma < 0) break;
    nextUrl.lastIndex = comma;
  }
  return found;
}

/** In the content of `<meta http-equiv="refresh">`. */
export function urlInRefresh(content: string): FoundUrl | undefined {
  const [start, end] = REFRESH.exec(content)?.indices?.slice(1).find(Boolean) ?? [0, 0];
  return trimmed(content.slice(start, end), start)[0];
}

/** `value` has its entities read. */
export function urlsInAttribute(tag: string, name: string, value: string): FoundUrl[] {
  if (name === 'style') return urlsInStyle(value);
  if (!URL_ATTRIBUTES.get(tag)?.includes(name)) return [];
  return name.endsWith('srcset') ? urlsInSrcset(value) : trimmed(value, 0);
}

/** From places in an attribute's value to places in the document, where entities make it longer. */
function placed(found: FoundUrl[], { value, written, start }: Attribute): FoundUrl[] {
  const entities = value === written ? [] : [...written.matchAll(ENTITY)];
  let [next, surplus] = [0, 0];
  const place = (offset: number): number => {
    for (let entity = entities[next]; entity && entity.index - surplus < offset; entity = entities[++next]) {
      const withNext = written.slice(entity.index, entity.index + entity[0].length + 1);
      surplus += withNext.length - decodeHTMLAttribute(withNext).length;
    }
    return start + offset + surplus;
  };
  return found.map((one) => ({ url: one.url, start: place(one.start), end: place(one.end) }));
}

/** In attributes and style elements. `hasBase` says that they are relative to a `<base>`, not to the page. */
export function urlsInHtml(html: string): { urls: FoundUrl[]; hasBase: boolean } {
  const found: FoundUrl[][] = [];
  let hasBase = false;
  readStartTags(html, {
    onTag(tag, attributes) {
      hasBase ||= tag === 'base' && attributes.has('href');
      const isRefresh = tag === 'meta' && attributes.get('http-equiv')?.value.toLowerCase() === 'refresh';
      for (const [name, attribute] of attributes) {
        const refresh = isRefresh && name === 'content' ? urlInRefresh(attribute.value) : undefined;
        const urls = refresh ? [refresh] : urlsInAttribute(tag, name, attribute.value);
        if (urls.length > 0) found.push(placed(urls, attribute));
      }
    },
    onStyle(css, start) {
      found.push(placed(urlsInStyle(css), { value: css, written: css, start }));
    },
  });
  return { urls: found.flat(), hasBase };
}
