/** Leaves room for a suffix and an extension below the 143 bytes of the strictest file systems. */
const LONGEST_NAME_BYTES = 120;

const PLAIN_WORDS = /^[a-z\d]+(?: [a-z\d]+){0,30}$/i;

/** Cuts between characters, never inside one. */
function shorten(name: string): string {
  if (Buffer.byteLength(name) <= LONGEST_NAME_BYTES) return name;
  const cut = Buffer.from(name).subarray(0, LONGEST_NAME_BYTES).toString();
  return cut.replace(/-?\uFFFD*$/, '');
}

/**
 * One path segment, without its extension, in lower case with hyphens: `King's Road (old)` gives
 * `kings-road-old`. Letters of all scripts are kept. '' where the name has no letter or digit.
 */
export function friendlyName(name: string): string {
  if (PLAIN_WORDS.test(name)) return shorten(name.toLowerCase().replaceAll(' ', '-'));
  const lower = name
    .toLowerCase()
    .normalize('NFC')
    .replace(/['’‘`´]/g, '');
  const words = lower.match(/[\p{L}\p{N}][\p{L}\p{M}\p{N}]*/gu) ?? [];
  return shorten(words.join('-'));
}
