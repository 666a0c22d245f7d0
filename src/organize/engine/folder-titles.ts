// A folder without a page of its own shows its name, so a new name would change what readers see.
import { warning, type Problem } from '../../problems/problems.js';
import { isHandWrittenPage, isSettingsName } from '../../names/file-kinds.js';
import { folderPageRank } from '../../names/output-paths.js';
import { folderOf, foldersAbove, joinPath, nameOf, type SourcePath } from '../../names/paths.js';
import { readableName } from '../../names/titles.js';
import { repairMojibake } from '../../encoding/mojibake.js';
import type { Layout } from './layout.js';
import { givenTitleOf } from './page-titles.js';
import type { Relocation } from './relocation.js';
import { roleOf } from './roles.js';

export interface FolderTitle {
  /** The folder's old path. */
  folder: SourcePath;
  title: string;
  /** The new settings file that holds the title. */
  file: SourcePath;
}

/** The folders that readers see under their own name. */
function foldersShownByName({ files, folders }: Layout): SourcePath[] {
  const pages = [...files.keys()].filter((path) => roleOf(path) === 'page' || isHandWrittenPage(path));
  const homes = pages.filter((path) => roleOf(path) === 'page' && folderPageRank(path) < Infinity);
  const withHome = new Set(homes.map(folderOf));
  return [...new Set(pages.flatMap(foldersAbove))].filter((folder) => {
    return !withHome.has(folder) && givenTitleOf(folder, folders) === undefined;
  });
}

/** Settings that are there already may hold a password, so they are not touched. */
export function keepFolderTitles(
  before: Layout,
  relocation: Relocation,
): { titles: FolderTitle[]; problems: Problem[] } {
  const settingsFiles = [...before.files.keys()].filter((path) => isSettingsName(nameOf(path)));
  const settingsByFolder = new Map(settingsFiles.map((path) => [folderOf(path), path]));
  const titles: FolderTitle[] = [];
  const problems: Problem[] = [];
  for (const folder of foldersShownByName(before)) {
    const to = relocation.pathOf(folder);
    const [title, newTitle] = [readableName(repairMojibake(nameOf(folder))), readableName(nameOf(to))];
    if (to === folder || title === newTitle) continue;
    const settings = settingsByFolder.get(folder);
    if (settings === undefined) titles.push({ folder, title, file: joinPath(to, 'config.json') });
    else {
      const advice = `to keep "${title}", make that its "title" here`;
      problems.push(warning(settings, `this folder will be shown as "${newTitle}"; ${advice}`));
    }
  }
  return { titles, problems };
}
