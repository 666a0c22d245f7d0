// A page's postings until they are inverted: each is a word's id and a value. A large site has tens of
// millions, so the two share one number wherever they fit. Others take two, the first of them negative.

export type PackedPostings = Int32Array;

export const MOST_NUMBERS_PER_POSTING = 2;

const VALUE_BITS = 8;
const VALUES = 1 << VALUE_BITS;
const IDS = 1 << (31 - VALUE_BITS);

/** Returns where the posting ends. */
export function packPosting(postings: PackedPostings, at: number, id: number, value: number): number {
  const fits = value < VALUES && id < IDS;
  postings[at++] = fits ? (id << VALUE_BITS) | value : ~id;
  if (!fits) postings[at++] = value;
  return at;
}

export function forEachPosting(postings: PackedPostings, visit: (id: number, value: number) => void): void {
  for (let at = 0; at < postings.length; at++) {
    const number = postings[at] as number;
    if (number < 0) visit(~number, postings[++at] as number);
    else visit(number >> VALUE_BITS, number & (VALUES - 1));
  }
}
