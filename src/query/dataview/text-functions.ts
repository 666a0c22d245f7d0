// Dataview's functions on text and numbers.
import type { Builtin } from '../compile.js';
import { spendOnText } from '../limits.js';
import { matches, readPattern, replacePattern, splitText } from '../patterns.js';
import { replaceText, roundTo } from '../value-text.js';
import type { Value } from '../values.js';

/** Its first `count` values must be text. */
function onTexts(count: 1 | 2 | 3, work: (texts: [string, string, string], rest: Value[]) => Value): Builtin {
  return (...values) => {
    for (let at = 0; at < count; at++) if (typeof values[at] !== 'string') return null;
    return work(values as [string, string, string], values.slice(count));
  };
}

function onNumber(work: (value: number, other: Value) => Value): Builtin {
  return (value, other = null) => (typeof value === 'number' ? work(value, other) : null);
}

function padder(method: 'padStart' | 'padEnd'): Builtin {
  return onTexts(1, ([text], [length, padding]) => {
    if (typeof length !== 'number') return null;
    spendOnText(Math.max(0, length));
    return text[method](length, typeof padding === 'string' ? padding : ' ');
  });
}

function truncate(text: string, length: Value | undefined, ending: Value | undefined): Value {
  if (typeof length !== 'number') return null;
  const suffix = typeof ending === 'string' ? ending : '...';
  return text.length > length - suffix.length
    ? text.slice(0, Math.max(0, length - suffix.length)) + suffix
    : text;
}

function containsWord(text: string, word: string): boolean {
  const literal = word.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
  return matches(readPattern(String.raw`(?<![\p{L}\p{N}_])${literal}(?![\p{L}\p{N}_])`, 'iu'), text);
}

export const TEXT_FUNCTIONS: Record<string, Builtin> = {
  lower: onTexts(1, ([text]) => text.toLowerCase()),
  upper: onTexts(1, ([text]) => text.toUpperCase()),
  startswith: onTexts(2, ([text, start]) => text.startsWith(start)),
  endswith: onTexts(2, ([text, end]) => text.endsWith(end)),
  containsword: onTexts(2, ([text, word]) => containsWord(text, word)),
  replace: onTexts(3, ([text, sought, replacement]) => replaceText(text, sought, replacement)),
  regextest: onTexts(2, ([pattern, text]) => matches(readPattern(pattern), text)),
  regexmatch: onTexts(2, ([pattern, text]) => {
    const isAnchored = pattern.startsWith('^') || pattern.endsWith('$');
    return matches(readPattern(isAnchored ? pattern : `^${pattern}$`), text);
  }),
  regexreplace: onTexts(3, ([text, pattern, replacement]) => {
    return replacePattern(text, readPattern(pattern, 'g'), replacement);
  }),
  split: onTexts(2, ([text, separator], [limit]) => splitText(text, readPattern(separator), limit)),
  padleft: padder('padStart'),
  padright: padder('padEnd'),
  substring: onTexts(1, ([text], [start, end]) => {
    return typeof start === 'number'
      ? text.substring(start, typeof end === 'number' ? end : undefined)
      : null;
  }),
  truncate: onTexts(1, ([text], [length, ending]) => truncate(text, length, ending)),
  number: (value) => {
    if (typeof value === 'number') return value;
    const digits = typeof value === 'string' ? /-?\d{1,300}(?:\.\d+)?/.exec(value) : null;
    return digits && Number(digits[0]);
  },
  round: onNumber((value, digits) => roundTo(value, typeof digits === 'number' ? digits : 0)),
  trunc: onNumber((value) => Math.trunc(value)),
  floor: onNumber((value) => Math.floor(value)),
  ceil: onNumber((value) => Math.ceil(value)),
};
