import { decodeHTMLStrict } from 'entities/decode';
import type { Omissions } from '../document/omissions.js';
import type { Attributes } from '../document/tree.js';
import { MARKER, withoutMarkers, type Markers } from './markers.js';

/** As lenient as the wiki: a value may lack its quotes, or its closing quote. */
const ATTRIBUTE = /([^\s/>="']+)(?:\s*=\s*(?:"([^"]*)"?|'([^']*)'?|([^\s>]*)))?/g;
/** Attributes that need no value, and the pieces of a style that lost its quotes. */
const NO_PROSE =
  /^(?:nowrap|noshade|compact|reversed|border|inline|line|copy|responsive|showfilename|frameless|left|right|center|middle|top|solid|[\d.]+(?:px|em|%)|0|#[\da-f]+|[\w-]+:[\w#%.;:-]*);?$/i;

export function parseAttributes(text: string): Attributes {
  const attributes: Attributes = {};
  for (const [, name = '', double, single, bare] of withoutMarkers(text).matchAll(ATTRIBUTE)) {
    attributes[name.toLowerCase()] = decodeHTMLStrict(double ?? single ?? bare ?? '').trim();
  }
  return attributes;
}

/** In `| one | two` the wiki takes "one" for the cell's attributes, and its author rarely meant that. */
export function leaveOutStrayWords(attributes: string, omissions: Omissions, markers: Markers): void {
  const leaveOut = (words: string): void =>
    omissions.leaveOut('misplaced-text', 'text or calls among the attributes of a table or a tag', words);
  leaveOut(markers.wordsOf(attributes.match(MARKER)?.join('') ?? ''));
  for (const [whole, name = ''] of withoutMarkers(attributes).matchAll(ATTRIBUTE)) {
    const isAttribute = whole === name ? NO_PROSE.test(name) : /^!?[a-z][\w:-]*\s*=(?!=)/i.test(whole);
    if (!isAttribute) leaveOut(whole);
  }
}
