// Which file of the output folder a URL asks for.
import { realpathSync, statSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { isWithin } from '../disk/containment.js';
import { decodeUrlPart, encodePath, folderOf, joinPath, type OutputPath } from '../names/paths.js';

/** Finds the file for a decoded URL path, from the site's root, that names none exactly. */
export type PathResolver = (path: string) => OutputPath | undefined;

export type Located = { file: OutputPath } | { redirect: string } | undefined;

/** Dot files hold the generator's records and the user's repository. `.well-known` is public by design. */
export function isPrivatePath(path: string): boolean {
  return path.split('/').some((name, depth) => name.startsWith('.') && (depth > 0 || name !== '.well-known'));
}

/** `root` is a real location. Nothing private counts, nor what a symbolic link reaches outside. */
export function isServable(root: string, path: string): boolean {
  if (isPrivatePath(path)) return false;
  try {
    const asked = join(root, path);
    const real = realpathSync.native(asked);
    if (real !== asked || sep !== '/') {
      if (!isWithin(root, real) || isPrivatePath(relative(root, real).replaceAll(sep, '/'))) return false;
    }
    return statSync(real).isFile();
  } catch {
    return false;
  }
}

function findFile(root: string, path: string, resolvePath?: PathResolver): OutputPath | undefined {
  const asksForFolder = path === '' || path.endsWith('/');
  const exact = asksForFolder ? `${path}index.html` : path;
  if (isServable(root, exact)) return exact;

  // Without a resolver, we forgive as little as the plainest web host does.
  const lenient = resolvePath ? [resolvePath(path), `${path}.html`] : [];
  return [...lenient, `${path}/index.html`].find((file) => file !== undefined && isServable(root, file));
}

export function locate(root: string, urlPath: string, resolvePath?: PathResolver): Located {
  const asked = decodeUrlPart(urlPath).slice(1);
  if (isPrivatePath(asked)) return undefined;
  const path = asked.replace(/\/{2,}/g, '/').replace(/^\//, '');
  const file = findFile(root, path, resolvePath) ?? findFile(root, path.normalize(), resolvePath);
  if (file === undefined) return undefined;

  // A page's links are relative, so it must be shown from its own folder.
  const folderShown = decodeUrlPart(urlPath.slice(0, urlPath.lastIndexOf('/') + 1));
  if (folderShown === `/${joinPath(folderOf(file), '')}` && !/%2f/i.test(urlPath)) return { file };
  return { redirect: `/${encodePath(file.replace(/(^|\/)index\.html$/, '$1'))}` };
}
