// Reads one line, with its markers and external links, into the tree.
import { decodeHTMLStrict } from 'entities/decode';
import { link, text } from '../../document/nodes.js';
import { MARKER, type Token } from '../markers.js';
import type { TreeBuilder } from '../tree/builder.js';
import { readCall } from './calls.js';
import { readExtension } from './extensions.js';
import { cleanUrl, EXTERNAL_LINK, trimBareUrl } from './external-links.js';
import { readFile } from './files.js';
import { markQuotes } from './quotes.js';
import type { ParserState } from './reader.js';

const INLINE_PARTS = new RegExp(`${MARKER.source}|${EXTERNAL_LINK}`, 'giu');

function readToken(token: Token, reader: ParserState, tree: TreeBuilder): void {
  switch (token.type) {
    case 'html':
      if (token.closing) return tree.close(token.name);
      return tree.open(token.name, token.attributes);
    case 'link': {
      const url = token.url();
      const label = reader.inlines(token.label);
      return tree.addInlines(url === undefined ? label : [link(url, label)]);
    }
    case 'file':
      return readFile(token, reader, tree);
    case 'extension':
      return readExtension(token, reader, tree);
    case 'call':
      return readCall(token, reader, tree);
  }
}

function addUrl(written: string, { page }: ParserState, tree: TreeBuilder): void {
  const shown = cleanUrl(written);
  const url = page.links.url(shown);
  tree.addInlines([url === undefined ? text(shown) : link(url, [text(shown)])]);
}

function readLabelledUrl(written: string, label: string, reader: ParserState, tree: TreeBuilder): void {
  if (label.trim() === '') return addUrl(written, reader, tree);
  const href = reader.page.links.url(cleanUrl(written));
  if (href !== undefined) tree.open('a', { href });
  readParts(label.trimStart(), reader, tree, false);
  tree.close('a');
}

function readParts(line: string, reader: ParserState, tree: TreeBuilder, findsUrls: boolean): void {
  const addText = (value: string): void =>
    tree.addText(value.includes('&') ? decodeHTMLStrict(value) : value);
  const lastBracket = line.lastIndexOf(']');
  const parts = findsUrls ? INLINE_PARTS : MARKER;
  let position = 0;
  for (;;) {
    // The pattern is shared with the calls for labels and captions, which move it.
    parts.lastIndex = position;
    const match = parts.exec(line);
    addText(line.slice(position, match?.index));
    if (!match) return;
    const [part, marker, bracketed, bare = ''] = match;
    position = match.index + part.length;
    parts.lastIndex = 0;

    if (marker !== undefined) {
      readToken(reader.markers.get(marker), reader, tree);
    } else if (bracketed !== undefined && position <= lastBracket) {
      const end = line.indexOf(']', position);
      readLabelledUrl(bracketed, line.slice(position, end), reader, tree);
      position = end + 1;
    } else if (bracketed !== undefined) {
      addText('[');
      position = match.index + 1;
    } else {
      const url = trimBareUrl(bare);
      if (url) addUrl(url, reader, tree);
      addText(bare.slice(url.length));
    }
  }
}

export function readInline(line: string, reader: ParserState, tree: TreeBuilder): void {
  readParts(markQuotes(line, reader.markers), reader, tree, true);
}
