// The one place through which text leaves a document. A parser that does not put some words of
// a page into the tree hands them in here, and the page gets a note that says why, and how many.

export interface Omission {
  /** Notes are grouped by this, as in `hidden-text`. */
  kind: string;
  /** What was left out, as in "text hidden with display:none". */
  cause: string;
  words: number;
}

/** Chinese and Japanese put no spaces between words, so each of their characters counts as one. */
const WORD = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|[\p{L}\p{N}][\p{L}\p{M}\p{N}]*/gu;

export function countWords(text: string): number {
  return text.match(WORD)?.length ?? 0;
}

export function describeOmission({ cause, words }: Omission): string {
  return `left out: ${cause} (${words} ${words === 1 ? 'word' : 'words'})`;
}

/** What one page lost. Only the count is kept, since the words themselves may be secret. */
export class Omissions {
  private readonly byCause = new Map<string, Omission>();

  leaveOut(kind: string, cause: string, text: string): void {
    const words = countWords(text);
    if (words === 0) return;
    this.byCause.set(cause, { kind, cause, words: words + (this.byCause.get(cause)?.words ?? 0) });
  }

  /** One for each cause, in the order in which they first came up. */
  list(): Omission[] {
    return [...this.byCause.values()];
  }
}
