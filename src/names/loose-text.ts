// The browser shares this module, to find a heading in a page that it has just unlocked.

/** Each tool makes its own ids from a heading, but they agree on its letters and digits. */
export function looseText(text: string): string {
  return text
    .normalize('NFC')
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, '');
}
