// Paths and URLs. The browser shares this module, so it uses nothing of Node's.

/** Relative to the source folder: forward slashes, composed Unicode, '' for the root. */
export type SourcePath = string & { readonly brand?: 'source' };
/** Relative to the output folder, in the same form. */
export type OutputPath = string & { readonly brand?: 'output' };
/** The path of a file that is copied, which is the same on both sides. */
export type CopiedPath = string;
/** Percent-encoded and relative to some page. */
export type Url = string & { readonly brand?: 'url' };

export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf('/')));
}

/** The deepest first, and without the root. */
export function foldersAbove(path: string): string[] {
  const folders: string[] = [];
  for (let folder = folderOf(path); folder !== ''; folder = folderOf(folder)) folders.push(folder);
  return folders;
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** In lower case and with its dot; '' where there is none. */
export function extensionOf(path: string): string {
  const dot = path.lastIndexOf('.');
  return dot > path.lastIndexOf('/') + 1 ? path.slice(dot).toLowerCase() : '';
}

export function withoutExtension(path: string): string {
  return path.slice(0, path.length - extensionOf(path).length);
}

export function joinPath(folder: string, name: string): string {
  return folder === '' ? name : `${folder}/${name}`;
}

/** Follows `path` from `folder`, or from the root if it starts with a slash. Undefined above the root. */
export function followPath(folder: string, path: string): string | undefined {
  const segments = folder === '' || path.startsWith('/') ? [] : folder.split('/');
  for (const segment of path.split('/')) {
    if (segment === '..') {
      if (segments.pop() === undefined) return undefined;
    } else if (segment !== '' && segment !== '.') {
      segments.push(segment);
    }
  }
  return segments.join('/');
}

const NEEDS_NO_ENCODING = /^[\w./-]*$/;

export function encodePath(path: string): Url {
  if (NEEDS_NO_ENCODING.test(path)) return path;
  // The apostrophe is encoded too, since templates put URLs in either kind of quotes.
  return encodeURIComponent(path).replaceAll('%2F', '/').replaceAll("'", '%27');
}

/** Percent-decodes what can be decoded: people also type a bare % in links. */
export function decodeUrlPart(text: string): string {
  if (!text.includes('%')) return text;
  return text.replace(/(?:%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}

/** The way from the file `from` to the file `to`, not encoded. */
export function relativePath(from: string, to: string): string {
  let shared = 0;
  for (let at = 0; at < from.length && from[at] === to[at]; at++) {
    if (from[at] === '/') shared = at + 1;
  }
  return rootUrl(from.slice(shared)) + to.slice(shared);
}

export function relativeUrl(from: OutputPath, to: OutputPath): Url {
  const path = relativePath(from, to);
  // Testing `to` spares joining the pieces of `path`, for each link of a site.
  return NEEDS_NO_ENCODING.test(to) ? path : encodePath(path);
}

/** What goes before a path from the site's root: '' at the top, '../' one folder down. */
export function rootUrl(from: OutputPath): Url {
  let url = '';
  for (let slash = from.indexOf('/'); slash >= 0; slash = from.indexOf('/', slash + 1)) url += '../';
  return url;
}

/** Whether a link leaves the site: it has a scheme or names a host. */
export function isExternal(href: string): boolean {
  return /^(?:[a-z][a-z\d+.-]*:|\/\/)/i.test(href);
}
