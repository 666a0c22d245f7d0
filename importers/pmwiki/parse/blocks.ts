// Parses expanded text line by line. The start of a line decides its block.
import { commentsIn, withoutComments } from '../../../src/document/comments.js';
import { paragraph, text } from '../../../src/document/nodes.js';
import type { Block, Inline } from '../../../src/document/tree.js';
import { BLANK_LINE, type KeptItem, type Origin, type Style } from '../kept.js';
import { LOSSES } from '../losses.js';
import type { View } from '../view.js';
import { applyDirectives } from './directives.js';
import { Divisions, readAttributes } from './divisions.js';
import type { Flow } from './flow.js';
import { imageLineBlocks } from './image-line.js';
import { buildInlines, buildPieces } from './inline.js';
import { leadingTokens, prepareLine, type Line } from './line.js';
import { readListItem } from './list-item.js';
import { styleFormat } from './formats.js';
import { addRow } from './simple-table.js';
import { attributeStyle, isHiding, placedTable, styledBlocks } from './styles.js';

class BlockParser {
  private readonly view: View;
  private readonly divisions: Divisions;
  /** From the attribute line of the `||` table at hand. */
  private tableStyle: Style = { css: new Map() };
  /** The includes that are open, each with the number of blocks that came before it. */
  private readonly includes = new Map<Origin, number>();

  constructor(view: View) {
    this.view = view;
    this.divisions = new Divisions(view);
  }

  private get flow(): Flow {
    return this.divisions.flow;
  }

  parse(expanded: string): Block[] {
    for (const whole of expanded.split('\n')) {
      const [written, asides] = this.view.kept.takeOut(whole, (item) => Boolean(item.isComment ?? item.edge));
      for (const { edge } of asides)
        if (edge?.opens) this.includes.set(edge.origin, this.divisions.blocks.length);
      if (written === BLANK_LINE) {
        this.flow.blankLine();
      } else {
        const applied = applyDirectives(
          written.replaceAll(BLANK_LINE, ''),
          this.view,
          Boolean(this.divisions.hider),
        );
        for (const line of applied.split('\n')) this.readLine(line);
      }
      for (const item of asides) this.readAside(item);
    }
    return this.divisions.finish();
  }

  private readAside({ edge, source }: KeptItem): void {
    if (!edge) return this.conceal(source, { isComment: true });
    if (edge.opens) return;
    const blocks = this.divisions.blocks.slice(this.includes.get(edge.origin) ?? Infinity);
    for (const block of blocks) if (!this.view.origins.has(block)) this.view.origins.set(block, edge.origin);
  }

  private conceal(markup: string, hider: Pick<Style, 'isComment'>): void {
    this.flow.addComments(this.view.conceal(markup, hider));
  }

  private readLine(whole: string): void {
    const { view } = this;
    const afterDivision = this.divisions.read(whole);
    const written = afterDivision?.trim() ?? whole;
    const content = written.trimStart();
    if (content === '') return;
    const column = written.length - content.length;
    const depth = column > 0 ? this.flow.depthAt(column) : 0;
    const isPreformatted = column > 0 && depth === 0;

    const line = prepareLine(content, { depth, column }, view);
    const { markup, style } = line;
    if (this.divisions.hider) return this.conceal(written, this.divisions.hider);
    if (line.onlyDefinesStyles) return;
    if (line.varies) {
      if (isHiding(style)) this.flow.paragraphHider = style;
      return view.leaveOut(LOSSES.varying, markup);
    }

    // An image or a block of code at the start of a line is never preformatted text.
    const first = view.kept.itemsIn(leadingTokens(markup)).find((item) => !item.style);
    const mayOpenBlock = afterDivision === undefined && !isPreformatted;
    if (mayOpenBlock && readListItem(line, this.flow, view)) return;
    this.flow.closeDeeperThan(depth);
    if (this.flow.itemHider) this.conceal(markup, this.flow.itemHider);
    else if (mayOpenBlock && this.readBlock(line)) return;
    else if (first?.isImage && !isHiding(style)) this.flow.addBlocks(imageLineBlocks(line, view));
    else if (isPreformatted && !first?.isBlock) this.readPreformatted(line, written.slice(0, column));
    else this.readText(line);
  }

  /** Headings, questions, rules and table rows. */
  private readBlock(line: Line): boolean {
    const { markup, style } = line;
    const { flow, view } = this;
    const [opening, marks] = /^(!{1,6})|^Q:|^-{4,}|^\|\|/.exec(markup) ?? [];
    if (opening === undefined) return false;
    const rest = markup.slice(opening.length);
    const governing = opening === '||' ? this.tableStyle : style;
    if (opening === '||' && !rest.includes('||')) {
      this.tableStyle = attributeStyle(readAttributes(rest, view), 'table');
      flow.endRunning();
    } else if (isHiding(governing)) {
      this.conceal(markup, governing);
    } else if (opening === '||') {
      addRow(
        flow.table((table) => placedTable(governing, [table])),
        rest,
        view,
      );
    } else if (marks) {
      const children = styleFormat(style).wrap(buildInlines(rest, view));
      flow.addBlocks([{ type: 'heading', depth: marks.length, id: style.id, children }]);
    } else if (opening === 'Q:') {
      flow.addBlocks([paragraph([{ type: 'strong', children: buildInlines(rest, view) }])]);
    } else {
      flow.addBlocks([{ type: 'thematicBreak' }]);
      this.readText({ ...line, markup: rest });
    }
    return true;
  }

  private readPreformatted({ markup, style }: Line, indent: string): void {
    if (this.hidesParagraph(markup, style)) return;
    const inlines = buildInlines(markup, this.view);
    this.flow.addPreformatted([text(indent), ...withoutComments(inlines)]);
    this.flow.addComments(commentsIn(inlines));
  }

  private hidesParagraph(markup: string, style: Style): boolean {
    const hider = this.flow.paragraphHider ?? (isHiding(style) ? style : undefined);
    if (!hider) return false;
    this.flow.endRunning();
    this.flow.paragraphHider = hider;
    this.conceal(markup, hider);
    return true;
  }

  private readText({ markup, style }: Line): void {
    if (this.hidesParagraph(markup, style)) return;
    const joint: Inline = this.view.switches.has('linebreaks') ? { type: 'break' } : text('\n');
    const pieces = buildPieces(markup.replace(/^A:/, ''), this.view);
    this.flow.addText(pieces, joint, (block) => styledBlocks(style, [block]));
  }
}

export function parseBlocks(expanded: string, view: View): Block[] {
  return new BlockParser(view).parse(expanded);
}
