// Counts the words of one page, field by field.
import { withByteRoom } from '../algorithms/byte-writer.js';
import {
  FIELDS,
  LONGEST_NAME,
  LONGEST_NUMBER,
  PART,
  partBit,
  PARTS,
  POSTING_KINDS,
  writeNumber,
  type Field,
} from './format.js';
import { withRoom, WordTable } from './word-table.js';
import { listedWordsIn, LONGEST_WORD } from './words.js';

const FIRST_NON_ASCII = 0x80;
const SPACE = ' '.charCodeAt(0);
const BODY = FIELDS.indexOf('body');
const HEADING = FIELDS.indexOf('heading');
const MOST_REMEMBERED_RUNS = 100_000;

/** Each byte in lower case, or 0 for one that cannot be part of a word. */
const WORD_BYTES = Uint8Array.from({ length: 256 }, (_, byte) => {
  if (byte >= FIRST_NON_ASCII) return byte;
  const character = String.fromCharCode(byte).toLowerCase();
  return /[a-z\d]/.test(character) ? character.charCodeAt(0) : 0;
});

/** Ends an entry. It is below every digit. */
export const ENTRY_END = 0;

export class WordCounter {
  /** How many words each field has. */
  readonly lengths = FIELDS.map(() => 0);
  private readonly table = new WordTable();
  /** For each word, an amount of each kind of posting. */
  private amounts: Int32Array = new Int32Array(4096);
  private scratch: Buffer = Buffer.allocUnsafeSlow(16_384);
  /** The words of runs with letters beyond ASCII, each followed by a space. Folding them is slow. */
  private readonly foldedRuns = new Map<string, Buffer>();

  clear(): void {
    this.amounts.fill(0, 0, this.table.size * POSTING_KINDS);
    this.table.clear();
    this.lengths.fill(0);
  }

  /** Gives what `listedWordsIn` would, several times sooner. */
  add(text: string, field: Field, part = 0): void {
    if (text === '') return;
    if (field !== 'body') text = text.slice(0, LONGEST_NAME);
    const kind = FIELDS.indexOf(field);
    const bytes = (this.scratch = withByteRoom(this.scratch, text.length * 3 + 1));
    const end = bytes.write(text);
    bytes[end] = 0;
    for (let at = 0; at < end; at++) {
      const start = at;
      let allBits = 0;
      for (let byte; (byte = WORD_BYTES[bytes[at] as number] as number) !== 0; bytes[at++] = byte) {
        allBits |= byte;
      }
      if (allBits >= FIRST_NON_ASCII) this.addRun(bytes.toString('utf8', start, at), kind, part);
      else if (at > start) this.count(bytes, start, Math.min(at, start + LONGEST_WORD), kind, part);
    }
  }

  /** For each word: its length in bytes, its bytes, the second number of each posting, and ENTRY_END. */
  entries(): Buffer {
    const { table, amounts } = this;
    const room = table.byteLength + table.size * (POSTING_KINDS * LONGEST_NUMBER + 2);
    const bytes = (this.scratch = withByteRoom(this.scratch, room));
    let at = 0;
    for (let id = 0; id < table.size; id++) {
      const wordEnd = table.copyWord(id, bytes, at + 1);
      bytes[at] = wordEnd - at - 1;
      at = wordEnd;
      for (let kind = 0; kind < POSTING_KINDS; kind++) {
        const amount = amounts[id * POSTING_KINDS + kind] as number;
        if (amount > 0) at = writeNumber(bytes, at, amount * POSTING_KINDS + kind);
      }
      bytes[at++] = ENTRY_END;
    }
    return bytes.subarray(0, at);
  }

  private addRun(run: string, kind: number, part: number): void {
    let words = this.foldedRuns.get(run);
    if (!words) {
      words = Buffer.from(`${listedWordsIn(run).join(' ')} `);
      if (this.foldedRuns.size === MOST_REMEMBERED_RUNS) this.foldedRuns.clear();
      if (run.length <= LONGEST_WORD) this.foldedRuns.set(run, words);
    }
    for (let start = 0, at = 0; at < words.length; at++) {
      if (words[at] !== SPACE) continue;
      if (at > start) this.count(words, start, at, kind, part);
      start = at + 1;
    }
  }

  private count(bytes: Buffer, start: number, end: number, kind: number, part: number): void {
    const known = this.table.size;
    const id = this.table.idOf(bytes, start, end);
    const row = id * POSTING_KINDS;
    if (id === known) this.amounts = withRoom(this.amounts, row + POSTING_KINDS);
    const { amounts, lengths } = this;
    if (id === known) amounts[row + PART] = part;
    else if (part !== amounts[row + PART]) this.noteOtherPart(row, kind, part);
    amounts[row + kind] = (amounts[row + kind] as number) + 1;
    lengths[kind] = (lengths[kind] as number) + 1;
  }

  private noteOtherPart(row: number, kind: number, part: number): void {
    const { amounts } = this;
    if (kind !== BODY && kind !== HEADING) return;
    (amounts[row + PARTS] as number) |= partBit(part) | partBit(amounts[row + PART] as number);
    if (kind === HEADING && amounts[row + HEADING] === 0) amounts[row + PART] = part;
  }
}
