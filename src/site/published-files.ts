// Files cannot be locked, so each is published only where that gives nothing away unannounced.
import { warning, type Problem } from '../problems/problems.js';
import { isHandWrittenPage, isHostFile } from '../names/file-kinds.js';
import type { FolderTree } from './folders.js';
import type { Asset } from './graph.js';
import { folderOf, type OutputPath, type SourcePath } from '../names/paths.js';

export interface FileUses {
  /** Used by public pages, or by the site's frame: styles, scripts, icons. */
  openly: Set<OutputPath>;
  /** Used by a locked page or a draft, one of which is named. */
  privately: Map<OutputPath, { user: SourcePath; isDraft: boolean }>;
}

export function choosePublishedFiles(
  assets: Iterable<Asset>,
  uses: FileUses,
  onRequest: ReadonlySet<SourcePath>,
  folders: FolderTree,
  problems: Problem[],
): Asset[] {
  const isPublished = ({ output: path }: Asset): boolean => {
    if (uses.openly.has(path) || isHostFile(path) || isHandWrittenPage(path)) return true;
    const use = uses.privately.get(path);
    const isWanted = !onRequest.has(path) && !folders.at(folderOf(path)).passwords;
    if (use && (isWanted || !use.isDraft)) {
      problems.push(
        warning(path, `this file is public, though only locked pages or drafts use it (${use.user})`),
      );
      return true;
    }
    if (!isWanted && !onRequest.has(path)) {
      problems.push(
        warning(path, 'not published: files cannot be locked, and no page of this locked folder uses it'),
      );
    }
    return isWanted;
  };
  return Array.from(assets).filter(isPublished);
}
