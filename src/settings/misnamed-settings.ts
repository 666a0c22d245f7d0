// A folder's settings, saved under a name that is not read. They must not be ignored in silence.
import { decodeText } from '../encoding/decode.js';
import { InputError } from '../problems/problems.js';
import { readSettings } from './languages.js';
import { isPrivacyKey, isRestricted } from './privacy-settings.js';

const NEAR_MISS = /^(?:[._]?config(?:\.(?:json[c5]?|ya?ml|toml|txt|json\.json))?|plaf)\s*$/i;
const DESCRIBES_FOLDER = /^(?:label|title|icon|no-?search)$/i;

export function mayBeMisnamedSettings(fileName: string): boolean {
  return NEAR_MISS.test(fileName);
}

/** With any other key, the file is more likely some program's than ours. */
function asksOnlyForPrivacy(bytes: Uint8Array): boolean {
  return (['yaml', 'toml'] as const).some((language) => {
    try {
      const settings = readSettings(language, decodeText(bytes), 1);
      if (!settings || (!settings.passwords && !isRestricted(settings.privacy))) return false;
      return Object.keys(settings.properties).every((key) => isPrivacyKey(key) || DESCRIBES_FOLDER.test(key));
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  });
}

export function refuseMisnamedSettings(bytes: Uint8Array): void {
  if (!asksOnlyForPrivacy(bytes)) return;
  throw new InputError("this asks for privacy, but a folder's settings are read only from config.json", 1);
}
