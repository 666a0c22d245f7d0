// A page file holds one `key=value` a line.
import { isUtf8 } from 'node:buffer';
import { InputError } from '../../../src/problems/problems.js';
import { decodeAs, decodingDoubt, detectEncoding, markedEncoding } from '../../../src/encoding/decode.js';

/** Decoded values by key. */
export type PageFields = ReadonlyMap<string, string>;

export interface PageFileOptions {
  /** For a file that is not UTF-8, and names no charset or a western one. */
  charset?: string;
  /** Also read the keys of past edits. */
  history?: boolean;
  /** Called where the text was probably decoded wrongly, and nobody named its code page. */
  onDoubt?: () => void;
}

/** Host addresses, agents and all passwords but this one are not even read. */
const PAGE_KEYS = new Set(
  'version text time ctime author csum title description targets passwdread'.split(' '),
);
const HISTORY_KEY = /^(?:diff|author|csum):\d/;
const WESTERN_LABEL = /^(?:utf-?8|iso-?8859-1|latin-?1|windows-1252|(?:us-)?ascii|)$/i;

/** Labels lie, so bytes that are valid UTF-8 are read as that. */
export function decodeWithLabel(bytes: Buffer, label = ''): string {
  if (isUtf8(bytes)) return bytes.toString();
  if (!WESTERN_LABEL.test(label) && isKnownCharset(label)) return new TextDecoder(label).decode(bytes);
  return decodeAs(bytes, detectEncoding(bytes).encoding === 'utf-8' ? 'utf-8' : 'windows-1252');
}

export function isKnownCharset(label: string): boolean {
  try {
    return Boolean(new TextDecoder(label));
  } catch {
    return false;
  }
}

/** Both strings hold one byte a character. */
export function percentDecode(bytes: string): string {
  return bytes.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
}

/** One byte a character. An editor may have saved the file with a mark, or as UTF-16. */
function linesOf(file: Buffer): string[] {
  const marked = markedEncoding(file);
  const bytes = marked ? Buffer.from(decodeAs(file.subarray(marked.bomLength), marked.encoding)) : file;
  return bytes.toString('latin1').split(bytes.includes('\n') ? '\n' : '\r');
}

/** Not trimEnd, which would take the byte A0 that ends many UTF-8 letters. */
function trimBytes(line: string): string {
  let end = line.length;
  while (end > 0 && ' \t\r'.includes(line.charAt(end - 1))) end--;
  return line.slice(0, end);
}

/** Throws an InputError for what is no page file. */
export function parsePageFile(file: Buffer, { charset, history, onDoubt }: PageFileOptions = {}): PageFields {
  const raw = new Map<string, string>();
  let isEncoded = false;
  let newline = '';
  for (const line of linesOf(file)) {
    const equals = line.indexOf('=');
    if (equals < 1) continue;
    const key = line.slice(0, equals).trim().toLowerCase();
    const isWanted = PAGE_KEYS.has(key) || (history && HISTORY_KEY.test(key));
    if (!isWanted && key !== 'newline' && key !== 'charset') continue;
    const written = trimBytes(line.slice(equals + 1));
    const value: string = isEncoded ? percentDecode(written) : written;
    if (key === 'version') {
      isEncoded = value.includes('urlencoded=1');
      if (value.startsWith('pmwiki-0.')) newline = '\xb2';
    }
    if (key === 'newline') newline = value;
    else raw.set(key, newline ? value.replaceAll(newline, '\n') : value);
  }
  if (!raw.has('version')) throw new InputError('this is no PmWiki page file: it has no version= line');

  // A western label is what PmWiki writes unless told otherwise, so the user's word counts for more.
  const stored = raw.get('charset') ?? '';
  const named = WESTERN_LABEL.test(stored) ? charset : stored;
  const text = Buffer.from(raw.get('text') ?? '', 'latin1');
  const isLabelled = named !== undefined && isKnownCharset(named);
  const label = isLabelled ? named : detectEncoding(text).encoding;
  const decode = (value: string): string => decodeWithLabel(Buffer.from(value, 'latin1'), label);
  const fields = new Map(Array.from(raw, ([key, value]) => [key, decode(value)]));
  if (!isLabelled && decodingDoubt(text, fields.get('text') ?? '')) onDoubt?.();
  return fields;
}
