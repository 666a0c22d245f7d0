// Numbers distinct words from 0. It works on bytes: making a string of every word would cost more than
// all the rest of indexing.
import { withByteRoom } from '../algorithms/byte-writer.js';

export function withRoom(array: Int32Array, length: number): Int32Array {
  if (length <= array.length) return array;
  const larger = new Int32Array(length * 2);
  larger.set(array);
  return larger;
}

const FIRST_SLOTS = 1024;

function hashOf(bytes: Uint8Array, start: number, end: number): number {
  let hash = 0x811c9dc5 | 0;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ (bytes[at] as number), 0x01000193);
  return hash ^ (hash >>> 15);
}

export class WordTable {
  size = 0;
  /** Word `id` lies in `bytes` from `starts[id]` to `starts[id + 1]`. */
  bytes: Buffer = Buffer.allocUnsafeSlow(FIRST_SLOTS * 4);
  starts: Int32Array = new Int32Array(FIRST_SLOTS);
  /** An open hash table of ids plus one, never more than half full. */
  private slots = new Int32Array(FIRST_SLOTS);

  idOf(source: Uint8Array, start: number, end: number): number {
    const { slots, starts, bytes } = this;
    const mask = slots.length - 1;
    for (let slot = hashOf(source, start, end) & mask; ; slot = (slot + 1) & mask) {
      const id = (slots[slot] as number) - 1;
      if (id < 0) return this.add(slot, source, start, end);
      let own = starts[id] as number;
      if ((starts[id + 1] as number) - own !== end - start) continue;
      let at = start;
      while (at < end && source[at] === bytes[own++]) at++;
      if (at === end) return id;
    }
  }

  /** Returns where the copy ends. */
  copyWord(id: number, target: Uint8Array, at: number): number {
    const { bytes, starts } = this;
    const end = starts[id + 1] as number;
    for (let own = starts[id] as number; own < end; own++) target[at++] = bytes[own] as number;
    return at;
  }

  get byteLength(): number {
    return this.starts[this.size] as number;
  }

  /** The words with these ids. Decoding them together is several times quicker than one by one. */
  decode(ids: Int32Array): string[] {
    const text = Buffer.allocUnsafe(this.byteLength + ids.length).fill(' ');
    let at = 0;
    for (const id of ids) at = this.copyWord(id, text, at) + 1;
    return text.toString('utf8', 0, at).split(' ', ids.length);
  }

  private add(slot: number, source: Uint8Array, start: number, end: number): number {
    const id = this.size++;
    let own = this.starts[id] as number;
    const bytes = (this.bytes = withByteRoom(this.bytes, own + end - start));
    for (let at = start; at < end; at++) bytes[own++] = source[at] as number;
    this.starts = withRoom(this.starts, id + 2);
    this.starts[id + 1] = own;
    this.slots[slot] = id + 1;
    if (this.size * 2 > this.slots.length) this.spread();
    return id;
  }

  private spread(): void {
    const { starts, bytes } = this;
    const slots = (this.slots = new Int32Array(this.slots.length * 4));
    const mask = slots.length - 1;
    for (let id = 0; id < this.size; id++) {
      let slot = hashOf(bytes, starts[id] as number, starts[id + 1] as number) & mask;
      while (slots[slot] !== 0) slot = (slot + 1) & mask;
      slots[slot] = id + 1;
    }
  }
}
