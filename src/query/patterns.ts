import { InputError } from '../problems/problems.js';
import { spendOnText } from './limits.js';

export function readPattern(source: string, flags = ''): RegExp {
  try {
    return new RegExp(source, flags);
  } catch {
    throw new InputError(`/${source}/${flags} is not a regular expression`);
  }
}

/** Unlike `test`, this does not depend on where the pattern last matched. */
export function matches(pattern: RegExp, text: string): boolean {
  return text.search(pattern) >= 0;
}

export function replacePattern(text: string, pattern: RegExp, replacement: string): string {
  const replaced = text.replace(pattern, replacement);
  spendOnText(replaced.length);
  return replaced;
}

export function splitText(text: string, separator: string | RegExp, limit: unknown): string[] {
  const pieces: (string | undefined)[] = text.split(separator, typeof limit === 'number' ? limit : undefined);
  spendOnText(pieces.length);
  return pieces.map((piece) => piece ?? '');
}
