// Builds the inline tree of a line whose links and styles are already set aside.
import { decodeHTMLStrict } from 'entities';
import { inlinesOf, text } from '../../../src/document/nodes.js';
import type { Block, Inline } from '../../../src/document/tree.js';
import { TOKEN, withoutTokenSigns, type KeptItem, type Piece, type Style } from '../kept.js';
import type { View } from '../view.js';
import { findDelimiters, styleFormat, type Format } from './formats.js';
import { isHiding } from './styles.js';

const TOKEN_OR_TEXT = new RegExp(`${TOKEN}|[^\uFDD0]+`, 'g');
const BLOCK_TYPES = new Set(
  'aside paragraph heading list definitionList table figure container thematicBreak blockquote code preformatted'.split(
    ' ',
  ),
);

export function isBlock(piece: Piece): piece is Block {
  return BLOCK_TYPES.has(piece.type);
}

/** Formats may overlap in PmWiki. One that closes while later ones are open splits those in two. */
class InlineBuilder {
  private readonly pieces: Piece[] = [];
  private readonly open: { format: Format; children: Inline[] }[] = [];
  private readonly view: View;
  /** The text that each style has hidden. */
  private readonly hidden = new Map<Style, string>();
  private style: { settings: Style; format: Format } | undefined;

  constructor(view: View) {
    this.view = view;
  }

  openFormat(format: Format): void {
    this.open.push({ format, children: [] });
  }

  closeFormat(format: Format): void {
    const [, ...inner] = this.closeFrom(this.open.findLastIndex((entry) => entry.format === format));
    for (const other of inner) this.openFormat(other);
  }

  addText(written: string): void {
    for (const [part] of written.matchAll(TOKEN_OR_TEXT)) {
      const item = this.view.kept.itemFor(part) ?? { source: decodeHTMLStrict(withoutTokenSigns(part)) };
      if (item.style) this.changeStyle(item.style);
      else this.addItem(item);
    }
  }

  finish(): Piece[] {
    this.closeFrom(0);
    const comments = [...this.hidden].flatMap(([style, words]) => this.view.conceal(words, style));
    return [...this.pieces, ...comments];
  }

  private addItem({ source, build }: KeptItem): void {
    const settings = this.style?.settings;
    if (settings && isHiding(settings))
      return void this.hidden.set(settings, (this.hidden.get(settings) ?? '') + source);
    for (const piece of build?.() ?? [text(source)]) {
      if (piece.type === 'code') piece.lang ??= this.style?.settings.language;
      this.add(piece);
    }
  }

  /** A style lasts until the next. One for the whole block is applied by whoever builds that. */
  private changeStyle(settings: Style): void {
    if (this.style) this.closeFormat(this.style.format);
    this.style = undefined;
    // Should the block not take it, a style that hides must still hide.
    if (settings.apply !== undefined && !isHiding(settings)) return;
    if (settings.id) this.add({ type: 'anchor', id: settings.id });
    this.style = { settings, format: styleFormat(settings) };
    this.openFormat(this.style.format);
  }

  private add(piece: Piece): void {
    if (!isBlock(piece)) return void (this.open.at(-1)?.children ?? this.pieces).push(piece);
    const formats = this.closeFrom(0);
    this.pieces.push(piece);
    for (const format of formats) this.openFormat(format);
  }

  /** Returns the formats that it closed, outermost first. */
  private closeFrom(level: number): Format[] {
    const formats: Format[] = [];
    while (this.open.length > level) {
      const entry = this.open.pop();
      if (!entry) break;
      formats.unshift(entry.format);
      if (entry.children.length > 0) for (const node of entry.format.wrap(entry.children)) this.add(node);
    }
    return formats;
  }
}

/** Inline nodes, and between them any blocks that stand in the line, such as code or a page list. */
export function buildPieces(line: string, view: View): Piece[] {
  const builder = new InlineBuilder(view);
  let done = 0;
  const delimiters = [...findDelimiters(line, view.site.wiki.config)].sort(([a], [b]) => a - b);
  for (const [at, { format, opens }] of delimiters) {
    builder.addText(line.slice(done, at));
    if (opens) builder.openFormat(format);
    else builder.closeFormat(format);
    done = at + (opens ? format.opener : format.closer).length;
  }
  builder.addText(line.slice(done));
  return builder.finish();
}

/** For places that cannot hold blocks. */
export function buildInlines(line: string, view: View): Inline[] {
  return buildPieces(line, view).flatMap((piece) => (isBlock(piece) ? inlinesOf([piece]) : piece));
}
