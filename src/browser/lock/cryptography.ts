import {
  IV_BYTES,
  KEY_BYTES,
  KEY_LABELS,
  MAC_BYTES,
  canonicalPassword,
  type Payload,
} from '../../lock/payload.js';
import { word } from '../words.js';

export type Bytes = Uint8Array<ArrayBuffer>;

/** The three operations that unlocking needs, from Web Crypto or from crypto-js. */
export interface Primitives {
  pbkdf2(password: Bytes, salt: Bytes, rounds: number, onProgress: (share: number) => void): Promise<Bytes>;
  hmac(key: Bytes, data: Bytes): Promise<Bytes>;
  decrypt(key: Bytes, iv: Bytes, data: Bytes): Promise<Bytes>;
}

const HALF = KEY_BYTES / 2;

export function fromBase64(text: string): Bytes {
  // A plain loop, since a picture has millions of bytes.
  const characters = atob(text);
  const bytes = new Uint8Array(characters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = characters.charCodeAt(at);
  return bytes;
}

export function toBase64(bytes: Bytes): string {
  return btoa(String.fromCharCode(...bytes));
}

export type KeyRecipe = Pick<Payload, 'salt' | 'rounds'>;

/** A whole key from a secret of any length. */
export async function widen(primitives: Primitives, secret: Bytes): Promise<Bytes> {
  const halves = await Promise.all(
    KEY_LABELS.map((label) => primitives.hmac(secret, new TextEncoder().encode(label))),
  );
  return Uint8Array.from(halves.flatMap((half) => [...half]));
}

export async function deriveKey(
  primitives: Primitives,
  password: string,
  { salt, rounds }: KeyRecipe,
  onProgress: (share: number) => void,
): Promise<Bytes> {
  const typed = new TextEncoder().encode(canonicalPassword(password));
  return widen(primitives, await primitives.pbkdf2(typed, fromBase64(salt), rounds, onProgress));
}

/** Undefined for the wrong key, or for a value that was tampered with. */
export async function unseal(primitives: Primitives, sealed: string, key: Bytes): Promise<Bytes | undefined> {
  const bytes = fromBase64(sealed);
  const signed = bytes.subarray(0, -MAC_BYTES);
  const mac = await primitives.hmac(key.subarray(HALF), signed);
  if (toBase64(mac) !== toBase64(bytes.subarray(-MAC_BYTES))) return undefined;
  return primitives.decrypt(key.subarray(0, HALF), signed.subarray(0, IV_BYTES), signed.subarray(IV_BYTES));
}

/** The HTML of a payload, or undefined if the key is not one of its passwords'. */
export async function openPayload(
  primitives: Primitives,
  payload: Payload,
  key: Bytes,
): Promise<string | undefined> {
  for (const sealedKey of payload.keys) {
    const textKey = await unseal(primitives, sealedKey, key);
    if (!textKey) continue;
    const text = await unseal(primitives, payload.text, textKey);
    if (!text) throw new Error(word('pageDamaged'));
    return new TextDecoder().decode(text);
  }
  return undefined;
}
