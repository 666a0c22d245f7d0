// Turns the tags of a table into a table, or, where it only laid out the page, into its content.
import { inlinesOf, paragraph, textOf } from '../../document/nodes.js';
import type { Attributes, Block, TableCell, TableRow } from '../../document/tree.js';
import { cellContent } from './layout.js';
import { inItsRole, namesBox } from './roles.js';

const WIDEST_SPAN = 1000;
const LONGEST_ENTRY = 300;

export function tableCell(tag: string, attributes: Attributes, children: Block[]): TableCell {
  const span = (name: string): number =>
    Math.min(Number.parseInt(attributes[name] ?? '', 10) || 1, WIDEST_SPAN);
  return {
    type: 'tableCell',
    header: tag === 'th',
    colSpan: span('colspan'),
    rowSpan: span('rowspan'),
    children,
  };
}

/** Several paragraphs become the lines of one, which a pipe table can hold. */
export function cellBlocks(blocks: Block[]): Block[] {
  const isText = blocks.length > 1 && blocks.every((block) => block.type === 'paragraph');
  return isText ? [paragraph(inlinesOf(blocks))] : blocks;
}

/** A row of one empty cell across the table only drew a gap. */
function withoutSpacers(rows: TableRow[]): TableRow[] {
  if (rows.some((row) => row.children.some(({ rowSpan = 1 }) => rowSpan > 1))) return rows;
  return rows.filter(({ children }) => children.length > 1 || children[0]?.children.length !== 0);
}

/** Front pages are built of columns and panels, which a phone could only show by scrolling sideways. */
function laysOutPage(rows: TableRow[]): boolean {
  const cells = rows.flatMap((row) => row.children);
  const isPanel = ({ children }: TableCell): boolean =>
    children.some(({ type }) => type === 'heading' || type === 'table') || children.length > 2;
  if (rows.every((row) => row.children.length === 1))
    return cells.some((cell) => isPanel(cell) || textOf([cell]).length > LONGEST_ENTRY);
  if (cells.some((cell) => cell.header)) return false;
  const isColumn = (cell: TableCell): boolean =>
    isPanel(cell) || cell.children.some(({ type }) => type === 'list');
  const hasSections = cells.some((cell) => cell.children.some(({ type }) => type === 'heading'));
  // In rows of a label and its value, the label is no column.
  const areColumns = cells.every((cell) => cell.children.length === 0 || isColumn(cell));
  return hasSections || areColumns || (rows.length === 1 && cells.some(isPanel));
}

export function tableBlocks(attributes: Attributes, captions: Block[], rows: TableRow[]): Block[] {
  const cells = rows.flatMap((row) => row.children);
  // A row with one cell filled is a box around its content, and one with no content is nothing.
  const filled = cells.filter((cell) => cell.children.length > 0);
  if (
    filled.length === 0 ||
    (filled.length === 1 && rows.length === 1 && (cells.length === 1 || !filled[0]?.header))
  )
    return inItsRole('table', attributes, [...captions, ...(filled[0]?.children ?? [])]);
  if (!namesBox(attributes) && laysOutPage(rows)) return [...captions, ...cells.flatMap(cellContent)];
  for (const cell of cells) cell.children = cellBlocks(cell.children);
  return inItsRole('table', attributes, [
    { type: 'table', caption: inlinesOf(captions), children: withoutSpacers(rows) },
  ]);
}
