// Names that another tool relies on, and that a move cannot rewrite there.
import type { Flavor, MenuItem } from '../../flavors/flavor.js';
import { exportedPictures, hasDrawingName } from '../../names/drawings.js';
import { furnitureKind, pageFormat } from '../../names/file-kinds.js';
import type { SourcePath } from '../../names/paths.js';
import { warning, type Problem } from '../../problems/problems.js';
import type { Layout } from './layout.js';
import type { Relocation } from './relocation.js';

function targetsOf(items: MenuItem[]): string[] {
  return items.flatMap(({ target, children }) => [...(target ? [target] : []), ...targetsOf(children)]);
}

function menuPaths({ menu }: Flavor): SourcePath[] {
  return targetsOf(menu?.items ?? []).map((target) => target.replace(/#.*/, ''));
}

/** What `tidy` leaves as it is. */
export function pathsKeptForTools({ files, surroundings: { flavor } }: Layout): SourcePath[] {
  const { furniture, contentsPage, fileNames } = flavor.pages;
  const kept = [...files.keys()].filter((path) => {
    if (path === contentsPage || (furniture && furnitureKind(path, furniture))) return true;
    return /\.excalidraw\./i.test(path) || (fileNames === 'logseq' && pageFormat(path) === 'markdown');
  });
  return [...kept, ...menuPaths(flavor)];
}

export function notesAboutTools(
  { files, surroundings: { flavor } }: Layout,
  relocation: Relocation,
): Problem[] {
  const notes: Problem[] = [];
  for (const path of menuPaths(flavor)) {
    const to = relocation.pathOf(path);
    if (to === path || !flavor.menu) continue;
    notes.push(warning(flavor.menu.file, `its menu names ${path}, which becomes ${to}; change that there`));
  }
  for (const drawing of [...files.keys()].filter(hasDrawingName)) {
    const picture = exportedPictures(drawing).find((path) => files.has(path));
    if (!picture || exportedPictures(relocation.pathOf(drawing)).includes(relocation.pathOf(picture)))
      continue;
    notes.push(warning(drawing, `it is parted from its picture ${picture}; move both, and name them alike`));
  }
  return notes;
}
