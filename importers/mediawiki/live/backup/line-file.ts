// A file of JSON values, one a line, that only grows. A line that a kill cut short is dropped.
import { closeSync, existsSync, openSync, readSync, truncateSync, writeFileSync } from 'node:fs';
import { replaceFile } from '../../../../src/disk/replace-file.js';
import { Refusal } from '../../../../src/problems/problems.js';

const CHUNK = 1 << 20;
const LINE_END = 0x0a;

export interface ByteRange {
  start: number;
  length: number;
}

/** The whole lines of a file, without their ends. */
export function* linesOf(descriptor: number): Generator<{ bytes: Buffer; start: number }> {
  let [rest, start] = [Buffer.alloc(0), 0];
  for (;;) {
    const chunk = Buffer.allocUnsafe(CHUNK);
    const size = readSync(descriptor, chunk, 0, CHUNK, start + rest.length);
    if (size === 0) return;
    rest = Buffer.concat([rest, chunk.subarray(0, size)]);
    for (let end = rest.indexOf(LINE_END); end >= 0; end = rest.indexOf(LINE_END)) {
      yield { bytes: rest.subarray(0, end), start };
      start += end + 1;
      rest = rest.subarray(end + 1);
    }
  }
}

export function readSpan(descriptor: number, { start, length }: ByteRange): Buffer {
  const bytes = Buffer.allocUnsafe(length);
  readSync(descriptor, bytes, 0, length, start);
  return bytes;
}

/** Replaces a file with these pieces, which are never all in memory. */
export function writePieces(path: string, pieces: Iterable<string | Buffer>): void {
  replaceFile(path, (temporary) => {
    const descriptor = openSync(temporary, 'w');
    try {
      for (const piece of pieces) writeFileSync(descriptor, piece);
    } finally {
      closeSync(descriptor);
    }
  });
}

export class LineFile<Value> {
  private readonly path: string;
  private descriptor: number | undefined;
  private size = 0;
  private isWritable = false;

  /** Tells `onValue` what the file holds. It is made, or changed, only by `add`. */
  constructor(path: string, onValue: (value: Value, span: ByteRange) => void) {
    this.path = path;
    if (!existsSync(path)) return;
    this.descriptor = openSync(path, 'r');
    let line = 0;
    for (const { bytes, start } of linesOf(this.descriptor)) {
      onValue(this.parse(bytes, ++line), { start, length: bytes.length });
      this.size = start + bytes.length + 1;
    }
  }

  static read<Value>(path: string): Value[] {
    const values: Value[] = [];
    new LineFile<Value>(path, (value) => values.push(value)).close();
    return values;
  }

  static write<Value>(path: string, values: Iterable<Value>): void {
    function* lines(): Generator<string> {
      for (const value of values) yield `${JSON.stringify(value)}\n`;
    }
    writePieces(path, lines());
  }

  add(value: Value): ByteRange {
    if (!this.isWritable || this.descriptor === undefined) {
      this.close();
      if (existsSync(this.path)) truncateSync(this.path, this.size);
      this.descriptor = openSync(this.path, 'a+');
      this.isWritable = true;
    }
    const bytes = Buffer.from(`${JSON.stringify(value)}\n`);
    writeFileSync(this.descriptor, bytes);
    this.size += bytes.length;
    return { start: this.size - bytes.length, length: bytes.length - 1 };
  }

  at(span: ByteRange): Value {
    this.descriptor ??= openSync(this.path, 'r');
    return JSON.parse(readSpan(this.descriptor, span).toString()) as Value;
  }

  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
    this.isWritable = false;
  }

  private parse(bytes: Buffer, line: number): Value {
    try {
      return JSON.parse(bytes.toString()) as Value;
    } catch {
      this.close();
      throw new Refusal(`${this.path}:${line}: this line is damaged. Delete it, and import with --update.`);
    }
  }
}
