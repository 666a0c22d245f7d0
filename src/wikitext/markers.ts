// Whatever has been read and must not be read again is set aside as a token. A short marker keeps
// its place in the text, so that the line-based syntax around it still lines up.
import type { Omissions } from '../document/omissions.js';
import type { Attributes } from '../document/tree.js';
import { cutComments } from './tag-scanner.js';
import type { Title } from './wiki/wiki.js';

export interface HtmlTag {
  type: 'html';
  name: string;
  closing?: boolean;
  attributes?: Attributes;
}

export interface Extension {
  type: 'extension';
  name: string;
  attributes: Attributes;
  content: string | undefined;
  /** From `{{#tag:}}`, whose content has had its calls expanded. */
  isExpanded?: boolean;
  source: string;
}

/** `label` is wikitext. */
export interface WikiLink {
  type: 'link';
  url: () => string | undefined;
  label: string;
}

export interface FileEmbed {
  type: 'file';
  title: Title;
  written: string;
  options: string[];
}

/** A call that was not evaluated. With `fields`, whose values are wikitext, it is shown as a table. */
export interface Call {
  type: 'call';
  name: string;
  fields?: [string, string][];
  source: string;
}

/** A category link, say: it shows nothing, and a line of such is no line at all. */
export interface Nothing {
  type: 'nothing';
}

export type Token = HtmlTag | Extension | WikiLink | FileEmbed | Call | Nothing;

const MOST_CHARACTERS = 50_000_000;
const COST_OF_A_TOKEN = 50;

const MARKER_START = '\x7f';
const MARKER_END = '\x01';
/* eslint-disable no-control-regex -- markers are made of characters that no page may hold */
export const MARKER = /\x7f(\d+)\x01/g;
const MARKER_SIGNS = /[\x7f\x01\x02]/g;
/* eslint-enable no-control-regex */

export function withoutMarkerSigns(text: string): string {
  return text.replace(MARKER_SIGNS, '');
}

export function withoutMarkers(text: string): string {
  return text.replace(MARKER, '');
}

/** Changes the text between the markers. */
export function aroundMarkers(text: string, change: (text: string) => string): string {
  const pieces = text.split(MARKER);
  return pieces.map((piece, index) => (index % 2 === 0 ? change(piece) : markerFor(piece))).join('');
}

function markerFor(index: number | string): string {
  return `${MARKER_START}${index}${MARKER_END}`;
}

/** One page's tokens. */
export class Markers {
  private readonly tokens: Token[] = [{ type: 'nothing' }];
  private readonly bareTags = new Map<string, string>();
  private spent = 0;
  private readonly omissions: Omissions;
  readonly nothing = markerFor(0);

  constructor(omissions: Omissions) {
    this.omissions = omissions;
  }

  /** Templates can repeat a marker endlessly, so what markers stand for is read against a budget. */
  spend(text: string): boolean {
    this.spent += text.length + COST_OF_A_TOKEN;
    if (this.spent <= MOST_CHARACTERS) return true;
    // Counting words is work too, so it has the same budget again.
    if (this.spent <= 2 * MOST_CHARACTERS)
      this.omissions.leaveOut(
        'template-limit',
        'the rest of a page that grew too large',
        withoutMarkers(text),
      );
    return false;
  }

  add(token: Token): string {
    return markerFor(this.tokens.push(token) - 1);
  }

  /** For a tag without attributes, such as `b` or `/b`. */
  tag(name: string): string {
    const marker =
      this.bareTags.get(name) ??
      this.add({ type: 'html', name: name.replace('/', ''), closing: name.startsWith('/') });
    this.bareTags.set(name, marker);
    return marker;
  }

  get(index: string | undefined): Token {
    return this.tokens[Number(index)] ?? { type: 'nothing' };
  }

  tokensIn(text: string): Token[] {
    const tokens: Token[] = [];
    for (let at = text.indexOf(MARKER_START); at >= 0; at = text.indexOf(MARKER_START, at + 1)) {
      tokens.push(this.get(text.slice(at + 1, text.indexOf(MARKER_END, at))));
    }
    return tokens;
  }

  /** The text with its calls and extension tags as they were written. */
  restore(text: string): string {
    return text.replace(MARKER, (_, index: string) => {
      const token = this.get(index);
      return 'source' in token && this.spend(token.source) ? cutComments(token.source).text : '';
    });
  }

  /** The words of a text and of what its markers stand for, for text that is not read any further. */
  wordsOf(text: string): string {
    return text.replace(MARKER, (_, index: string) => {
      const token = this.get(index);
      if (token.type === 'link') return ` ${this.wordsOf(token.label)} `;
      if (token.type === 'file') return ` ${token.written} ${this.wordsOf(token.options.join(' '))} `;
      return 'source' in token && this.spend(token.source) ? ` ${cutComments(token.source).text} ` : ' ';
    });
  }
}
