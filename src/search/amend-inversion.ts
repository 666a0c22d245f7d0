// Takes a few pages out of an inversion and puts a few in. The result is what inverting all of them gives.
import { firstPlace } from '../algorithms/first-place.js';
import { isLastDigit, LONGEST_NUMBER, nextNumber, writeNumber } from './format.js';
import { isOfTitle, LIST_END, WORD_END, type Inversion } from './inversion.js';

/** The page of a reader that has passed its last posting. */
const NO_PAGE = 2 ** 30 - 1;

function wordBytes({ text, starts }: Inversion, word: number): Uint8Array {
  return text.subarray(starts[word], text.indexOf(WORD_END, starts[word]));
}

/** As a string, since words are in the order of their UTF-16. */
function wordAt(inversion: Inversion, word: number): string | undefined {
  if (word >= inversion.inTitle.length) return undefined;
  const { buffer, byteOffset, length } = wordBytes(inversion, word);
  return Buffer.from(buffer, byteOffset, length).toString();
}

/** Where a word stands or belongs. It looks near `start` first, since many added words lie close together. */
function placeOf(word: string, inversion: Inversion, start: number): number {
  const isReached = (at: number): boolean => (wordAt(inversion, at) ?? word) >= word;
  let reach = 1;
  while (!isReached(start + reach)) reach *= 2;
  return firstPlace(start, start + reach, isReached);
}

class PostingReader {
  page = NO_PAGE;
  private valueStart = 0;
  private at = 0;
  private readonly text: Uint8Array;

  constructor(private readonly inversion: Inversion) {
    this.text = inversion.text;
  }

  /** Goes to a word's first posting. */
  open(word: number): void {
    let at = this.inversion.starts[word] as number;
    while (this.text[at] !== WORD_END) at++;
    this.at = at + 1;
    this.page = 0;
    this.next();
  }

  next(): void {
    const { text } = this;
    let { at } = this;
    if (text[at] === LIST_END) {
      this.page = NO_PAGE;
      return;
    }
    this.page += nextNumber(text, at);
    while (!isLastDigit(text[at] as number)) at++;
    this.valueStart = ++at;
    while (!isLastDigit(text[at] as number)) at++;
    this.at = at + 1;
  }

  get value(): number {
    return nextNumber(this.text, this.valueStart);
  }
}

class Amendment {
  private readonly result: Inversion;
  private wordCount = 0;
  private end = 0;
  private readonly staying: PostingReader;
  private readonly arriving: PostingReader;

  /** `isRemoved` has a 1 for each page that leaves, and ends with the last of them. */
  constructor(
    private readonly old: Inversion,
    private readonly isRemoved: Uint8Array,
    private readonly added: Inversion,
  ) {
    const mostWords = old.inTitle.length + added.inTitle.length;
    this.result = {
      // Joining two steps never takes more digits than both had, but splitting one may.
      text: Buffer.allocUnsafeSlow(old.text.length + added.text.length * LONGEST_NUMBER),
      starts: new Int32Array(mostWords + 1),
      inTitle: new Uint8Array(mostWords),
    };
    this.staying = new PostingReader(old);
    this.arriving = new PostingReader(added);
  }

  run(): Inversion {
    const { old, added } = this;
    let passed = 0;
    for (let word = 0; word < added.inTitle.length; word++) {
      const text = wordAt(added, word) as string;
      const place = placeOf(text, old, passed);
      this.carryOver(passed, place);
      const isKnown = wordAt(old, place) === text;
      if (isKnown) this.merge(place, word);
      else this.copy(added, word, word + 1);
      passed = isKnown ? place + 1 : place;
    }
    this.carryOver(passed, old.inTitle.length);

    const { text, starts, inTitle } = this.result;
    return {
      text: text.subarray(0, this.end),
      starts: starts.subarray(0, this.wordCount + 1),
      inTitle: inTitle.subarray(0, this.wordCount),
    };
  }

  private isOnRemovedPage(word: number): boolean {
    const { staying, isRemoved } = this;
    for (staying.open(word); staying.page < isRemoved.length; staying.next()) {
      if (isRemoved[staying.page] === 1) return true;
    }
    return false;
  }

  /** Old words that gain no page. */
  private carryOver(first: number, last: number): void {
    for (let word = first; word < last; word++) {
      if (!this.isOnRemovedPage(word)) continue;
      this.copy(this.old, first, word);
      this.merge(word);
      first = word + 1;
    }
    this.copy(this.old, first, last);
  }

  private copy({ text, starts, inTitle }: Inversion, first: number, last: number): void {
    const shift = this.end - (starts[first] as number);
    this.append(text.subarray(starts[first], starts[last]));
    this.result.inTitle.set(inTitle.subarray(first, last), this.wordCount);
    for (let word = first; word < last; word++)
      this.result.starts[++this.wordCount] = (starts[word + 1] as number) + shift;
  }

  private merge(oldWord: number, addedWord?: number): void {
    const { staying, arriving, isRemoved } = this;
    const { text, starts, inTitle } = this.result;
    staying.open(oldWord);
    if (addedWord !== undefined) arriving.open(addedWord);
    this.append(wordBytes(this.old, oldWord));
    text[this.end++] = WORD_END;

    const postingsStart = this.end;
    for (let last = 0; staying.page !== NO_PAGE || arriving.page !== NO_PAGE;) {
      const reader = arriving.page < staying.page ? arriving : staying;
      const { page, value } = reader;
      reader.next();
      if (reader === staying && page < isRemoved.length && isRemoved[page] === 1) continue;
      this.end = writeNumber(text, writeNumber(text, this.end, page - last), value);
      if (isOfTitle(value)) inTitle[this.wordCount] = 1;
      last = page;
    }

    const isGone = this.end === postingsStart;
    text[this.end++] = LIST_END;
    if (isGone) this.end = starts[this.wordCount] as number;
    else starts[++this.wordCount] = this.end;
  }

  private append(bytes: Uint8Array): void {
    this.result.text.set(bytes, this.end);
    this.end += bytes.length;
  }
}

export function amendInversion(old: Inversion, removed: Iterable<number>, added: Inversion): Inversion {
  const isRemoved = new Uint8Array([...removed].reduce((most, page) => Math.max(most, page + 1), 0));
  for (const page of removed) isRemoved[page] = 1;
  return new Amendment(old, isRemoved, added).run();
}
