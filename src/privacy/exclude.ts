import { readdirSync, statSync } from 'node:fs';
import { join, relative } from 'node:path';
import { isWithin, realLocation } from '../disk/containment.js';
import { Refusal, warning, type Problem } from '../problems/problems.js';
import { isHandWrittenPage, mediaKind, PAGE_FORMATS } from '../names/file-kinds.js';
import { extensionOf, followPath, withoutExtension } from '../names/paths.js';
import { friendlyName } from '../names/friendly-names.js';
import { plainPath, readListFile, type ListEntry } from './list-file.js';
import { movedFrom } from './past-moves.js';

/** Whether the source has a file or folder at a path, which is given in lower case. */
export type Exists = (path: string) => boolean;

const PATHS_SHOWN = 3;
const LIST_EXTENSIONS = ['.txt', '.list', '.lst'];

function existsIgnoringCase(folder: string, [name, ...rest]: string[]): boolean {
  if (name === undefined) return true;
  try {
    const matches = readdirSync(folder).filter((entry) => entry.normalize('NFC').toLowerCase() === name);
    return matches.some((entry) => existsIgnoringCase(join(folder, entry), rest));
  } catch {
    return false;
  }
}

/** Where `ursa tidy` has taken a file or folder. */
function tidiedPaths(path: string): string[] {
  const tidied = (stem: string): string => stem.split('/').map(friendlyName).join('/');
  return [tidied(withoutExtension(path)) + extensionOf(path), tidied(path)];
}

function bareEntry(entry: string): string {
  return entry.replace(/\s+#.*/, '').replace(/\/\*+$/, '');
}

function keysOf(paths: string[]): string[] {
  return paths.map((path) => followPath('', path.toLowerCase()) ?? '').filter((path) => path !== '');
}

/** What an entry may mean, the documented reading first. A wrong guess here would publish a secret. */
function readings(entry: string, source: string): string[][] {
  const bare = bareEntry(entry);
  const fromHere = realLocation(bare);
  return [
    [entry],
    [bare],
    // Text that was pasted may have a no-break space.
    [bare.replace(/\s/g, ' ')],
    isWithin(source, fromHere) ? [plainPath(relative(source, fromHere))] : [],
    [...PAGE_FORMATS.keys()].map((extension) => bare + extension),
    bare.split(/[,;]/).map(plainPath),
  ];
}

function pathsMeantBy(entry: string, source: string, exists: Exists): string[] {
  for (const reading of readings(entry, source)) {
    const present = keysOf(reading).filter(exists);
    if (present.length > 0) return present;
  }
  return [];
}

/** For an entry that names nothing: where it has gone, and whether that is just the name that tidy gives it. */
function followRenaming(
  entry: string,
  source: string,
  exists: Exists,
): { paths: string[]; isPlain: boolean } {
  const tidied = keysOf(tidiedPaths(bareEntry(entry))).filter(exists);
  const moved = movedFrom(keysOf(readings(entry, source).flat()), source).filter(exists);
  if (moved.length > 0) {
    const isPlain = moved.every((file) =>
      tidied.some((path) => file === path || file.startsWith(`${path}/`)),
    );
    return { paths: isPlain ? tidied : moved, isPlain };
  }
  // Where two names clash, tidy numbers one of them, and without its journal we cannot tell which.
  const numbered = tidied.map((path) => `${withoutExtension(path)}-2${extensionOf(path)}`).filter(exists);
  return { paths: [...tidied, ...numbered], isPlain: numbered.length === 0 };
}

function isListFile(value: string, source: string): boolean {
  try {
    if (!statSync(value).isFile()) return false;
  } catch {
    return false;
  }
  const isPage = PAGE_FORMATS.has(extensionOf(value)) && !LIST_EXTENSIONS.includes(extensionOf(value));
  const isContent = isPage || isHandWrittenPage(value) || mediaKind(value) !== undefined;
  return !isContent || !isWithin(source, realLocation(value));
}

/** The real locations of those values that name a list file. */
export function excludeListFiles(values: string[], source: string): string[] {
  return values.filter((value) => isListFile(value, source)).map(realLocation);
}

/**
 * The excluded files and folders, in lower case. Each value is a comma list or the name of a list file,
 * and each of `configured` is one path. `source` is a real location.
 */
export function readExclusions(
  values: string[],
  configured: { origin: string; entries: string[] },
  source: string,
  problems: Problem[],
  exists: Exists = (path) => existsIgnoringCase(source, path.split('/')),
): Set<string> {
  const excluded = new Set<string>();

  const add = ({ text, line }: ListEntry, origin: string): boolean => {
    const named = pathsMeantBy(text, source, exists);
    const { paths, isPlain } =
      named.length > 0 ? { paths: named, isPlain: true } : followRenaming(text, source, exists);
    for (const path of paths) excluded.add(path);
    if (!isPlain) {
      const shown =
        paths.slice(0, PATHS_SHOWN).join(', ') + (paths.length > PATHS_SHOWN ? ' and others' : '');
      problems.push(
        warning(
          origin,
          `"${text}" has been moved, so ${shown} stayed out in its place; update this entry`,
          line,
        ),
      );
    }
    if (paths.length > 0) return true;
    if (text.includes('*')) {
      throw new Refusal(`${origin}: "${text}" has a wildcard; name each file or folder to leave out.`);
    }
    problems.push(warning(origin, `"${text}" excludes nothing: the source has no such path`, line));
    return false;
  };

  for (const text of configured.entries) add({ text }, configured.origin);
  for (const value of values) {
    if (isListFile(value, source)) {
      const listed = readListFile(value, 'exclude list');
      if (listed.length === 0) problems.push(warning(value, 'the exclude list is empty'));
      for (const entry of listed) add(entry, value);
      // The same name may also be a page of the source that was meant to stay out.
      for (const path of pathsMeantBy(plainPath(value), source, exists)) excluded.add(path);
      continue;
    }
    const whole = plainPath(value);
    const isOneName = exists(whole.toLowerCase());
    const entries = isOneName ? [whole] : value.split(',').map(plainPath).filter(Boolean);
    const matched = entries.filter((text) => add({ text }, '--exclude'));
    if (matched.length === 0 && LIST_EXTENSIONS.includes(extensionOf(whole))) {
      throw new Refusal(`${value}: there is no such exclude list, and no such page in the source.`);
    }
  }
  return excluded;
}
