import { isUtf8 } from 'node:buffer';
import { InputError } from '../problems/problems.js';

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

export interface DetectedEncoding {
  encoding: Encoding;
  /** Bytes of byte-order mark before the text. */
  bomLength: number;
}

// Node 20's TextDecoder reads windows-1252 as Latin-1, which differs in the bytes 0x80 to 0x9F.
const WINDOWS_1252_HIGH = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';
const SNIFFED_BYTES = 512;

function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** Without a mark, UTF-16 shows in its spaces and line ends: their zero bytes all fall on one side. */
function sniffUtf16(bytes: Uint8Array): Encoding | undefined {
  const sample = bytes.subarray(0, SNIFFED_BYTES);
  if (!sample.includes(0)) return undefined;
  const zerosAt = (side: number): number => sample.filter((byte, at) => byte === 0 && at % 2 === side).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.max(even, odd) < Math.max(2, sample.length / 32)) return undefined;
  if (odd > even * 4) return 'utf-16le';
  return even > odd * 4 ? 'utf-16be' : undefined;
}

/** The encoding that the first bytes of a file reveal, if they do. Enough for a stream. */
export function markedEncoding(bytes: Uint8Array): DetectedEncoding | undefined {
  const [first, second, third] = bytes;
  if (first === 0xef && second === 0xbb && third === 0xbf) return { encoding: 'utf-8', bomLength: 3 };
  if (first === 0xff && second === 0xfe) return { encoding: 'utf-16le', bomLength: 2 };
  if (first === 0xfe && second === 0xff) return { encoding: 'utf-16be', bomLength: 2 };
  const sniffed = sniffUtf16(bytes);
  return sniffed && { encoding: sniffed, bomLength: 0 };
}

/** One damaged byte in a UTF-8 file should not garble all its other letters. */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  const beyondAscii =
    asBuffer(bytes)
      .toString('utf8')
      .match(/\P{ASCII}/gu) ?? [];
  const damaged = beyondAscii.filter((character) => character === '\uFFFD').length;
  return damaged * 2 < beyondAscii.length;
}

export function detectEncoding(bytes: Uint8Array): DetectedEncoding {
  const marked = markedEncoding(bytes);
  if (marked) return marked;
  return { encoding: isUtf8(bytes) || isMostlyUtf8(bytes) ? 'utf-8' : 'windows-1252', bomLength: 0 };
}

/** Decodes without changing anything else: line ends and marks stay. */
export function decodeAs(bytes: Uint8Array, encoding: Encoding): string {
  if (encoding === 'utf-8') return asBuffer(bytes).toString('utf8');
  if (encoding !== 'windows-1252') return new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes);
  return asBuffer(bytes)
    .toString('latin1')
    .replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252_HIGH.charAt(character.charCodeAt(0) - 0x80));
}

/** The reverse of decodeAs. Undefined where the encoding cannot hold the text. */
export function encodeAs(text: string, encoding: Encoding): Buffer | undefined {
  if (encoding === 'utf-8') return Buffer.from(text);
  if (encoding === 'utf-16le') return Buffer.from(text, 'utf16le');
  if (encoding === 'utf-16be') return Buffer.from(text, 'utf16le').swap16();
  const codes = Array.from(text, (character) => {
    const high = WINDOWS_1252_HIGH.indexOf(character);
    return high < 0 ? character.charCodeAt(0) : 0x80 + high;
  });
  return codes.some((code) => code > 0xff) ? undefined : Buffer.from(codes);
}

/** A text file as people save it, as a string with no byte-order mark and LF line ends. */
export function decodeText(bytes: Uint8Array): string {
  const { encoding, bomLength } = detectEncoding(bytes);
  const text = decodeAs(bytes.subarray(bomLength), encoding).replace(/^\uFEFF+/, '');
  if (text.slice(0, SNIFFED_BYTES).includes('\0\0') || text.startsWith('\0')) {
    throw new InputError('this is not text in UTF-8, UTF-16 or Windows-1252 (save it as UTF-8)');
  }
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

/** Where `text`, as decodeText gave it, is probably not what the author wrote. */
export function decodingDoubt(
  bytes: Uint8Array,
  text: string,
): { message: string; line: number } | undefined {
  if (isUtf8(bytes)) return undefined;
  const { encoding } = detectEncoding(bytes);
  // Western text has accents here and there. A run of them is another script in another code page.
  const at = text.search(encoding === 'windows-1252' ? /\P{ASCII}{4}/u : /\uFFFD/);
  if (at < 0) return undefined;
  const fault =
    encoding === 'windows-1252' ? 'is not UTF-8 and was read as Windows-1252' : 'has a damaged character';
  return {
    message: `this text ${fault}; check it and save it as UTF-8`,
    line: text.slice(0, at).split('\n').length,
  };
}
