import { Refusal } from '../problems/problems.js';
import type { SourcePath } from '../names/paths.js';
import { plainPath, readListFile } from './list-file.js';

/** `roots` are the spellings of the source folder's absolute path: as given, and with links followed. */
export function readWhitelist(file: string, roots: string[]): (path: SourcePath) => boolean {
  const patterns = readListFile(file, 'whitelist').map(({ text }) => text.replace(/^\.\/(?=.)/, ''));
  if (patterns.length === 0) {
    throw new Refusal(`${file}: the whitelist has no patterns, so nothing would be published.`);
  }
  const prefixes = [...new Set(roots.map(plainPath))];
  return (path) => {
    const absolutePaths = prefixes.map((prefix) => `${prefix}/${path}`);
    return absolutePaths.some((absolute) => patterns.some((pattern) => absolute.includes(pattern)));
  };
}
