import { isUtf8 } from 'node:buffer';
import { encodeAs } from './decode.js';

const MOST_LAYERS = 4;
/** What the lead byte and the further bytes of a UTF-8 character look like in Windows-1252 or Latin-1. */
const MISREAD_CHARACTER = /[Â-ô][\u0080-\u00bf€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ]{1,3}/g;
/** Honest pairs such as `É’` or `ß“` would turn into these rare letters and marks. */
const UNLIKELY = /[\u0180-\u019f\u01b1-\u0217\u021c-\u0258\u025a-\u02af\u0700-\u08ff\p{Cn}\p{Co}]/u;

function repairCharacter(misread: string): string {
  const lead = misread.charCodeAt(0);
  const length = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2;
  const bytes = encodeAs(misread.slice(0, length), 'windows-1252');
  if (!bytes || !isUtf8(bytes) || UNLIKELY.test(bytes.toString())) return misread;
  return bytes.toString() + misread.slice(length);
}

/** Undoes UTF-8 that was read as Windows-1252, once or several times: `Kingâ€™s` gives `King’s`. */
export function repairMojibake(name: string): string {
  let repaired = name.normalize('NFC');
  for (let layer = 0; layer < MOST_LAYERS; layer++) {
    const next = repaired.replace(MISREAD_CHARACTER, repairCharacter);
    if (next === repaired) break;
    repaired = next;
  }
  // The last byte of a closing quote has no character in Windows-1252, and is often lost.
  return repaired.replaceAll('â€', '”').normalize('NFC');
}
