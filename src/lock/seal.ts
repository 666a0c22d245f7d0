// The one construction: AES-256-CBC, then an HMAC-SHA-256 over the IV and the ciphertext.
import { createCipheriv, createHmac } from 'node:crypto';
import { IV_BYTES, KEY_BYTES, KEY_LABELS } from './payload.js';

const HALF = KEY_BYTES / 2;

export function sign(key: Uint8Array, ...pieces: (string | Uint8Array)[]): Buffer {
  const hmac = createHmac('sha256', key);
  for (const piece of pieces) hmac.update(piece);
  return hmac.digest();
}

/** A whole key from a secret of any length. */
export function widen(secret: Uint8Array): Buffer {
  return Buffer.concat(KEY_LABELS.map((label) => sign(secret, label)));
}

/** In base64. The IV comes from the key and the text, so that an unchanged text keeps its ciphertext. */
export function seal(plain: Uint8Array, key: Buffer): string {
  const iv = sign(key, 'ursa iv', plain).subarray(0, IV_BYTES);
  const cipher = createCipheriv('aes-256-cbc', key.subarray(0, HALF), iv);
  const encrypted = Buffer.concat([iv, cipher.update(plain), cipher.final()]);
  return Buffer.concat([encrypted, sign(key.subarray(HALF), encrypted)]).toString('base64');
}
