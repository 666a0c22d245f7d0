// Text that turns back into the very bytes it came from, so that an edit changes nothing around it.
import { isUtf8 } from 'node:buffer';
import { decodeAs, detectEncoding, encodeAs, isUnicode, type Encoding } from '../../encoding/decode.js';

export interface ExactText {
  /** With its line ends as they are, and without the byte-order mark. */
  text: string;
  encoding: Encoding;
  hasMark: boolean;
}

/** A byte that is not UTF-8 is held as a lone surrogate, which no real text has. */
const DAMAGED_BYTE_BASE = 0xdc00;
const MULTI_BYTE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

export function fromUtf8(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  return bytes.toString('latin1').replace(MULTI_BYTE, (sequence) => {
    const character = Buffer.from(sequence, 'latin1');
    if (isUtf8(character)) return character.toString();
    return String.fromCharCode(...Array.from(character, (byte) => DAMAGED_BYTE_BASE + byte));
  });
}

export function toUtf8(text: string): Buffer {
  if (text.isWellFormed()) return Buffer.from(text);
  const pieces = text.split(/(\p{Surrogate})/u).map((piece, at) => {
    return at % 2 === 0 ? Buffer.from(piece) : Buffer.of(piece.charCodeAt(0) - DAMAGED_BYTE_BASE);
  });
  return Buffer.concat(pieces);
}

export function readExactText(bytes: Buffer, stated?: Encoding): ExactText {
  const { encoding, bomLength } = detectEncoding(bytes, stated);
  const content = bytes.subarray(bomLength);
  const text = encoding === 'utf-8' ? fromUtf8(content) : decodeAs(content, encoding);
  return { text, encoding, hasMark: bomLength > 0 };
}

/** Undefined where the encoding cannot hold the text. */
export function exactBytes({ text, encoding, hasMark }: ExactText): Buffer | undefined {
  const marked = hasMark ? `\uFEFF${text}` : text;
  return encoding === 'utf-8' ? toUtf8(marked) : encodeAs(marked, encoding);
}

/** A string of JSON, TOML or YAML that any file of this encoding can hold. */
export function quoted(text: string, encoding: Encoding): string {
  const json = JSON.stringify(text);
  if (isUnicode(encoding)) return json;
  return json.replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** As the generator reads it. */
export function withPlainLineEnds(text: string): string {
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

export interface TextEdit {
  start: number;
  end: number;
  text: string;
}

/** The edits must not overlap. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  let edited = '';
  let copiedTo = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    edited += text.slice(copiedTo, edit.start) + edit.text;
    copiedTo = edit.end;
  }
  return edited + text.slice(copiedTo);
}

/** Where a line starts; the first is 1. */
export function offsetOfLine(text: string, line: number): number {
  const lineEnd = /\r\n?|\n/g;
  for (let passed = 1; passed < line; passed++) if (!lineEnd.test(text)) return text.length;
  return lineEnd.lastIndex;
}

/** Gives the line of each offset, in linear time if it is asked in rising order. */
export function lineCounter(text: string): (offset: number) => number {
  let [counted, line] = [0, 1];
  return (offset) => {
    if (offset < counted) [counted, line] = [0, 1];
    line += text.slice(counted, offset).match(/\r\n?|\n/g)?.length ?? 0;
    counted = offset;
    return line;
  };
}
