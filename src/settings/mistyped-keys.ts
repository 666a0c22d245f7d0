// A privacy key with a slip in its name. It would have no effect, and what it was to keep back would go out.
import { isSlipOf } from '../algorithms/slips.js';
import { InputError } from '../problems/problems.js';
import { isPrivacyKey, meaningOf } from './privacy-settings.js';
import { isMapping, isPasswordKey, plainKey, readSwitch, type Properties } from './properties.js';

const PAGE_KEYS = ['password', 'draft', 'publish', 'published', 'private'];
/** In a page these may well be its own data, as "secrets" is. */
const FOLDER_KEYS = ['hidden', 'secret', 'exclude', 'whitelist', 'onlyMarked', 'audiences', 'secretHeadings'];

/** One other letter makes a short word another word: "drift". */
const SHORTEST_WITH_WRONG_LETTER = 6;

export function looksMistyped(key: string, meant: string): boolean {
  const [typed, word] = [plainKey(key), plainKey(meant)];
  if (typed[0] !== word[0] || !isSlipOf(typed, word) || isPrivacyKey(key) || isPasswordKey(key)) return false;
  const hasWrongLetter = typed.length === word.length && [...typed].some((letter) => !word.includes(letter));
  return !hasWrongLetter || word.length >= SHORTEST_WITH_WRONG_LETTER;
}

function wouldRestrict(meant: string, value: unknown): boolean {
  if (isPrivacyKey(meant)) return !['nothing', 'marked', 'unreadable'].includes(meaningOf(meant, value));
  // "audience": "developers" is an everyday setting.
  if (meant === 'audiences') return isMapping(value);
  return value !== null && value !== '' && readSwitch(value) !== false;
}

function refuseSlipsOf(known: string[], properties: Properties, lineOf: (key: string) => number): void {
  for (const key in properties) {
    const meant = known.find((name) => looksMistyped(key, name) && wouldRestrict(name, properties[key]));
    if (meant)
      throw new InputError(`"${key}" has no effect: write "${meant}", or a key less like it`, lineOf(key));
  }
}

export function refuseMistypedKeys(properties: Properties, lineOf: (key: string) => number): void {
  refuseSlipsOf(PAGE_KEYS, properties, lineOf);
}

export function refuseMistypedFolderKeys(properties: Properties, lineOf: (key: string) => number): void {
  refuseSlipsOf(FOLDER_KEYS, properties, lineOf);
}

/** Of two keys that are one to us, only one would be heeded. `keys` are as typed, repeated ones too. */
export function refuseRepeatedFolderKeys(keys: string[], lineOf: (key: string) => number): void {
  const names = keys.map(plainKey);
  const repeated = FOLDER_KEYS.find(
    (key) => names.indexOf(plainKey(key)) !== names.lastIndexOf(plainKey(key)),
  );
  if (repeated) throw new InputError(`"${repeated}" stands twice`, lineOf(repeated));
}
