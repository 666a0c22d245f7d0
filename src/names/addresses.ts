// The further addresses that front matter gives a page.
import { decodeUrlPart, folderOf, followPath, isExternal, type SourcePath } from './paths.js';

/** Jekyll's `:title`, and what no file may be called on some system. */
const UNUSABLE = /[:*?"<>|#\\\p{Cc}]|(?:^|\/)\.|[. ](?:\/|$)|[^/]{200}/u;

/** From the site's root, without slashes at its ends. Undefined for one that can be no path in the site. */
export function addressPath(typed: string, page: SourcePath): string | undefined {
  const base = typed.startsWith('./') ? folderOf(page) : '';
  const path = isExternal(typed) ? undefined : followPath(base, decodeUrlPart(typed).normalize('NFC'));
  return path === undefined || UNUSABLE.test(path) ? undefined : path;
}

/** `a`, `a.html` and `a/index.html` are one address to a host, and on some disks so is `A`. */
export function addressKey(path: string): string {
  return path.toLowerCase().replace(/(?:(?:^|\/)index)?\.html?$/, '');
}

/** The path before the query of an address such as `/index.php?title=Sea`. Undefined where it has no query. */
export function scriptPath(typed: string, page: SourcePath): string | undefined {
  const path = /^([^?]*)\?[^=]+=./s.exec(typed)?.[1];
  return path === undefined ? undefined : addressPath(path || '/', page);
}

/** How the lookup of old addresses spells one: `wiki/Talk:Sea` or `?title=Sea`, without escapes. */
export function lookupName(typed: string, page: SourcePath): string | undefined {
  if (scriptPath(typed, page) !== undefined) return decodeUrlPart(typed.slice(typed.indexOf('?')));
  const base = typed.startsWith('./') ? folderOf(page) : '';
  return isExternal(typed) ? undefined : followPath(base, decodeUrlPart(typed));
}
