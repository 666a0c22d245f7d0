// Reads the URLs by which a wiki pointed at its own pages and uploads.
import { decodeUrlPart } from '../../src/names/paths.js';
import { hostOf } from '../common/old-url.js';

export type OldAddress =
  /** `target` is empty for the home page. Without `isCertain`, something else on that host may be meant. */
  | { kind: 'page'; target: string; fragment: string; isCertain: boolean }
  | { kind: 'upload'; key: string; isCertain: boolean }
  | { kind: 'download'; target: string; name: string };

/** Stands in for the wiki's own address where that is unknown, so that paths can be read. */
const SOMEWHERE = new URL('http://wiki.invalid/');
const SCRIPT = /\/(?:pmwiki|index)\.php(?=\/|$)|\/[^/]+\.php$/;

/** Undefined for a URL that leads elsewhere. */
export function readOldAddress(written: string, oldUrl = SOMEWHERE): OldAddress | undefined {
  const url = /^(?:https?:|\/)/.test(written) ? URL.parse(written, oldUrl.href) : null;
  if (!url || hostOf(url) !== hostOf(oldUrl)) return undefined;
  const [folder = ''] = decodeUrlPart(oldUrl.pathname).split(SCRIPT);
  const base = folder.replace(/\/$/, '');
  const path = decodeUrlPart(url.pathname).normalize('NFC');
  // With clean URLs, the uploads often lie outside the folder that pages seem to be in.
  const [, key] = /\/uploads\/(.+)/.exec(path) ?? [];
  if (key) return { kind: 'upload', key, isCertain: path.startsWith(`${base}/uploads/`) };
  if (!`${path}/`.startsWith(`${base}/`)) return undefined;

  const rest = path.slice(base.length);
  const named = url.searchParams.get('n') ?? url.searchParams.get('pagename');
  const isScript = /^\/(?:pmwiki|index)\.php/.test(rest) || path === decodeUrlPart(oldUrl.pathname);
  const target = named ?? (isScript ? rest.replace(SCRIPT, '') : rest).replace(/^\/|\/$/g, '');
  const name = url.searchParams.get('upname');
  if (name) return { kind: 'download', target, name };
  // Some other program may answer at the same address.
  const isForeign = named === null && url.search !== '' && !url.searchParams.has('action');
  if (isForeign) return undefined;
  return { kind: 'page', target, fragment: url.hash.slice(1), isCertain: isScript && named !== null };
}
