import { readFileSync } from 'node:fs';
import { describeError, Refusal } from '../problems/problems.js';
import { decodeText } from '../encoding/decode.js';

export interface ListEntry {
  text: string;
  line?: number;
}

/** Forward slashes and composed accents, without the quotes that "Copy as path" adds. */
export function plainPath(text: string): string {
  const unquoted = text.trim().replace(/^"(.*)"$/, '$1');
  return unquoted.replaceAll('\\', '/').normalize('NFC');
}

/** The lines of a whitelist or exclude file, without comments and empty lines. */
export function readListFile(file: string, role: string): ListEntry[] {
  try {
    return decodeText(readFileSync(file))
      .split('\n')
      .map((text, index) => ({ text: plainPath(text), line: index + 1 }))
      .filter(({ text }) => text !== '' && !text.startsWith('#'));
  } catch (error) {
    throw new Refusal(`${file}: the ${role} cannot be read: ${describeError(error)}.`);
  }
}
