import type { Primitives } from './cryptography.js';
import { fallbackCrypto } from './fallback-client.js';
import { webCrypto } from './web-crypto.js';

/** `scriptUrl` is that of any script in public/. */
export function primitivesFor(scriptUrl: string): Primitives {
  return globalThis.crypto?.subtle ? webCrypto : fallbackCrypto(new URL('lock-fallback.js', scriptUrl));
}
