// Opens a locked page as a browser would, with none of the product's code.
import { createDecipheriv, createHmac, pbkdf2Sync } from 'node:crypto';

const hmac = (key, data) => createHmac('sha256', key).update(data).digest();

function open(sealed, key) {
  const bytes = Buffer.from(sealed, 'base64');
  const [signed, signature] = [bytes.subarray(0, -32), bytes.subarray(-32)];
  if (!hmac(key.subarray(32), signed).equals(signature)) return undefined;
  const cipher = createDecipheriv('aes-256-cbc', key.subarray(0, 32), signed.subarray(0, 16));
  return Buffer.concat([cipher.update(signed.subarray(16)), cipher.final()]);
}

/** The locked HTML of a page, or undefined if the password does not open it. */
export function unlock(page, password) {
  const { salt, rounds, keys, text } = JSON.parse(/\{"version":\d+,"salt".*?\}/.exec(page)[0]);
  const secret = pbkdf2Sync(password, Buffer.from(salt, 'base64'), rounds, 32, 'sha256');
  const key = Buffer.concat([hmac(secret, 'ursa encryption'), hmac(secret, 'ursa authentication')]);
  const textKey = keys.map((sealed) => open(sealed, key)).find(Boolean);
  return textKey && open(text, textKey).toString();
}
