import type { Flavour } from './escape.js';
import { tidyInlines } from './tidy-inlines.js';
import type { Alignment, Block, Inline, Table, TableCell, TableRow } from './tree.js';
import { needsMarkdown, openingTag, writeHtml } from './write-html.js';
import { writeLines, writeOneLine } from './write-inline.js';

type BlockWriter = (blocks: readonly Block[]) => string;

/** Wider tables are not padded into columns, since their lines wrap in an editor anyway. */
const WIDEST_PADDED = 120;

/** The content of a cell or an item that holds one paragraph at most. */
export function inlineContent({ children }: { children: Block[] }): Inline[] | undefined {
  const [first] = children;
  if (first === undefined) return [];
  return children.length === 1 && first.type === 'paragraph' ? first.children : undefined;
}

function fitsPipes(cell: TableCell): boolean {
  return (cell.colSpan ?? 1) <= 1 && (cell.rowSpan ?? 1) <= 1 && inlineContent(cell) !== undefined;
}

function isHeaderRow({ children }: TableRow): boolean {
  const isBlank = (cell: TableCell): boolean => cell.children.length === 0;
  return children.some((cell) => cell.header) && children.every((cell) => cell.header || isBlank(cell));
}

function columnAlignment(rows: TableRow[], column: number): Alignment | undefined {
  const alignments = new Set(
    rows.flatMap((row) => row.children.slice(column, column + 1)).map((cell) => cell.align),
  );
  return alignments.size === 1 ? [...alignments][0] : undefined;
}

function delimiterCell(width: number, align?: Alignment): string {
  const left = align === 'left' || align === 'center' ? ':' : '-';
  const right = align === 'right' || align === 'center' ? ':' : '-';
  return `${left}${'-'.repeat(width - 2)}${right}`;
}

function pipeTable(rows: TableRow[], flavour: Flavour): string {
  const header = rows[0] && isHeaderRow(rows[0]) ? rows[0] : undefined;
  const body = header ? rows.slice(1) : rows;
  const writeCell = (cell: TableCell, inBody: boolean): string => {
    const children = inlineContent(cell) ?? [];
    const content: Inline[] = inBody && cell.header ? [{ type: 'strong', children }] : children;
    return writeOneLine(content, flavour).replaceAll('|', '\\|');
  };
  const headings = header?.children.map((cell) => writeCell(cell, false)) ?? [];
  const lines = body.map((row) => row.children.map((cell) => writeCell(cell, true)));

  const widths: number[] = [];
  for (const cells of [headings, ...lines]) {
    cells.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 3, cell.length)));
  }
  if (widths.reduce((sum, width) => sum + width + 3, 1) > WIDEST_PADDED) widths.fill(3);
  const line = (cells: string[]): string =>
    `| ${widths.map((width, column) => (cells[column] ?? '').padEnd(width)).join(' | ')} |`;
  const delimiters = widths.map((width, column) => delimiterCell(width, columnAlignment(body, column)));
  return [headings, delimiters, ...lines].map(line).join('\n');
}

/** Simple content stays on the tag's line; anything else is Markdown between blank lines. */
export function htmlAround(
  opening: string,
  tag: string,
  content: Inline[] | undefined,
  asBlocks: () => string,
): string {
  if (content && !needsMarkdown(content)) {
    return `${opening}${writeHtml(tidyInlines(content)).replaceAll('\n', ' ')}</${tag}>`;
  }
  return `${opening}\n\n${asBlocks()}\n\n</${tag}>`;
}

function htmlCell(cell: TableCell, writeBlocks: BlockWriter): string {
  const tag = cell.header ? 'th' : 'td';
  const [colspan, rowspan] = [cell.colSpan, cell.rowSpan].map((span = 1) =>
    span > 1 ? String(span) : undefined,
  );
  const opening = openingTag(tag, { colspan, rowspan, style: cell.align && `text-align: ${cell.align}` });
  return `  ${htmlAround(opening, tag, inlineContent(cell), () => writeBlocks(cell.children))}`;
}

function htmlTable({ caption = [], children }: Table, writeBlocks: BlockWriter): string {
  const lines = ['<table>'];
  if (caption.length > 0)
    lines.push(htmlAround('<caption>', 'caption', caption, () => writeLines(caption, 'ursa')));
  for (const row of children) {
    lines.push(['<tr>', ...row.children.map((cell) => htmlCell(cell, writeBlocks)), '</tr>'].join('\n'));
  }
  return `${lines.join('\n')}\n</table>`;
}

/** Short rows are filled up with empty cells, which one very long row must not multiply. */
function isMostlyFilled(rows: TableRow[]): boolean {
  const columns = rows.reduce((most, row) => Math.max(most, row.children.length), 0);
  return columns * rows.length <= 1000 + 10 * rows.reduce((sum, row) => sum + row.children.length, 0);
}

export function writeTable(table: Table, flavour: Flavour, writeBlocks: BlockWriter): string {
  const rows = table.children.filter((row) => row.children.length > 0);
  const fits = rows.every((row) => row.children.every(fitsPipes)) && isMostlyFilled(rows);
  if (!fits && flavour === 'ursa') return htmlTable(table, writeBlocks);
  const caption = writeLines([{ type: 'strong', children: table.caption ?? [] }], flavour);
  return [caption, rows.length > 0 ? pipeTable(rows, flavour) : ''].filter(Boolean).join('\n\n');
}
