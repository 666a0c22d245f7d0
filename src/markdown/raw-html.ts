// Opens slots for the links in raw HTML, and notes its ids and words.
import { createHtmlParser } from '../html/parser.js';
import { escapeHtml } from '../html/escape.js';
import type { PageOutline } from '../page/page-outline.js';
import { isExternal } from '../names/paths.js';

const URL_ATTRIBUTES: Record<string, string[]> = {
  a: ['href'],
  area: ['href'],
  link: ['href'],
  img: ['src', 'srcset'],
  source: ['src', 'srcset'],
  video: ['src', 'poster'],
  audio: ['src'],
  track: ['src'],
  script: ['src'],
  iframe: ['src'],
  embed: ['src'],
  object: ['data'],
};
const INLINE_ELEMENT = /^(?:a|b|i|u|s|em|strong|span|code|small|big|font|mark|sub|sup|abbr|kbd|tt|ins|del)$/;

/** Whether a URL names something in the site. */
export function isSiteUrl(url: string): boolean {
  return url !== '' && url !== '#' && !url.startsWith('?') && !isExternal(url);
}

function openSourceSet(value: string, open: (url: string) => string): string {
  if (value.includes('data:')) return escapeHtml(value);
  const candidates = value.split(',').map((candidate) => {
    const [url = '', ...size] = candidate.trim().split(/\s+/);
    return [isSiteUrl(url) ? open(url) : escapeHtml(url), ...size.map(escapeHtml)].join(' ');
  });
  return candidates.join(', ');
}

/** The tag written again with slots, or undefined where it needs none. */
function openTag(
  name: string,
  attributes: Record<string, string>,
  line: number,
  outline: PageOutline,
): string | undefined {
  const known = Object.hasOwn(URL_ATTRIBUTES, name) ? (URL_ATTRIBUTES[name] ?? []) : [];
  const urlKeys = known.filter(
    (key) => isSiteUrl(attributes[key]?.trim() ?? '') || (key === 'srcset' && attributes[key]),
  );
  if (urlKeys.length === 0) return undefined;

  const asset = (target: string): string => outline.addLink({ kind: 'asset', target, line });
  const isLink = name === 'a' || name === 'area';
  const written = Object.entries(attributes).map(([key, value]) => {
    if (isLink && key === 'class') return '';
    if (!urlKeys.includes(key)) return ` ${key}="${escapeHtml(value)}"`;
    if (key === 'srcset') return ` srcset="${openSourceSet(value, asset)}"`;
    if (!isLink) return ` ${key}="${asset(value.trim())}"`;
    return ` ${outline.addLink({ kind: 'link', target: value.trim(), line, className: attributes.class })}`;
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
  let isCode = false;

  const parser = createHtmlParser({
    onopentag(name, attributes, isImplied) {
      isCode = name === 'script' || name === 'style';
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
      isCode = false;
      if (!INLINE_ELEMENT.test(name)) text += ' ';
    },
    ontext(words) {
      if (!isCode) text += words;
    },
  });
  parser.end(html);
  return { html: rewritten + html.slice(copiedTo), text: text.replace(/\s+/g, ' ').trim() };
}
