import { compareText } from '../../src/algorithms/compare-text.js';

export const REPORT_FILE = '.import/report.json';

/** A part of a large wiki links to millions of pages that it lacks. */
const MOST_NOTES_OF_A_KIND = 50_000;

/** Something that needs a person's attention. */
export interface ImportNote {
  source: string;
  /** Notes are grouped by this: `missing-page`, `missing-file`, `surviving-syntax`, `history` and others. */
  kind: string;
  message: string;
}

/** `source` is the wiki's own name for a page, and `file` is relative to the output folder. */
export interface ImportReport {
  version: 1;
  pages: { source: string; file: string }[];
  skipped: { source: string; reason: string }[];
  notes: ImportNote[];
  /** Of each file as an import wrote it, by which the next one tells what was edited. Early reports lack them. */
  digests?: Record<string, string>;
}

/** A slice keeps the whole string that it was cut from in memory; this copy does not. */
export function ownCopy(text: string): string {
  return Buffer.from(text).toString();
}

function bySource<Entry extends { source: string }>(entries: Iterable<Entry>): Entry[] {
  return [...entries].sort((a, b) => compareText(a.source, b.source));
}

/** Collects what became of each page, in any order. */
export class ReportBuilder {
  private readonly pages: ImportReport['pages'] = [];
  private readonly skipped: ImportReport['skipped'] = [];
  private readonly notes = new Map<string, ImportNote>();

  private readonly countByKind = new Map<string, number>();

  page(source: string, file: string): void {
    this.pages.push({ source, file });
  }

  skip(source: string, reason: string): void {
    this.skipped.push({ source, reason });
  }

  /** The same note on the same page is kept once. */
  note(source: string, kind: string, message: string): void {
    if (this.notes.has(`${source}\n${message}`)) return;
    const count = (this.countByKind.get(kind) ?? 0) + 1;
    this.countByKind.set(kind, count);
    if (count > MOST_NOTES_OF_A_KIND + 1) return;
    const kept =
      count > MOST_NOTES_OF_A_KIND
        ? `there are too many notes of the kind "${kind}" to list the rest`
        : message;
    const key = ownCopy(`${source}\n${kept}`);
    this.notes.set(key, { source, kind, message: key.slice(source.length + 1) });
  }

  build(): ImportReport {
    return {
      version: 1,
      pages: bySource(this.pages),
      skipped: bySource(this.skipped),
      notes: bySource(this.notes.values()),
    };
  }
}
