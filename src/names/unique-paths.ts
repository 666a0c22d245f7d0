// Gives every page and upload a path of its own that is safe on any disk and in any URL.
import { FOLDER_PAGE_NAMES } from './file-kinds.js';
import { joinPath, nameOf } from './paths.js';
import { friendlyName } from './friendly-names.js';
import { compareText } from '../algorithms/compare-text.js';

export interface NameRequest {
  /** Unique among the requests: the wiki's own name for the page. */
  source: string;
  /** Folders and then the name, as the wiki spells them. They are made URL-friendly here. */
  segments: string[];
  /** A folder that exists and keeps its name. The segments lie below it. */
  base?: string;
  /** With its dot; `.md` unless given. */
  extension?: string;
  /** Used as it is for the file's name, as in `index` or `menu`. Then all segments are folders. */
  specialName?: string;
  /** Among pages that want one name, the lowest rank gets it; 0 unless given. */
  rank?: number;
}

const DEEPEST_FOLDER = 6;
const WINDOWS_DEVICE = /^(?:con|prn|aux|nul|com\d|lpt\d)$/;
const GENERATED_FOLDERS = new Set(['public', 'search', 'tags']);
const SPECIAL_PAGES = new Set([...FOLDER_PAGE_NAMES, 'menu']);
const SPECIAL_ROOT_PAGES = new Set(['footer', '404']);
const SPECIAL_FILES = new Set([
  'style.css',
  'style-ursa.css',
  'script.js',
  'config.json',
  'thumbs.db',
  'desktop.ini',
]);
const SIGNS = /[+#&@*%=!?$]/g;
const SPOKEN_SIGNS: Record<string, string> = {
  '+': 'plus',
  '#': 'sharp',
  '&': 'and',
  '@': 'at',
  '*': 'star',
  '%': 'percent',
  '=': 'equals',
  '!': 'exclamation',
  '?': 'question',
  $: 'dollar',
};

/** The friendly name, with the signs that tell `C++` from `C` spelled out. */
export function spokenName(name: string): string {
  return friendlyName(name.replace(SIGNS, (sign) => ` ${SPOKEN_SIGNS[sign]} `));
}

/** A name with no letter or digit, such as an emoji, is spelled by its code points. */
function segmentName(name: string): string {
  const codePoints = (): string[] =>
    Array.from(name.trim(), (sign) => `u${sign.codePointAt(0)?.toString(16)}`);
  return friendlyName(name) || spokenName(name) || friendlyName(codePoints().join(' ')) || 'untitled';
}

/** The folder for these segments of a wiki's page name. */
export function folderFor(segments: readonly string[]): string {
  const names = segments.filter((segment) => !/^[.\s]*$/.test(segment)).map(segmentName);
  const isTaken = (name: string, depth: number): boolean =>
    WINDOWS_DEVICE.test(name) || (depth === 0 && GENERATED_FOLDERS.has(name));
  return names.map((name, depth) => (isTaken(name, depth) ? `${name}-pages` : name)).join('/');
}

function isSpecial(folder: string, name: string, extension: string): boolean {
  if (WINDOWS_DEVICE.test(name) || SPECIAL_FILES.has(name + extension)) return true;
  if (!['.md', '.txt', '.html'].includes(extension)) return false;
  return SPECIAL_PAGES.has(name) || (folder === '' ? SPECIAL_ROOT_PAGES.has(name) : nameOf(folder) === name);
}

/** The paths that a request would like, without their extension, best first. */
function wishes({ base = '', segments, extension = '.md', specialName }: NameRequest): [string, string] {
  const depth = Math.min(DEEPEST_FOLDER, specialName ? segments.length : segments.length - 1);
  const folder = [base, folderFor(segments.slice(0, depth))].filter(Boolean).join('/');
  const given = segments.slice(depth).join(' ');
  const pathFor = (name: string): string =>
    joinPath(folder, specialName ?? (isSpecial(folder, name, extension) ? `${name}-page` : name));
  const plain = pathFor(segmentName(given));
  return [plain, given.search(SIGNS) < 0 ? plain : pathFor(spokenName(given))];
}

/** The path that a page gets unless another wants it too. Links to missing pages point here. */
export function preferredPath(request: NameRequest): string {
  return wishes(request)[0] + (request.extension ?? '.md');
}

/** Like preferredPath, but never the path of another page. */
export function unclaimedPath(request: NameRequest, taken: ReadonlySet<string>): string {
  const [plain, spoken] = wishes(request);
  const paths = [plain, spoken].map((path) => `${path}.md`);
  return paths.find((path) => !taken.has(path)) ?? `${spoken}-missing.md`;
}

/**
 * Paths by source. They depend on the set of requests alone, not on their order: `C` keeps `c.md`,
 * `C++` gets `c-plus-plus.md`, and where spelling out does not help, a number is added.
 */
export function assignPaths(requests: readonly NameRequest[]): Map<string, string> {
  const entries = requests.map((request) => {
    const [plain, spoken] = wishes(request);
    const rank = request.specialName ? -Infinity : (request.rank ?? 0);
    return { source: request.source, extension: request.extension ?? '.md', plain, spoken, rank };
  });
  entries.sort(
    (a, b) =>
      a.rank - b.rank ||
      Number(a.plain !== a.spoken) - Number(b.plain !== b.spoken) ||
      a.source.length - b.source.length ||
      compareText(a.source, b.source),
  );

  const paths = new Map<string, string>();
  const taken = new Set<string>();
  const claim = (source: string, path: string): boolean => {
    // Some disks take letters for one that lower case keeps apart, such as σ and ς.
    const key = path.toUpperCase();
    if (taken.has(key)) return false;
    taken.add(key);
    paths.set(source, path);
    return true;
  };
  // First wishes go first, so that a numbered name never displaces a page that is really called so.
  const displaced = entries.filter(({ source, plain, extension }) => !claim(source, plain + extension));
  const lastNumbers = new Map<string, number>();
  for (const { source, spoken, extension } of displaced) {
    let number = lastNumbers.get(spoken + extension) ?? 1;
    while (!claim(source, `${spoken}${number > 1 ? `-${number}` : ''}${extension}`)) number++;
    lastNumbers.set(spoken + extension, number);
  }
  return paths;
}
