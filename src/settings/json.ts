import { InputError } from '../problems/problems.js';
import { countLines, plainKey } from './properties.js';

const STRING = String.raw`"(?:[^"\\\n]|\\.)*"`;
const STRING_OR_BRACE = new RegExp(String.raw`(${STRING})(\s*:)?|[{}]`, 'g');
const STRING_OR_LIST = new RegExp(String.raw`^\s*(?:${STRING}|\[(?:${STRING}|[\s,])*\])`);
const STRING_OR_NUMBER = new RegExp(String.raw`${STRING}|(-?\d[\d.eE+-]*)`, 'g');

export function parseJson(text: string, firstLine = 1): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    // The engine's own message may quote the text, and so a password.
    const position = /position (\d+)/.exec(String(error))?.[1];
    const line = firstLine + countLines(text.slice(0, Number(position ?? 0)));
    throw new InputError('bad JSON (look for a missing quote, or a comma too many or too few)', line);
  }
}

/** With numbers as text, so that the password 1.10 keeps its zero. */
export function parseJsonAsTyped(text: string): unknown {
  return parseJson(text.replace(STRING_OR_NUMBER, (token, number) => (number ? `"${token}"` : token)));
}

/** The object that a text opens with: where it ends, if it does, and its own keys, repeated ones too. */
export function outlineOfObject(text: string): { end?: number; keys: string[]; valueStarts: number[] } {
  const keys: string[] = [];
  const valueStarts: number[] = [];
  let depth = 0;
  for (const { 0: token, 1: name = '', 2: colon, index } of text.matchAll(STRING_OR_BRACE)) {
    if (colon && depth === 1) {
      keys.push(name.slice(1, -1));
      valueStarts.push(index + token.length);
    }
    if (token === '{') depth++;
    if (token === '}' && --depth === 0) return { end: index + 1, keys, valueStarts };
  }
  return { keys, valueStarts };
}

/** The strings that a key of a sound JSON object holds, alone or in a list, and where each is written. */
export function textsOfKey(
  json: string,
  key: string,
): { text: string; start: number; end: number; isInList: boolean }[] {
  const { keys, valueStarts } = outlineOfObject(json);
  const valueStart = valueStarts[keys.findIndex((name) => plainKey(name) === plainKey(key))];
  if (valueStart === undefined) return [];
  const [value = ''] = STRING_OR_LIST.exec(json.slice(valueStart)) ?? [];
  return Array.from(value.matchAll(new RegExp(STRING, 'g')), ({ 0: token, index }) => ({
    text: JSON.parse(token) as string,
    start: valueStart + index,
    end: valueStart + index + token.length,
    isInList: value.endsWith(']'),
  }));
}
