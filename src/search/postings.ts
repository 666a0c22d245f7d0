// Turns pages' words into each word's pages, in the form in which they are published. A first pass
// numbers the words and measures their lists. A second writes the lists into one buffer, in sorted order.
import { isLastDigit, numberLength, writeNumber } from './format.js';
import { ENTRY_END } from './word-counter.js';
import { withRoom, WordTable } from './word-table.js';

/** A page's entries between the passes: a stretch of `notes`, with each word's id in place of the word. */
interface NotedEntries {
  page: number;
  notes: DataView;
  start: number;
  end: number;
}

// The numbers kept for each word. EXTENT is its list's size in the first pass, and its end in the second.
const EXTENT = 0;
const LAST_PAGE = 1;
const ROW = 2;

const ID_BYTES = 4;
/** An id may be longer than the word that it stands for, but never doubles an entry. */
const MOST_GROWTH = 2;
const NOTE_BYTES_AT_ONCE = 1 << 22;

export const WORD_END = '!'.charCodeAt(0);
export const LIST_END = ' '.charCodeAt(0);

export class PostingLists {
  readonly words = new WordTable();
  private rows: Int32Array = new Int32Array(1024);
  private readonly noted: NotedEntries[] = [];
  private notes = new DataView(new ArrayBuffer(0));
  private notesEnd = 0;

  /** The first pass, over what a WordCounter made. Pages must come in rising order. */
  add(page: number, entries: Uint8Array, onWord?: (id: number) => void): void {
    this.makeRoom(entries.length * MOST_GROWTH);
    const { words, notes } = this;
    let { rows, notesEnd } = this;
    for (let at = 0; at < entries.length; at++) {
      const wordEnd = at + 1 + (entries[at] as number);
      const id = words.idOf(entries, at + 1, wordEnd);
      onWord?.(id);
      notes.setInt32(notesEnd, id, true);
      notesEnd += ID_BYTES;
      const row = id * ROW;
      if (row >= rows.length) rows = this.rows = withRoom(rows, row + ROW);
      // Each posting but the first has a step of 0 before it.
      let size = numberLength(page - (rows[row + LAST_PAGE] as number)) - 1;
      for (at = wordEnd; entries[at] !== ENTRY_END; at++) {
        notes.setUint8(notesEnd++, entries[at] as number);
        size += isLastDigit(entries[at] as number) ? 2 : 1;
      }
      notes.setUint8(notesEnd++, ENTRY_END);
      rows[row + EXTENT] = (rows[row + EXTENT] as number) + size;
      rows[row + LAST_PAGE] = page;
    }
    this.noted.push({ page, notes, start: this.notesEnd, end: notesEnd });
    this.notesEnd = notesEnd;
  }

  /** The second pass. `starts` has where each word starts in `text`, and then where the last one ends. */
  finish(sortedIds: Int32Array): { text: Buffer; starts: Int32Array } {
    const { words, rows } = this;
    let size = words.byteLength + words.size * 2;
    for (let id = 0; id < words.size; id++) size += rows[id * ROW + EXTENT] as number;
    const text = Buffer.allocUnsafeSlow(size);

    const starts = new Int32Array(words.size + 1);
    sortedIds.forEach((id, place) => {
      const wordEnd = words.copyWord(id, text, starts[place] as number);
      const listEnd = wordEnd + 1 + (rows[id * ROW + EXTENT] as number);
      text[wordEnd] = WORD_END;
      text[listEnd] = LIST_END;
      starts[place + 1] = listEnd + 1;
      rows[id * ROW + EXTENT] = wordEnd + 1;
      rows[id * ROW + LAST_PAGE] = 0;
    });
    for (const entries of this.noted) this.write(entries, text);
    return { text, starts };
  }

  private makeRoom(size: number): void {
    if (this.notesEnd + size <= this.notes.byteLength) return;
    this.notes = new DataView(new ArrayBuffer(Math.max(size, NOTE_BYTES_AT_ONCE)));
    this.notesEnd = 0;
  }

  private write({ page, notes, start, end }: NotedEntries, text: Buffer): void {
    const { rows } = this;
    for (let at = start; at < end;) {
      const row = notes.getInt32(at, true) * ROW;
      let out = writeNumber(text, rows[row + EXTENT] as number, page - (rows[row + LAST_PAGE] as number));
      at += ID_BYTES;
      for (let digit = notes.getUint8(at++); digit !== ENTRY_END; digit = notes.getUint8(at++)) {
        text[out++] = digit;
        if (notes.getUint8(at) !== ENTRY_END && isLastDigit(digit)) out = writeNumber(text, out, 0);
      }
      rows[row + EXTENT] = out;
      rows[row + LAST_PAGE] = page;
    }
  }
}
