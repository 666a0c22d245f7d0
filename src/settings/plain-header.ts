// Most front matter is a few lines of plain words, for which a YAML parser is slow.
// This reads only lines that can mean nothing else, and leaves any other header to the parser.
import type { Properties } from './properties.js';

const KEY_LINE = /^([a-z][\w-]*): (?:\[(.*)\]|(.*))$/i;
/** Words that start with a letter, and hold no sign that YAML gives a meaning to. */
const PLAIN_TEXT = /^\p{L}[\p{L}\p{M}\p{N} _.'()/-]*$/u;
const KEYWORD = /^(?:true|false|null)$/i;

function isPlainText(text: string): boolean {
  return PLAIN_TEXT.test(text) && !text.endsWith(' ') && !KEYWORD.test(text);
}

/** `header` ends in a line break. Undefined unless each line is `key: words` or `key: [words, words]`. */
export function readPlainHeader(header: string): Properties | undefined {
  const lines = header.split('\n');
  if (lines.pop() !== '' || lines.length === 0) return undefined;
  const properties: Properties = {};
  for (const line of lines) {
    const [, key, list, text = ''] = KEY_LINE.exec(line) ?? [];
    if (key === undefined || KEYWORD.test(key) || key in properties) return undefined;
    const items = list?.split(', ');
    if (!(items ? items.every(isPlainText) : isPlainText(text))) return undefined;
    properties[key] = items ?? text;
  }
  return properties;
}
