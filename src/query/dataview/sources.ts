// The notes that FROM chooses, always in the order of the library.
import { memoize, once } from '../../algorithms/memoize.js';
import { withoutExtension } from '../../names/paths.js';
import type { FileRow, FileRows } from '../file-fields.js';
import type { FileRecord } from '../library.js';
import { spend } from '../limits.js';
import type { Source } from '../query.js';

function among(notes: FileRow[], others: (FileRow | undefined)[], isWanted = true): FileRow[] {
  const set = new Set(others);
  spend(notes.length);
  return notes.filter((note) => set.has(note) === isWanted);
}

export class Sources {
  readonly allNotes = once(() => this.rowsOf(this.rows.library.files));
  private readonly tagged = memoize((tag: string) => this.rowsOf(this.rows.library.tagged(tag)));

  /** A folder, or else the one note of that path. */
  private readonly inFolder = memoize((typed: string): FileRow[] => {
    const names = this.rows.library.meaningsOfPath(typed);
    const prefixes = names.map((name) => (name === '' ? '' : `${name}/`));
    const notes = this.allNotes().filter(({ link }) =>
      prefixes.some((prefix) => link.path.startsWith(prefix)),
    );
    if (notes.length > 0) return notes;
    return this.allNotes().filter(
      ({ link }) => names.includes(link.path) || names.includes(withoutExtension(link.path)),
    );
  });

  constructor(private readonly rows: FileRows) {}

  notesFrom(source: Source, here: FileRecord): FileRow[] {
    const { library } = this.rows;
    const from = (inner: Source): FileRow[] => this.notesFrom(inner, here);
    switch (source.type) {
      case 'folder':
        return this.inFolder(source.name);
      case 'tag':
        return this.tagged(source.name);
      case 'links-to':
        return this.rowsOf(library.linkingTo(library.readLink(source.name, here)));
      case 'linked-from': {
        const start = this.rows.reachedBy(library.readLink(source.name, here), here);
        const links = start ? library.linksFrom(start.record) : [];
        return among(
          this.allNotes(),
          links.map((link) => this.rows.reachedBy(link, here)),
        );
      }
      case 'not':
        return among(this.allNotes(), from(source.of), false);
      case 'and':
        if (source.right.type === 'not') return among(from(source.left), from(source.right.of), false);
        return among(from(source.left), from(source.right));
      case 'or':
        return among(this.allNotes(), [...from(source.left), ...from(source.right)]);
    }
  }

  private rowsOf(files: FileRecord[]): FileRow[] {
    return files.filter(({ isNote }) => isNote).map((file) => this.rows.of(file));
  }
}
