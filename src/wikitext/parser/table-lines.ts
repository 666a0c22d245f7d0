// Turns the lines of `{| ... |}` into lines with markers of table tags. Each cell gets a line of its own.
import { leaveOutStrayWords, parseAttributes } from '../attributes.js';
import type { ParserState } from './reader.js';

const TABLE_START = /^:*\s*\{\|(.*)$/s;

function openingTag(name: string, attributes: string, { markers, page }: ParserState): string {
  leaveOutStrayWords(attributes, page.omissions, markers);
  return attributes.trim()
    ? markers.add({ type: 'html', name, attributes: parseAttributes(attributes) })
    : markers.tag(name);
}

function cellLine(name: string, cell: string, reader: ParserState): string {
  const { markers, page } = reader;
  const ursaEnd = page.ursaDialect
    ? /^\s*(?:[a-z-]+=(?:"[^"]*"|[^\s">|]+)\s*)+>/i.exec(cell)?.[0].length
    : undefined;
  const end = ursaEnd === undefined ? cell.indexOf('|') : ursaEnd - 1;
  const attributes = cell.slice(0, Math.max(0, end));
  const holdsLink =
    attributes.includes('[[') ||
    markers.tokensIn(attributes).some(({ type }) => type === 'link' || type === 'file');
  if (end < 0 || holdsLink) return markers.tag(name) + cell.trim();
  return openingTag(name, attributes, reader) + cell.slice(end + 1).trim();
}

function cellLines(line: string, reader: ParserState): string[] {
  const name = line.startsWith('|+') ? 'caption' : line.startsWith('!') ? 'th' : 'td';
  const cells = line.slice(name === 'caption' ? 2 : 1).split(name === 'th' ? /!!|\|\|/ : '||');
  return cells.map((cell) => cellLine(name, cell, reader));
}

export function* withTableTags(lines: Iterable<string>, reader: ParserState): Generator<string> {
  const { markers } = reader;
  let openTables = 0;
  for (const line of lines) {
    const trimmed = line.trim();
    const start = TABLE_START.exec(trimmed);
    if (start) {
      openTables++;
      yield openingTag('table', start[1] ?? '', reader);
    } else if (openTables === 0 || !/^[|!]/.test(trimmed)) {
      yield line;
    } else if (trimmed.startsWith('|}')) {
      openTables--;
      yield markers.tag('/table') + trimmed.slice(2);
    } else if (trimmed.startsWith('|-')) {
      yield openingTag('tr', trimmed.replace(/^\|-+/, ''), reader);
    } else {
      yield* cellLines(trimmed, reader);
    }
  }
}
