// The shards that a query is answered from: the words, their endings and their postings.
// Each build makes them anew, so they are made from bytes, without a string for each word.
import { LIST_END, WORD_END, type Inversion } from './inversion.js';
import type { InvertedPages } from './inverted-pages.js';
import { cutIntoRanges, labelsOf, type Labels } from './ranges.js';
import { stringText, type StringText } from './shard.js';
import { shardSizesFor } from './shard-sizes.js';
import { sortedIds } from './sort-words.js';
import { WordTable } from './word-table.js';
import { SPELLING_MARK } from './words.js';

const SPELLING_START = SPELLING_MARK.charCodeAt(0);
const LOWEST_WEIGHT = 'a'.charCodeAt(0);
const TITLE_WEIGHT = 3;

/** Words, each behind its weight and before a space. Word `n` lies from `offsets[n]` to `offsets[n + 1]`. */
interface WordList {
  bytes: Buffer;
  offsets: Int32Array;
}

function continuesLetter(byte: number | undefined): boolean {
  return ((byte as number) & 0xc0) === 0x80;
}

function letterBefore(bytes: Buffer, at: number): number {
  do at--;
  while (continuesLetter(bytes[at]));
  return at;
}

function listWords({ text, starts, inTitle }: Inversion): WordList {
  // A word with its postings is always longer than with its weight.
  const bytes = Buffer.allocUnsafe(text.length);
  const offsets = new Int32Array(starts.length);
  for (let word = 0; word < inTitle.length; word++) {
    const start = offsets[word] as number;
    let end = start + 1;
    let at = starts[word] as number;
    while (text[at] !== WORD_END) bytes[end++] = text[at++] as number;
    bytes[end] = LIST_END;
    offsets[word + 1] = end + 1;
    // The weight orders completions. It is coarse, so that an edit seldom changes it.
    const frequency = (32 - Math.clz32((starts[word + 1] as number) - at)) >> 1;
    bytes[start] = LOWEST_WEIGHT + frequency + (inTitle[word] ? TITLE_WEIGHT : 0);
  }
  return { bytes, offsets };
}

function wordLabels({ bytes, offsets }: WordList): Labels {
  const lengths = new Uint8Array(offsets.length - 1);
  for (let word = 1; word < lengths.length; word++) {
    const before = offsets[word - 1] as number;
    const own = offsets[word] as number;
    let length = 1;
    while (bytes[before + length] === bytes[own + length]) length++;
    while (continuesLetter(bytes[own + length + 1])) length++;
    lengths[word] = length;
  }
  const at = (word: number): string => {
    const start = (offsets[word] as number) + 1;
    return bytes.toString('utf8', start, start + (lengths[word] ?? 0));
  };
  return { lengths, at };
}

function listShards({ bytes, offsets }: WordList, labels: Labels, largest: number): StringText[] {
  return cutIntoRanges(labels, offsets, largest).map(({ label, start, end }) => {
    const withoutLastSpace = Math.max(0, (offsets[end] as number) - 1);
    return stringText(label, bytes.subarray(offsets[start], withoutLastSpace));
  });
}

/** The id of each word's last two letters. Shorter words get -1: no word of four letters is a typo for them. */
function numberEndings({ bytes, offsets }: WordList, endings: WordTable): Int32Array {
  const ids = new Int32Array(offsets.length - 1);
  for (let word = 0; word < ids.length; word++) {
    let end = (offsets[word] as number) + 1;
    while (bytes[end] !== LIST_END && bytes[end] !== SPELLING_START) end++;
    const start = letterBefore(bytes, letterBefore(bytes, end));
    ids[word] = start > (offsets[word] as number) + 1 ? endings.idOf(bytes, start, end) : -1;
  }
  return ids;
}

function endingShards(list: WordList, largest: number): StringText[] {
  const endings = new WordTable();
  const idOfWord = numberEndings(list, endings);
  const sizes = new Int32Array(endings.size);
  idOfWord.forEach((id, word) => {
    if (id >= 0) (sizes[id] as number) += (list.offsets[word + 1] as number) - (list.offsets[word] as number);
  });

  const ids = sortedIds(endings);
  const offsets = new Int32Array(ids.length + 1);
  const ends = new Int32Array(ids.length);
  ids.forEach((id, place) => {
    ends[id] = offsets[place] as number;
    offsets[place + 1] = (offsets[place] as number) + (sizes[id] as number);
  });

  const bytes = Buffer.allocUnsafe(offsets[ids.length] as number);
  idOfWord.forEach((id, word) => {
    if (id < 0) return;
    const end = list.offsets[word + 1] as number;
    for (let at = list.offsets[word] as number; at < end; at++)
      bytes[(ends[id] as number)++] = list.bytes[at] as number;
  });
  return listShards({ bytes, offsets }, labelsOf(endings.decode(ids)), largest);
}

export type WordShards = Record<'words' | 'endings' | 'postings', StringText[]>;

export function wordShards({ rows, inversion }: InvertedPages): WordShards {
  const sizes = shardSizesFor(rows);
  const { text, starts } = inversion;
  const list = listWords(inversion);
  const labels = wordLabels(list);
  const postings = cutIntoRanges(labels, starts, sizes.postings).map(({ label, start, end }) =>
    stringText(label, text.subarray(starts[start], starts[end])),
  );
  return {
    words: listShards(list, labels, sizes.words),
    endings: endingShards(list, sizes.endings),
    postings,
  };
}
