import { crc32 } from 'node:zlib';
import { DATA_FOLDER, RECEIVER, shardFile, type ShardKind } from './format.js';
import type { Output } from '../output/output.js';

export interface Shard {
  label: string;
  /** A fingerprint of its data. */
  key: number;
  /** It is asked for only if the file is out of date. */
  json(): string;
}

/** With it a browser reads a script as UTF-8, whatever the server or the page says. */
export const BYTE_ORDER_MARK = '\uFEFF';
const STAMPS = 36 ** 5;

/** A shard whose data is one string with nothing to escape, in a form that can leave a worker. */
export interface StringText extends Omit<Shard, 'json'> {
  text: Uint8Array;
}

export function stringText(label: string, text: Uint8Array): StringText {
  return { label, key: crc32(text) + (text.length % 2 ** 20) * 2 ** 32, text };
}

export function stringShard({ label, key, text }: StringText): Shard {
  return { label, key, json: () => `"${Buffer.from(text.buffer, text.byteOffset, text.length).toString()}"` };
}

export function stampOf({ key }: Shard): string {
  return (key % STAMPS).toString(36);
}

export function dataOutput(file: string, shard: Shard): Output {
  return {
    path: DATA_FOLDER + file,
    key: shard.key,
    make: () => `${BYTE_ORDER_MARK}${RECEIVER}("${stampOf(shard)}",${shard.json()});\n`,
  };
}

export function shardOutput(kind: ShardKind, shard: Shard): Output {
  return dataOutput(shardFile(kind, shard.label), shard);
}
