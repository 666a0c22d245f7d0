import { folderOf, joinPath, nameOf, type SourcePath } from '../../names/paths.js';

/** What a command asks of the engine. */
export interface ChangeRequest {
  /** New paths of files and folders. What a folder holds goes along, unless it has a move of its own. */
  moves: ReadonlyMap<SourcePath, SourcePath>;
  /** Files only. */
  removals?: ReadonlySet<SourcePath>;
  /** Write down the titles that came from the old names of pages and folders. */
  keepTitles?: boolean;
}

/** Where each path ends up. */
export class Relocation {
  private readonly folders = new Map<SourcePath, SourcePath>([['', '']]);

  constructor(private readonly request: ChangeRequest) {}

  isRemoved(path: SourcePath): boolean {
    return this.request.removals?.has(path) ?? false;
  }

  /** Also for a path at which nothing stands: it follows its folder. */
  pathOf(path: SourcePath): SourcePath {
    if (path === '') return '';
    return this.request.moves.get(path) ?? joinPath(this.folderPath(folderOf(path)), nameOf(path));
  }

  private folderPath(folder: SourcePath): SourcePath {
    const moved = this.folders.get(folder) ?? this.pathOf(folder);
    this.folders.set(folder, moved);
    return moved;
  }
}

/** Whether a path names something below the source: relative, with no `..` and no empty part. */
export function isPathInSource(path: string): boolean {
  const segments = path.split(process.platform === 'win32' ? /[/\\:]/ : '/');
  return !path.includes('\0') && segments.every((segment) => !/^\.{0,2}$/.test(segment));
}
