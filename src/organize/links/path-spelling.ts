// Writes a link by path anew, in the style in which it was typed.
import { pageStem } from '../../names/file-kinds.js';
import { posix } from 'node:path';
import { folderOutput } from '../../names/output-paths.js';
import {
  decodeUrlPart,
  extensionOf,
  folderOf,
  followPath,
  relativePath,
  type SourcePath,
} from '../../names/paths.js';
import type { Target } from '../../resolve/resolver.js';

/** `a/b.md`, `a/b.html`, `a/b`; and for a folder's own page also `a` and `a/index.html`. */
export type PathForm = 'source' | 'output' | 'stem' | 'folder' | 'folder-index';

/** The path of a URL, decoded. */
export function typedPath(url: string): string {
  return decodeUrlPart(url.replace(/[?#].*/s, '')).normalize('NFC');
}

/** `named` is the path from the root that the link spells out. */
export function formOf(named: string, target: Target): PathForm {
  const is = (path: string): boolean => path.toLowerCase() === named.toLowerCase();
  if (target.kind === 'folder') return is(target.source) ? 'folder' : 'folder-index';
  if (is(target.source)) return 'source';
  if (is(target.output)) return 'output';
  if (is(pageStem(target.source))) return 'stem';
  if (is(folderOf(target.source))) return 'folder';
  return is(folderOutput(folderOf(target.source))) ? 'folder-index' : 'source';
}

/** Paths from the root for a target, the one in the wanted form first. Only the resolver can tell which work. */
export function pathsInForm(form: PathForm, target: Target, hasSlash: boolean): string[] {
  const folder = target.kind === 'folder' ? target.source : folderOf(target.source);
  const asFolder = folder === '' ? [''] : [...(hasSlash ? [] : [folder]), `${folder}/`];
  if (target.kind === 'folder')
    return form === 'folder-index' ? [target.output] : [...asFolder, target.output];
  const stem =
    target.kind === 'page' || extensionOf(target.source) === '.html' ? [pageStem(target.source)] : [];
  return {
    source: [target.source],
    output: [target.output],
    stem: [...stem, target.output],
    folder: [...asFolder, ...stem, target.output],
    'folder-index': [folderOutput(folder), target.output],
  }[form];
}

/** The way from `holder` to a path, starting as `typed` does: with a slash, with `./` or with neither. */
export function wayLike(typed: string, holder: SourcePath, path: string, likesDot: boolean): string {
  if (typed.startsWith('/')) return `/${path}`;
  const way = relativePath(holder, path);
  if (way.startsWith('../')) return way;
  const needsDot = way === '' || /^[^/]*:/.test(way);
  return needsDot || typed.startsWith('./') || (typed.startsWith('../') && likesDot) ? `./${way}` : way;
}

/** A link that finds nothing goes on pointing at the same place, where its file may yet turn up. */
export function rebasedWay(
  typed: string,
  [from, to]: [SourcePath, SourcePath],
  moved: (path: SourcePath) => SourcePath,
): string | undefined {
  const wanted = followPath(folderOf(from), typed);
  if (wanted === undefined) {
    if (typed.startsWith('/') || folderOf(from) === folderOf(to)) return undefined;
    return relativePath(to, '') + posix.join(folderOf(from), typed);
  }
  const place = moved(wanted);
  if (followPath(folderOf(to), typed) === place) return undefined;
  return wayLike(typed, to, typed.endsWith('/') && place !== '' ? `${place}/` : place, false);
}

function percentEncoded(character: string): string {
  return Array.from(
    Buffer.from(character),
    (byte) => `%${byte.toString(16).padStart(2, '0').toUpperCase()}`,
  ).join('');
}

/** Signs that end or change a URL in one of Markdown, HTML, CSS and YAML. */
const RISKY = /[\s\p{Cc}%#?"'()<>\\|`[\]{},*$^]|&(?=#?\w+;)|(?<=^|\/)[!@&]|:(?= |$)/gu;

/** Encodes no more than is needed, given what `sample`, the old path as written, got away with. */
export function encodeLike(way: string, sample: string, allowsSpaces: boolean): string {
  const isBalanced = !/[()]/.test(way.replace(/\([^()]*\)/g, ''));
  const isTolerated = (sign: string): boolean => {
    if (sign === ' ') return sample.includes(' ') || (allowsSpaces && !sample.includes('%20'));
    if (sample.includes('\\') || sample.includes("''")) return false;
    return sample.includes(sign) && ("',".includes(sign) || ('()'.includes(sign) && isBalanced));
  };
  const encoded = way.replace(RISKY, (sign) => (isTolerated(sign) ? sign : percentEncoded(sign)));
  return /%[89a-f][\da-f]/i.test(sample) ? encodeBeyondAscii(encoded) : encoded;
}

export function encodeBeyondAscii(url: string): string {
  return url.replace(/\P{ASCII}/gu, percentEncoded);
}
