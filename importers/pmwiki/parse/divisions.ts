// `(:div:)`, `>>style<<`, `(:table:)`, `(:cell:)` and their like. Each closes the open one of its name,
// with all that was opened since.
import { commentsIn } from '../../../src/document/comments.js';
import { paragraph, text } from '../../../src/document/nodes.js';
import type { Block, TableCell, TableRow } from '../../../src/document/tree.js';
import { InputError } from '../../../src/problems/problems.js';
import { parseArguments } from '../expand/arguments.js';
import type { Style } from '../kept.js';
import { DEEPEST_NESTING } from '../limits.js';
import { LOSSES } from '../losses.js';
import type { View } from '../view.js';
import { Flow } from './flow.js';
import { alignmentFrom } from './formats.js';
import {
  anchorBlocks,
  attributeStyle,
  isHiding,
  leaveOutProse,
  parseStyle,
  placedTable,
  styledBlocks,
} from './styles.js';

export const DIVISION_NAME =
  /^(?:(table|(?:div|section|details|article)\d*|header|footer|nav|address|aside)(end)?|(cell|head)(nr)?)$/;
const FLAG = /^(?:border|nowrap|hidden|open)$/i;
const WIDEST_SPAN = 1000;

interface Division {
  key: string;
  flow: Flow;
  /** The style that hides it, or a division around it. */
  hider?: Style;
  /** Makes what its parent gets. */
  close(blocks: Block[]): Block[];
}

export function readAttributes(written: string, view: View): Map<string, string> {
  const { named, plain, negated } = parseArguments(view.kept.restore(written));
  view.leaveOut(LOSSES.stray, [...plain, ...negated].filter((word) => !FLAG.test(word)).join(' '));
  const pairs = [...named, ...plain.map((flag): [string, string] => [flag, ''])];
  return new Map(pairs.map(([key, value]) => [key.toLowerCase(), value]));
}

/** A table of one cell only drew a box. */
function tableBlocks(rows: TableRow[]): Block[] {
  const cells = rows.flatMap((row) => row.children);
  return cells.length > 1 ? [{ type: 'table', children: rows }] : (cells[0]?.children ?? []);
}

export class Divisions {
  private readonly root = new Flow();
  private readonly open: Division[] = [];
  private readonly view: View;
  /** As the last `(:table:)` gave it. The table itself opens with its first cell. */
  private tableStyle: Style = { css: new Map() };
  private rows: TableRow[] = [];

  constructor(view: View) {
    this.view = view;
  }

  get flow(): Flow {
    return this.open.at(-1)?.flow ?? this.root;
  }

  /** Those of the page that are closed or running. */
  get blocks(): Block[] {
    return this.root.blocks;
  }

  get hider(): Style | undefined {
    return this.open.at(-1)?.hider;
  }

  /** Acts on the markup that opens the line, and returns the rest; undefined where there is none. */
  read(line: string): string | undefined {
    const styleEnd = line.startsWith('>>') ? line.indexOf('<<', 2) : -1;
    if (styleEnd >= 0) {
      this.close('div');
      const written = this.view.kept.restore(line.slice(2, styleEnd));
      leaveOutProse(written, this.view);
      if (written !== '') this.openStyled('div', parseStyle(written, this.view));
      return line.slice(styleEnd + 2);
    }
    const [opening = '', name = ''] = /^\(:(\w+)(?=\s|:\))/.exec(line) ?? [];
    const [isKnown, key = '', isEnd, cellKind, opensRow] = DIVISION_NAME.exec(name.toLowerCase()) ?? [];
    const end = isKnown ? line.indexOf(':)', opening.length) : -1;
    if (end < 0) return undefined;

    const attributes = readAttributes(line.slice(opening.length, end), this.view);
    this.close(cellKind ? 'cell' : key);
    if (cellKind) this.openCell(cellKind === 'head', Boolean(opensRow), attributes);
    else if (key === 'table') this.tableStyle = attributeStyle(attributes, 'table');
    else if (!isEnd && key.startsWith('details')) this.openDetails(key, attributes);
    else if (!isEnd) this.openStyled(key, attributeStyle(attributes));
    return line.slice(end + 2);
  }

  finish(): Block[] {
    this.closeFrom(0);
    return this.root.blocks;
  }

  private push(key: string, style: Style, close: Division['close']): void {
    const hider = this.hider ?? (isHiding(style) ? style : undefined);
    if (this.open.push({ key, flow: new Flow(), hider, close }) > DEEPEST_NESTING) {
      throw new InputError(`divisions nest more than ${DEEPEST_NESTING} deep`);
    }
  }

  private openStyled(key: string, style: Style): void {
    this.push(key, style, (blocks) => styledBlocks(style, blocks));
  }

  private openDetails(key: string, attributes: Map<string, string>): void {
    const words = attributes.get('summary') ?? '';
    if (this.hider ?? isHiding(attributeStyle(attributes))) this.view.hide(LOSSES.style, words);
    const children = [paragraph([text(words)])];
    const summary: Block = { type: 'container', tag: 'summary', children };
    this.push(key, attributeStyle(attributes), (blocks) => [
      { type: 'container', tag: 'details', children: [summary, ...blocks] },
    ]);
  }

  private openCell(header: boolean, opensRow: boolean, attributes: Map<string, string>): void {
    if (!this.open.some((division) => division.key === 'table')) {
      const [rows, style]: [TableRow[], Style] = [[], this.tableStyle];
      this.rows = rows;
      this.push('table', style, (strays) => [
        ...anchorBlocks(style),
        ...strays,
        ...placedTable(style, tableBlocks(rows)),
      ]);
    }
    if (opensRow || this.rows.length === 0) this.rows.push({ type: 'tableRow', children: [] });
    const [row, style] = [this.rows.at(-1), attributeStyle(attributes)];
    const span = (name: string): number => Math.min(WIDEST_SPAN, parseInt(attributes.get(name) ?? '') || 1);
    const align = alignmentFrom(attributes.get('align') ?? style.css.get('text-align'));
    this.push('cell', style, (children) => {
      const cell: TableCell = { type: 'tableCell', header, align, children };
      row?.children.push({ ...cell, colSpan: span('colspan'), rowSpan: span('rowspan') });
      return [];
    });
  }

  private close(key: string): void {
    const level = this.open.findIndex((division) => division.key === key);
    if (level >= 0) this.closeFrom(level);
    this.flow.closeDeeperThan(0);
    this.flow.endRunning();
  }

  private closeFrom(level: number): void {
    while (this.open.length > level) {
      const division = this.open.pop();
      if (division?.hider) this.flow.addComments(commentsIn(division.flow.blocks));
      else if (division) this.flow.addBlocks(division.close(division.flow.blocks));
    }
  }
}
