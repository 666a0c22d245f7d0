import { createHash, pbkdf2Sync, randomBytes } from 'node:crypto';
import { canonicalPassword, KEY_BYTES, KEY_ROUNDS, PAYLOAD_VERSION, type Payload } from './payload.js';
import { seal, sign, widen } from './seal.js';

const SALT_BYTES = 16;

/** Deriving is slow on purpose, so a program that builds a site again and again does it once. */
const derivedKeys = new Map<string, Buffer>();

/** Keys in base64, each by a digest of its salt and password. */
export type DerivedKeys = Record<string, string>;

export function newSalt(): string {
  return randomBytes(SALT_BYTES).toString('base64');
}

/** For a build that cannot keep its own. The text may be a salt that Ursa made, or any words. */
export function saltFrom(text: string): string {
  // People paste the whole of .ursa/salt, or its last line with the quotes.
  const ours = /(?:^|")([\w+/]{22}==)(?:"\s*)?$/.exec(text)?.[1];
  if (ours) return ours;
  return createHash('sha256').update(text).digest().subarray(0, SALT_BYTES).toString('base64');
}

/** Locks texts for one site, deriving each password's key once, and only if it is needed. */
export class Locksmith {
  /** The keys that were asked for. */
  readonly usedKeys: DerivedKeys = {};

  constructor(
    readonly salt: string,
    private readonly knownKeys: DerivedKeys = {},
  ) {}

  keyFor(password: string): Buffer {
    const salt = Buffer.from(this.salt, 'base64');
    const id = sign(salt, password).toString('base64');
    const known = this.knownKeys[id];
    const key =
      derivedKeys.get(id) ??
      (known
        ? Buffer.from(known, 'base64')
        : widen(pbkdf2Sync(canonicalPassword(password), salt, KEY_ROUNDS, KEY_BYTES / 2, 'sha256')));
    derivedKeys.set(id, key);
    this.usedKeys[id] = key.toString('base64');
    return key;
  }

  /** Changes with any of the passwords, so that one which is taken back opens nothing new. */
  secretFor(passwords: string[], purpose: string): Buffer {
    return sign(Buffer.concat(passwords.map((password) => this.keyFor(password))), purpose);
  }

  /** `place` keeps two pages with one text from having one ciphertext. */
  lock(html: string, passwords: string[], place: string): Payload {
    const textKey = widen(this.secretFor(passwords, `text ${place}\0${html}`));
    return {
      version: PAYLOAD_VERSION,
      salt: this.salt,
      rounds: KEY_ROUNDS,
      keys: passwords.map((password) => seal(textKey, this.keyFor(password))),
      text: seal(Buffer.from(html), textKey),
    };
  }
}
