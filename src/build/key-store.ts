// Keeps the site's salt, so that the keys which readers have kept stay good, and the keys that were
// derived with it, so that a build after an edit need not derive them again.
import { isDeepStrictEqual } from 'node:util';
import { SALT_NAME, type CacheFolder } from '../cache/cache-folder.js';
import { Locksmith, newSalt, type DerivedKeys } from '../lock/locksmith.js';

const KEYS_NAME = 'keys';

export class KeyStore {
  private readonly ownSalt: string;
  private known: DerivedKeys;
  private locksmith: Locksmith | undefined;

  constructor(private readonly cache: CacheFolder) {
    this.ownSalt = cache.readJson<string>(SALT_NAME, SALT_NAME) ?? newSalt();
    this.known = cache.readJson<DerivedKeys>(KEYS_NAME, KEYS_NAME) ?? {};
  }

  /** `salt` is the one that the user has set, if any. */
  locksmithFor(salt = this.ownSalt): Locksmith {
    if (this.locksmith?.salt !== salt) this.locksmith = new Locksmith(salt, this.known);
    return this.locksmith;
  }

  save(): void {
    if (!this.cache.read(SALT_NAME, SALT_NAME)) this.cache.writeJson(SALT_NAME, SALT_NAME, this.ownSalt);
    const used = { ...this.locksmith?.usedKeys };
    if (!isDeepStrictEqual(used, this.known)) this.cache.writeJson(KEYS_NAME, KEYS_NAME, (this.known = used));
  }
}
