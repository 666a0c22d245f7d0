// A file of ours that someone has edited holds their work, so it goes to the trash and is not just replaced.
import { moveToTrash, type Trashed } from '../disk/trash.js';
import type { OutputPath } from '../names/paths.js';
import { Refusal } from '../problems/problems.js';

/** More than so many changed files are the work of a program, such as a minifier or a checkout. */
const MOST_HAND_EDITS = 50;

export class HandEdits {
  private suspects = new Set<OutputPath>();
  private trashed: Trashed | undefined;

  constructor(
    private readonly output: string,
    private readonly source: string,
  ) {}

  /** The files that are not as the last build left them. */
  suspect(paths: OutputPath[]): void {
    this.suspects = new Set(paths.length <= MOST_HAND_EDITS ? paths : []);
  }

  /** For a file that has changed since the folder was surveyed. */
  suspectToo(path: OutputPath): void {
    if ((this.trashed?.files.length ?? 0) < MOST_HAND_EDITS) this.suspects.add(path);
  }

  /** For a file that turns out to hold just what we would write. */
  acquit(path: OutputPath): void {
    this.suspects.delete(path);
  }

  /** Call before a file is replaced or removed. */
  rescue(path: OutputPath): void {
    if (!this.suspects.delete(path)) return;
    try {
      this.trashed = moveToTrash(this.source, this.output, [path], this.trashed);
    } catch (error) {
      // The file must go all the same: it may show a page that has since become private.
      if (!(error instanceof Refusal)) throw error;
    }
  }

  /** What was rescued since this was last asked. */
  takeTrashed(): Trashed | undefined {
    const { trashed } = this;
    this.trashed = undefined;
    return trashed;
  }
}
