// Reads other pages of the site as they are published, so that previews and the graph need no files of their own.
import { secretsApi } from '../secrets/api.js';
import { element } from '../theme/dom.js';
import { FRAME_NAME, LISTED_MARK, type FrameAnswer } from './framed.js';

/** How long a frame that has loaded may take to answer. A hand-written page never does. */
const ANSWER_MS = 400;
const MOST_REDIRECTS = 3;

export interface OtherPage {
  /** Where it is after redirects, which may name a place in it. */
  url: URL;
  document: Document;
}

const root = new URL('..', (document.currentScript as HTMLScriptElement).src).href;
const known = new Map<string, Promise<OtherPage | undefined>>();

/** A secret page is shown at another address than the one that its links count from. */
export function trueUrl(url: string | URL): URL {
  return secretsApi()?.trueUrl(new URL(url)) ?? new URL(url);
}

export function thisPage(): OtherPage {
  return { document, url: trueUrl(location.href) };
}

/** One for each page, whether or not the host shows `.html` and `index.html`. */
export function pageKey(url: URL): string {
  return url.pathname.replace(/(?:(?<=\/)index)?(?:\.html)?$/, '');
}

export function isPageOfSite(url: URL): boolean {
  return url.href.startsWith(root) && url.pathname.endsWith('.html');
}

async function fetchPage(url: URL): Promise<FrameAnswer | undefined> {
  const response = await fetch(url);
  return response.ok ? { url: response.url, html: await response.text() } : undefined;
}

function framePage(url: URL): Promise<FrameAnswer | undefined> {
  const frame = element('iframe', { name: FRAME_NAME, hidden: true, src: url.href });
  // No dialogs, downloads or sound. Without its origin, the frame could not load the theme's script.
  frame.sandbox.add('allow-scripts', 'allow-same-origin');
  frame.allow = "autoplay 'none'";
  return new Promise((resolve) => {
    const finish = (answer?: FrameAnswer): void => {
      removeEventListener('message', receive);
      frame.remove();
      resolve(answer);
    };
    const receive = ({ source, data }: MessageEvent<FrameAnswer | undefined>): void => {
      if (source === frame.contentWindow && typeof data?.html === 'string') finish(data);
    };
    addEventListener('message', receive);
    frame.onload = () => setTimeout(finish, ANSWER_MS);
    document.body.append(frame);
  });
}

/** A reader with a key gets the version that the key opens. */
async function askFor(url: URL): Promise<FrameAnswer | undefined> {
  const html = await secretsApi()?.pageAt(url);
  if (html !== undefined) return { url: url.href, html };
  return location.protocol === 'file:' ? framePage(url) : fetchPage(url);
}

async function loadPage(from: URL, redirectsLeft: number): Promise<OtherPage | undefined> {
  const answer = await askFor(from);
  if (!answer) return undefined;
  const url = new URL(from.hash, answer.url);
  url.hash ||= new URL(answer.url).hash;
  const page = new DOMParser().parseFromString(answer.html, 'text/html');
  const refresh = page.querySelector('meta[http-equiv=refresh]')?.getAttribute('content');
  if (!refresh) return page.querySelector(LISTED_MARK) ? { url, document: page } : undefined;
  const next = new URL(refresh.slice(refresh.indexOf('url=') + 'url='.length), url);
  return redirectsLeft > 0 && isPageOfSite(next) ? loadPage(next, redirectsLeft - 1) : undefined;
}

/** Undefined for a page that is locked to this reader, hidden, missing or not in the theme. */
export function readOtherPage(url: URL): Promise<OtherPage | undefined> {
  const key = pageKey(url);
  let page = known.get(key);
  if (!page) {
    page = loadPage(new URL(url.pathname, url), MOST_REDIRECTS).catch(() => void known.delete(key));
    known.set(key, page);
  }
  return page;
}
