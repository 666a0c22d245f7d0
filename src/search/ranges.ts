// Cuts sorted keys into ranges of a bounded size. Cuts are placed by the keys themselves, not by counting
// from the start, so that a change in one range almost never moves another.
import { Fingerprint } from '../algorithms/fingerprint.js';
import { firstPlace } from '../algorithms/first-place.js';

/** A key's label is the shortest text that sorts after every earlier key, and not after the key itself. */
export interface Labels {
  lengths: Uint8Array;
  at(key: number): string;
}

export interface KeyRange {
  label: string;
  start: number;
  end: number;
}

function labelLength(before: string, key: string): number {
  let shared = 0;
  while (shared < before.length && before.charCodeAt(shared) === key.charCodeAt(shared)) shared++;
  const opensPair = (key.charCodeAt(shared) & 0xfc00) === 0xd800;
  return shared + (opensPair ? 2 : 1);
}

export function labelsOf(keys: string[]): Labels {
  const lengths = new Uint8Array(keys.length);
  for (let at = 1; at < keys.length; at++)
    lengths[at] = labelLength(keys[at - 1] as string, keys[at] as string);
  return { lengths, at: (key) => keys[key]?.slice(0, lengths[key]) ?? '' };
}

function shortestLabels(lengths: Uint8Array, start: number, end: number): number[] {
  let places = [start];
  let shortest = lengths[start] as number;
  for (let at = start + 1; at < end; at++) {
    const length = lengths[at] as number;
    if (length > shortest) continue;
    if (length < shortest) places = [];
    places.push(at);
    shortest = length;
  }
  return places;
}

/** Within the middle half, the shortest label, which keeps like words together. Its digest breaks ties. */
function bestCut(labels: Labels, offsets: ArrayLike<number>, start: number, end: number): number {
  const quarter = ((offsets[end] as number) - (offsets[start] as number)) / 4;
  const lowest = (offsets[start] as number) + quarter;
  const highest = (offsets[end] as number) - quarter;
  const first = firstPlace(start + 1, end - 1, (at) => (offsets[at] as number) >= lowest);
  const last = firstPlace(first, end, (at) => (offsets[at] as number) > highest);

  const places = shortestLabels(labels.lengths, first, last);
  if (places.length === 1) return places[0] as number;
  const digests = places.map((at) => new Fingerprint().text(labels.at(at)).value);
  return places[digests.indexOf(digests.reduce((one, other) => Math.min(one, other)))] as number;
}

/**
 * `offsets` has the size of all that comes before each key, and then of the whole.
 * Only a range with a single key can be larger than `largest`.
 */
export function cutIntoRanges(labels: Labels, offsets: ArrayLike<number>, largest: number): KeyRange[] {
  const ranges: KeyRange[] = [];
  const divide = (start: number, end: number): void => {
    if (end - start <= 1 || (offsets[end] as number) - (offsets[start] as number) <= largest) {
      ranges.push({ label: labels.at(start), start, end });
      return;
    }
    const middle = bestCut(labels, offsets, start, end);
    divide(start, middle);
    divide(middle, end);
  };
  divide(0, labels.lengths.length);
  return ranges;
}
