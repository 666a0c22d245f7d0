// How PmWiki's folders are walked.
import type { Problem } from '../../../src/problems/problems.js';
import { walkFiles, type FoundFile } from '../../common/walk-files.js';
import { decodeWithLabel } from './page-file.js';

export type { FoundFile };

export interface ListOptions {
  charset?: string;
  followSymlinks?: boolean;
}

/** Files at most `depth` folders down, without dotfiles. What cannot be listed is added to `problems`. */
export function listWikiFiles(
  root: string,
  depth: number,
  options: ListOptions,
  problems: Problem[],
): FoundFile[] {
  const decodeName = (bytes: Buffer): string => decodeWithLabel(bytes, options.charset).normalize('NFC');
  const skipsFolder = (segments: string[]): boolean => segments.length > depth;
  return walkFiles(root, { followSymlinks: options.followSymlinks, decodeName, skipsFolder }, problems);
}
