// The one decoder: tells a file's encoding, reads it, and says where it may be wrong.
import { isUtf8 } from 'node:buffer';
import { InputError } from '../problems/problems.js';
import { decodeAs, isUnicode, WESTERN, type Encoding } from './code-pages.js';
import { guessCodePage } from './guess.js';

export { checkedEncoding, decodeAs, encodeAs, isUnicode, type Encoding } from './code-pages.js';

export interface DetectedEncoding {
  encoding: Encoding;
  /** Bytes of byte-order mark before the text. */
  bomLength: number;
  /** It is a guess, and another is about as good. */
  isUnsure?: boolean;
}

const SNIFFED_BYTES = 512;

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
  return sniffed === undefined ? undefined : { encoding: sniffed, bomLength: 0 };
}

/** One damaged byte in a UTF-8 file should not garble all its other letters. */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  const beyondAscii = decodeAs(bytes, 'utf-8').match(/\P{ASCII}/gu) ?? [];
  const damaged = beyondAscii.filter((character) => character === '\uFFFD').length;
  return damaged * 2 < beyondAscii.length;
}

/** `stated` is the user's word, for the files that are not plainly Unicode: a folder may hold both. */
export function detectEncoding(bytes: Uint8Array, stated?: Encoding): DetectedEncoding {
  const marked = markedEncoding(bytes);
  if (marked) return marked;
  if (isUtf8(bytes)) return { encoding: 'utf-8', bomLength: 0 };
  if (stated) return { encoding: stated, bomLength: 0 };
  return { ...(isMostlyUtf8(bytes) ? { encoding: 'utf-8' } : guessCodePage(bytes)), bomLength: 0 };
}

/** A text file as people save it, as a string with no byte-order mark and LF line ends. */
export function decodeText(bytes: Uint8Array, stated?: Encoding): string {
  const { encoding, bomLength } = detectEncoding(bytes, stated);
  const text = decodeAs(bytes.subarray(bomLength), encoding).replace(/^\uFEFF+/, '');
  if (text.slice(0, SNIFFED_BYTES).includes('\0\0') || text.startsWith('\0')) {
    throw new InputError('this is not text in an encoding that Ursa can read (save it as UTF-8)');
  }
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

/** A file's name is short, and becomes an address that should not change, so only a sure guess is taken. */
export function decodeName(bytes: Uint8Array): string {
  const { encoding, isUnsure } = detectEncoding(bytes);
  return decodeAs(bytes, isUnsure ? WESTERN : encoding);
}

/** Where `text`, as decodeText gave it, may not be what the author wrote. */
export function decodingDoubt(
  bytes: Uint8Array,
  text: string,
  stated?: Encoding,
): { message: string; plainMessage: string; line: number } | undefined {
  if (isUtf8(bytes)) return undefined;
  const { encoding, isUnsure } = detectEncoding(bytes, stated);
  const at = text.search(isUnsure ? /\P{ASCII}/u : /\uFFFD/);
  if (at < 0) return undefined;
  const fault = isUnsure
    ? `is not UTF-8, and was read as ${encoding}, which is a guess`
    : `has a damaged character, or is not ${isUnicode(encoding) ? encoding.toUpperCase() : encoding}`;
  return {
    message: `this text ${fault}; save it as UTF-8, or name its encoding with --encoding or with "encoding" in its folder's config.json`,
    // For the importers, which have no such setting.
    plainMessage: `this text ${fault}; save it as UTF-8`,
    line: text.slice(0, at).split('\n').length,
  };
}
