// Counts the words of one page after another, field by field.
import { withByteRoom } from '../algorithms/byte-writer.js';
import { FIELDS, LONGEST_NAME, PART, partBit, PARTS, POSTING_KINDS, type Field } from './format.js';
import { MOST_NUMBERS_PER_POSTING, packPosting, type PackedPostings } from './packed-postings.js';
import { withRoom, WordTable } from './word-table.js';
import { listedWordsIn, LONGEST_WORD } from './words.js';

const FIRST_NON_ASCII = 0x80;
const SPACE = ' '.charCodeAt(0);
const BODY = FIELDS.indexOf('body');
const HEADING = FIELDS.indexOf('heading');
const MOST_REMEMBERED_RUNS = 100_000;
const MOST_REMEMBERED_WORDS = 9;

/** Each byte in lower case, or 0 for one that cannot be part of a word. */
const WORD_BYTES = Uint8Array.from({ length: 256 }, (_, byte) => {
  if (byte >= FIRST_NON_ASCII) return byte;
  const character = String.fromCharCode(byte).toLowerCase();
  return /[a-z\d]/.test(character) ? character.charCodeAt(0) : 0;
});

const NUMBERS_AT_ONCE = 1 << 18;

export interface CountedWords {
  postings: PackedPostings;
  /** How many words each field has. */
  lengths: number[];
}

export class WordCounter {
  /** Of all pages so far. */
  readonly words = new WordTable();
  /** For each of those, its place among the words of this page, counted from 1. */
  private places: Int32Array = new Int32Array(1024);
  /** For each word of this page, its id and then an amount of each kind of posting. */
  private ids: Int32Array = new Int32Array(1024);
  private amounts: Int32Array = new Int32Array(4096);
  private wordCount = 0;
  private lengths = FIELDS.map(() => 0);
  /** Memory that postings are cut from. */
  private unused = new Int32Array();
  private scratch: Buffer = Buffer.allocUnsafeSlow(16_384);
  /** The words of runs with letters beyond ASCII, each followed by a space. Folding them is slow. */
  private readonly foldedRuns = new Map<string, Buffer>();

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

  /** What was added since the last time. */
  take(): CountedWords {
    const { amounts, ids, places, wordCount, lengths } = this;
    const most = wordCount * POSTING_KINDS * MOST_NUMBERS_PER_POSTING;
    if (this.unused.length < most) this.unused = new Int32Array(Math.max(most, NUMBERS_AT_ONCE));
    const postings = this.unused;
    let end = 0;
    for (let place = 0; place < wordCount; place++) {
      const id = ids[place] as number;
      places[id] = 0;
      for (let kind = 0; kind < POSTING_KINDS; kind++) {
        const amount = amounts[place * POSTING_KINDS + kind] as number;
        if (amount > 0) end = packPosting(postings, end, id, amount * POSTING_KINDS + kind);
      }
    }
    amounts.fill(0, 0, wordCount * POSTING_KINDS);
    this.wordCount = 0;
    this.lengths = FIELDS.map(() => 0);
    this.unused = postings.subarray(end);
    return { postings: postings.subarray(0, end), lengths };
  }

  private addRun(run: string, kind: number, part: number): void {
    let words = this.foldedRuns.get(run);
    if (!words) {
      const listed = listedWordsIn(run);
      words = Buffer.from(`${listed.join(' ')} `);
      if (this.foldedRuns.size === MOST_REMEMBERED_RUNS) this.foldedRuns.clear();
      // Phrases of scripts without spaces seldom come again.
      if (listed.length <= MOST_REMEMBERED_WORDS && run.length <= LONGEST_WORD)
        this.foldedRuns.set(run, words);
    }
    for (let start = 0, at = 0; at < words.length; at++) {
      if (words[at] !== SPACE) continue;
      if (at > start) this.count(words, start, at, kind, part);
      start = at + 1;
    }
  }

  private count(bytes: Buffer, start: number, end: number, kind: number, part: number): void {
    const id = this.words.idOf(bytes, start, end);
    this.places = withRoom(this.places, id + 1);
    const row = ((this.places[id] || this.admit(id, part)) - 1) * POSTING_KINDS;
    const { amounts, lengths } = this;
    if (part !== amounts[row + PART]) this.noteOtherPart(row, kind, part);
    amounts[row + kind] = (amounts[row + kind] as number) + 1;
    lengths[kind] = (lengths[kind] as number) + 1;
  }

  /** Gives a word its place on this page. */
  private admit(id: number, part: number): number {
    const row = this.wordCount * POSTING_KINDS;
    this.amounts = withRoom(this.amounts, row + POSTING_KINDS);
    this.amounts[row + PART] = part;
    this.ids = withRoom(this.ids, this.wordCount + 1);
    this.ids[this.wordCount] = id;
    return (this.places[id] = ++this.wordCount);
  }

  private noteOtherPart(row: number, kind: number, part: number): void {
    const { amounts } = this;
    if (kind !== BODY && kind !== HEADING) return;
    (amounts[row + PARTS] as number) |= partBit(part) | partBit(amounts[row + PART] as number);
    if (kind === HEADING && amounts[row + HEADING] === 0) amounts[row + PART] = part;
  }
}
