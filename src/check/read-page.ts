// The links and anchors of one HTML page.
import { checkedEncoding, decodeAs, detectEncoding, type Encoding } from '../encoding/decode.js';
import { readStartTags, type Attribute } from '../html/start-tags.js';
import { urlInRefresh, urlsInAttribute, urlsInStyle, type FoundUrl } from '../html/urls.js';
import { MAX_URL_LENGTH } from './limits.js';
import type { CrawledPage } from './outcome.js';

/** These name a host to get ready for, not a file. */
const CONNECTION_HINT = /\b(?:preconnect|dns-prefetch)\b/i;
const DECLARED_CHARSET = /charset\s*=\s*["']?([\w-]+)/i;
const CHARSET_SOUGHT_IN_BYTES = 1024;

function declaredEncoding(bytes: Buffer, contentType: string): Encoding | undefined {
  const opening = bytes.toString('latin1', 0, CHARSET_SOUGHT_IN_BYTES);
  const declared = DECLARED_CHARSET.exec(`${contentType} ${opening}`)?.[1];
  try {
    return declared === undefined ? undefined : checkedEncoding(declared);
  } catch {
    // An unknown charset is ignored, as in a browser.
    return undefined;
  }
}

export function decodePage(bytes: Buffer, contentType: string): string {
  const { encoding, bomLength } = detectEncoding(bytes, declaredEncoding(bytes, contentType));
  return decodeAs(bytes.subarray(bomLength), encoding);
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

function addUrls(found: Written, urls: FoundUrl[]): void {
  for (const { url } of urls) found.hrefs.add(clipped(url));
}

function addTag(found: Written, tag: string, attributes: ReadonlyMap<string, Attribute>): void {
  const valueOf = (name: string): string | undefined => attributes.get(name)?.value;
  const id = valueOf('id');
  if (id) found.anchors.push(id);

  if (tag === 'a') {
    const [name, missing] = [valueOf('name'), valueOf('data-missing')];
    if (name) found.anchors.push(name);
    if (missing) found.missing.add(missing);
  } else if (tag === 'div') {
    if (valueOf('class') === 'ursa-lock') found.isLocked = true;
  } else if (tag === 'base') {
    found.base ??= valueOf('href');
  } else if (tag === 'meta' && valueOf('http-equiv')?.toLowerCase() === 'refresh') {
    found.refresh ??= urlInRefresh(valueOf('content') ?? '')?.url;
  } else if (tag === 'link' && CONNECTION_HINT.test(valueOf('rel') ?? '')) {
    return;
  }
  for (const [name, { value }] of attributes) addUrls(found, urlsInAttribute(tag, name, value));
}

function collect(html: string): Written {
  const found: Written = { hrefs: new Set(), anchors: [], missing: new Set() };
  readStartTags(html, {
    onTag(tag, attributes, isInTemplate) {
      if (!isInTemplate) addTag(found, tag, attributes);
    },
    onStyle(css, _, isInTemplate) {
      if (!isInTemplate) addUrls(found, urlsInStyle(css));
    },
  });
  if (found.refresh) found.hrefs.add(found.refresh);
  return found;
}

function resolveHref(href: string, base: string): string | undefined {
  const url = URL.parse(href, base)?.href;
  return url && clipped(url);
}

export function readPage(html: string, url: string): CrawledPage {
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
  const facts: CrawledPage = { links: [...links], anchors: structuredClone(written.anchors) };
  if (malformed.length > 0) facts.malformed = structuredClone(malformed);
  if (written.missing.size > 0) facts.missing = structuredClone([...written.missing]);
  if (written.refresh) facts.refresh = resolveHref(written.refresh, base);
  if (written.isLocked) facts.isLocked = true;
  return facts;
}
