// The links and anchors of one HTML page.
import { decodeAs, detectEncoding } from '../encoding/decode.js';
import { readStartTags } from './html-tags.js';
import { MAX_URL_LENGTH } from './limits.js';
import type { PageFacts } from './outcome.js';

const URL_ATTRIBUTES = new Map([
  ['a', ['href', 'xlink:href']],
  ['area', ['href']],
  ['audio', ['src']],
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
  ['track', ['src']],
  ['use', ['href', 'xlink:href']],
  ['video', ['src', 'poster']],
]);

/** These name a host to get ready for, not a file. */
const CONNECTION_HINT = /\b(?:preconnect|dns-prefetch)\b/i;
const DECLARED_CHARSET = /charset\s*=\s*["']?([\w-]+)/i;
const CHARSET_SOUGHT_IN_BYTES = 1024;

export function decodePage(bytes: Buffer, contentType: string): string {
  const { encoding, bomLength } = detectEncoding(bytes);
  if (encoding === 'windows-1252') {
    const opening = bytes.toString('latin1', 0, CHARSET_SOUGHT_IN_BYTES);
    const declared = DECLARED_CHARSET.exec(`${contentType} ${opening}`)?.[1];
    try {
      const decoder = new TextDecoder(declared ?? encoding);
      if (decoder.encoding !== encoding) return decoder.decode(bytes);
    } catch {
      // An unknown charset is ignored, as in a browser.
    }
  }
  return decodeAs(bytes.subarray(bomLength), encoding);
}

/** A URL here may hold commas; only one at its end, or one after its size, ends the candidate. */
function urlsInSrcset(srcset: string): string[] {
  const urls: string[] = [];
  const nextUrl = /[^\s,]\S*/g;
  for (let match = nextUrl.exec(srcset); match; match = nextUrl.exec(srcset)) {
    let length = match[0].length;
    while (match[0][length - 1] === ',') length--;
    urls.push(match[0].slice(0, length));
    if (length < match[0].length) continue;
    const comma = srcset.indexOf(',', nextUrl.lastIndex);
    if (comma < 0) break;
    nextUrl.lastIndex = comma;
  }
  return urls;
}

/** `5; url='a.html'`, where the `url=` and the quotes are optional. */
function urlInRefresh(content: string): string | undefined {
  const target = /^\s*[\d.]+[\s;,]+(?:url\s*=\s*)?(.*)/is.exec(content)?.[1];
  const quote = target?.[0];
  return (quote === '"' || quote === "'" ? target?.split(quote)[1] : target) || undefined;
}

/** Still over the limit, but no longer costly: a huge `<base>` would be copied into every link. */
function clipped(url: string): string {
  return url.slice(0, MAX_URL_LENGTH + 1);
}

interface Written {
  hrefs: Set<string>;
  anchors: string[];
  missing: Set<string>;
  base?: string;
  refresh?: string;
  isLocked?: boolean;
}

function collect(html: string): Written {
  const found: Written = { hrefs: new Set(), anchors: [], missing: new Set() };
  readStartTags(html, (tag, attributes) => {
    const id = attributes.get('id');
    if (id) found.anchors.push(id);

    if (tag === 'a') {
      const [name, missing] = [attributes.get('name'), attributes.get('data-missing')];
      if (name) found.anchors.push(name);
      if (missing) found.missing.add(missing);
    } else if (tag === 'div') {
      if (attributes.get('class') === 'ursa-lock') found.isLocked = true;
    } else if (tag === 'base') {
      found.base ??= attributes.get('href');
    } else if (tag === 'meta' && attributes.get('http-equiv')?.toLowerCase() === 'refresh') {
      found.refresh ??= urlInRefresh(attributes.get('content') ?? '');
    } else if (tag === 'link' && CONNECTION_HINT.test(attributes.get('rel') ?? '')) {
      return;
    }

    for (const name of URL_ATTRIBUTES.get(tag) ?? []) {
      const value = attributes.get(name);
      if (!value) continue;
      if (name.endsWith('srcset')) urlsInSrcset(value).forEach((url) => found.hrefs.add(clipped(url)));
      else found.hrefs.add(clipped(value));
    }
  });
  if (found.refresh) found.hrefs.add(found.refresh);
  return found;
}

function resolveHref(href: string, base: string): string | undefined {
  const url = URL.parse(href, base)?.href;
  return url && clipped(url);
}

export function readPage(html: string, url: string): PageFacts {
  const written = collect(html);
  const stated = (written.base && resolveHref(written.base, url)) || url;
  // Clipping must not turn a folder that is too long into a file name, which links would drop.
  const base = stated.length > MAX_URL_LENGTH ? `${stated}/` : stated;
  const links = new Set<string>();
  const malformed: string[] = [];
  for (const href of written.hrefs) {
    const link = resolveHref(href, base);
    if (link === undefined) malformed.push(href);
    else if (link.startsWith('http:') || link.startsWith('https:')) links.add(link);
  }

  // Copied, because a slice of a string keeps the whole page in memory.
  const facts: PageFacts = { links: [...links], anchors: structuredClone(written.anchors) };
  if (malformed.length > 0) facts.malformed = structuredClone(malformed);
  if (written.missing.size > 0) facts.missing = structuredClone([...written.missing]);
  if (written.refresh) facts.refresh = resolveHref(written.refresh, base);
  if (written.isLocked) facts.isLocked = true;
  return facts;
}
