// From bytes to text and back, in an encoding that is known.
import { InputError } from '../problems/problems.js';

/** By the name that TextDecoder gives it, such as `utf-8`, `windows-1250` or `shift_jis`. */
export type Encoding = string;

export const WESTERN = 'windows-1252';

// Node 20's TextDecoder reads windows-1252 as Latin-1, which differs in the bytes 0x80 to 0x9F.
const WINDOWS_1252_HIGH = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';
/** Windows' numbers for the encodings that browsers know by other names. */
const NUMBERED = new Map([
  ['932', 'shift_jis'],
  ['936', 'gbk'],
  ['949', 'euc-kr'],
  ['950', 'big5'],
  ['866', 'ibm866'],
]);

const decoders = new Map<Encoding, InstanceType<typeof TextDecoder>>();
const encoders = new Map<Encoding, Map<string, number[]>>();

/** The proper name for `Windows-1250`, `cp1250`, `Shift-JIS` and their like. Throws an InputError for any other. */
export function checkedEncoding(name: string, line?: number): Encoding {
  const typed = name.trim().toLowerCase();
  const number = /^(?:cp|win|windows)?[-_ ]?(\d+)$/.exec(typed)?.[1];
  const label = number ? (NUMBERED.get(number) ?? `windows-${number}`) : typed.replace(/[ _]/g, '-');
  for (const spelling of [typed, label, label.replaceAll('-', '')]) {
    try {
      return new TextDecoder(spelling).encoding;
    } catch {
      // The next spelling may be known.
    }
  }
  throw new InputError(
    `"${name}" is no encoding that Ursa knows (try windows-1250, windows-1251, shift_jis or gbk)`,
    line,
  );
}

export function isUnicode(encoding: Encoding): boolean {
  return encoding.startsWith('utf-');
}

/** Decodes without changing anything else: line ends and marks stay. */
export function decodeAs(bytes: Uint8Array, encoding: Encoding): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  if (encoding === 'utf-8') return buffer.toString('utf8');
  if (encoding === WESTERN) {
    return buffer
      .toString('latin1')
      .replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252_HIGH.charAt(character.charCodeAt(0) - 0x80));
  }
  const decoder = decoders.get(encoding) ?? new TextDecoder(encoding, { ignoreBOM: true });
  decoders.set(encoding, decoder);
  return decoder.decode(bytes);
}

/** Node only decodes, so the way back is learnt from every code of one or two bytes. */
function codesOf(encoding: Encoding): Map<string, number[]> {
  const codes = new Map<string, number[]>();
  const learn = (code: number[]): boolean => {
    const character = decodeAs(Uint8Array.from(code), encoding);
    const isCharacter = character.length === 1 && character !== '\uFFFD';
    if (isCharacter && !codes.has(character)) codes.set(character, code);
    return isCharacter;
  };
  for (let first = 0; first < 256; first++) {
    if (!learn([first])) for (let second = 0x40; second < 256; second++) learn([first, second]);
  }
  return codes;
}

/** The reverse of decodeAs. Undefined where the encoding cannot hold the text. */
export function encodeAs(text: string, encoding: Encoding): Buffer | undefined {
  if (encoding === 'utf-8') return Buffer.from(text);
  if (encoding === 'utf-16le') return Buffer.from(text, 'utf16le');
  if (encoding === 'utf-16be') return Buffer.from(text, 'utf16le').swap16();
  const codes = encoders.get(encoding) ?? codesOf(encoding);
  encoders.set(encoding, codes);
  const bytes: number[] = [];
  for (const character of text) {
    const code = codes.get(character);
    if (!code) return undefined;
    bytes.push(...code);
  }
  return Buffer.from(bytes);
}
