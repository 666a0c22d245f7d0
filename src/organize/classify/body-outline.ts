// Reads a rendered body as lines and tables. Markdown, wikitext and YAML pages all look alike by then.
import { createHtmlParser } from '../../html/parser.js';
import { fillSlots } from '../../page/parsed-page.js';

export interface Line {
  /** Bold runs stand between BOLD marks. */
  text: string;
  isHeading: boolean;
  opensWithLink: boolean;
  isInTable: boolean;
  isCode: boolean;
}

export interface LinkPlace {
  /** Its number among the page's links. */
  index: number;
  /** The heading above it. */
  heading: string;
  /** Whether it opens a line, a list item or a table row. */
  isListed: boolean;
}

export interface BodyOutline {
  lines: Line[];
  /** Rows of cell texts. */
  tables: string[][][];
  links: LinkPlace[];
  externalUrls: string[];
  linkedCharacters: number;
  hasMedia: boolean;
}

export const BOLD = '\uFDD1';

const INLINE = /^(?:a|b|i|u|s|em|strong|span|code|small|big|font|mark|sub|sup|abbr|kbd|tt|ins|del|img)$/;
const EMPHASIZED = /^(?:b|strong|dt)$/;
const MEDIA = /^(?:img|video|audio|iframe|object|embed|svg|script|canvas|form|math)$/;
const DEEPEST_TABLE = 20;

class BodyReader {
  readonly outline: BodyOutline = {
    lines: [],
    tables: [],
    links: [],
    externalUrls: [],
    linkedCharacters: 0,
    hasMedia: false,
  };
  private readonly openTables: string[][][] = [];
  private line = '';
  private heading = '';
  private opensWithLink = false;
  private isAfterTerm = false;
  private isInLink = false;
  private isInScript = false;
  private isInCodeBlock = false;

  onopentag(name: string, attributes: Record<string, string>): void {
    this.isAfterTerm = false;
    // A term and its definition are read as one line.
    if (!INLINE.test(name) && name !== 'dd') this.endLine(false);
    if (EMPHASIZED.test(name)) this.line += BOLD;
    this.outline.hasMedia ||= MEDIA.test(name);
    this.isInCodeBlock ||= name === 'pre';
    this.isInScript = name === 'script' || name === 'style' || name === 'annotation';
    if (name === 'table') this.openTables.push([]);
    else if (name === 'tr') this.openTables.at(-1)?.push([]);
    else if (name === 'td' || name === 'th') this.openTables.at(-1)?.at(-1)?.push('');
    else if (name === 'a') this.openLink(attributes);
  }

  private openLink({ href = '', 'data-link': index }: Record<string, string>): void {
    this.isInLink = true;
    if (/^(?:https?:)?\/\//i.test(href)) this.outline.externalUrls.push(href);
    if (index === undefined) return;
    const cellsBefore = this.openTables.at(-1)?.at(-1)?.slice(0, -1) ?? [];
    const opensLine = this.line.length < 200 && !/\p{L}/u.test(this.line + cellsBefore.slice(0, 3).join(''));
    this.opensWithLink ||= opensLine;
    const followsListed =
      this.outline.links.at(-1)?.isListed === true && /[,·•|]\s*$/.test(this.line.slice(-3));
    this.outline.links.push({
      index: Number(index),
      heading: this.heading,
      isListed: opensLine || followsListed,
    });
  }

  ontext(text: string): void {
    if (this.isInScript) return;
    if (this.isInLink) this.outline.linkedCharacters += text.length;
    this.addToCell(text);
    text.split('\n').forEach((piece, at) => {
      if (at > 0 && !this.isAfterTerm) this.endLine(false);
      this.line += at > 0 ? ` ${piece}` : piece;
    });
  }

  private addToCell(text: string): void {
    const row = this.openTables.length > DEEPEST_TABLE ? undefined : this.openTables.at(-1)?.at(-1);
    if (row?.length) row[row.length - 1] += text;
  }

  onclosetag(name: string): void {
    this.isInScript = false;
    this.isAfterTerm = name === 'dt';
    if (name === 'a') this.isInLink = false;
    if (EMPHASIZED.test(name)) this.line += BOLD;
    if (!INLINE.test(name) && name !== 'dt') this.endLine(/^h[1-6]$/.test(name));
    if (name === 'pre') this.isInCodeBlock = false;
    if (name === 'br' || name === 'p') this.addToCell('\n');
    const rows = name === 'table' ? this.openTables.pop() : undefined;
    if (rows) this.outline.tables.push(rows.map((row) => row.map((cell) => cell.trim())));
  }

  onend(): void {
    this.endLine(false);
  }

  private endLine(isHeading: boolean): void {
    const text = this.line.replace(/\s+/g, ' ').trim();
    const { opensWithLink, isInCodeBlock: isCode } = this;
    this.line = '';
    this.opensWithLink = false;
    if (withoutBold(text) === '') return;
    this.outline.lines.push({
      text,
      isHeading,
      opensWithLink,
      isCode,
      isInTable: this.openTables.length > 0,
    });
    if (isHeading) this.heading = withoutBold(text);
  }
}

export function withoutBold(text: string): string {
  return text.replaceAll(BOLD, '').trim();
}

/** `isAnchor` tells the slots that stand for the attributes of an `<a>` from the others. */
export function readBody(html: string, isAnchor: (linkIndex: number) => boolean): BodyOutline {
  const reader = new BodyReader();
  createHtmlParser(reader).end(fillSlots(html, (index) => (isAnchor(index) ? `data-link="${index}"` : '')));
  return reader.outline;
}
