// A box of facts, however its template laid it out, as one plain table of labels and values.
// A row with nothing in its second cell is a title or a picture, and the theme gives it the whole width.
import { contains, inlinesOf, paragraph, textOf } from '../../document/nodes.js';
import { tidyInlines } from '../../document/tidy-inlines.js';
import type { Aside, Block, Inline, Table, TableCell, TableRow } from '../../document/tree.js';
import { cellContent, filledCells, hasPicture, joinRuns, withoutEmphasis } from './layout.js';

interface Row {
  label: Inline[];
  value: Inline[];
  isHeading?: boolean;
}

/** Whether it is labels and values, and not a grid of data or a frame around sections of the page. */
export function holdsFacts({ children: rows }: Table): boolean {
  const wideRows = rows.filter((row) => filledCells(row).length > 2);
  const needsRoom = contains(
    rows,
    (node) => node.type === 'heading' || (node.type === 'code' && node.value.includes('\n')),
  );
  return !needsRoom && wideRows.length <= rows.length / 3;
}

/** The box places and sizes what it holds. */
function unplaced(nodes: Inline[]): Inline[] {
  return nodes.flatMap((node): Inline[] => {
    if (node.type === 'image') return [{ ...node, align: undefined }];
    if (node.type === 'element' && node.tag === 'big') return unplaced(node.children);
    return ['children' in node ? { ...node, children: unplaced(node.children) } : node];
  });
}

function contentOf(blocks: Block[]): Inline[] {
  return tidyInlines(unplaced(inlinesOf(blocks)));
}

function wideRows(blocks: Block[], isHeading?: boolean): Row[] {
  return blocks.flatMap((block): Row[] => {
    if (block.type === 'table') return rowsOf(block);
    if (block.type === 'aside') return wideRows(block.children);
    const label = contentOf([block]);
    return label.length > 0 ? [{ label, value: [], isHeading: isHeading && !hasPicture(label) }] : [];
  });
}

function rowsFrom(row: TableRow): Row[] {
  const cells = filledCells(row);
  const [first, ...others] = cells;
  if (!first) return [];
  if (others.length > 0) {
    const value = joinRuns(others.map((cell) => contentOf(cell.children)));
    return [{ label: contentOf(first.children), value, isHeading: cells.every((cell) => cell.header) }];
  }
  const continuesValue = row.children.length === 2 && row.children[1] === first;
  if (continuesValue) return [{ label: [], value: contentOf(first.children) }];
  return wideRows(first.children, first.header && row.children.length === 1);
}

function rowsOf({ caption = [], children }: Table): Row[] {
  return [...wideRows([paragraph(caption)], true), ...children.flatMap(rowsFrom)];
}

function tableRow({ label, value, isHeading }: Row, header: boolean): TableRow {
  const cell = (content: Inline[]): TableCell => ({
    type: 'tableCell',
    header,
    children: content.length > 0 ? [paragraph(content)] : [],
  });
  let shown = header || value.length > 0 || isHeading ? withoutEmphasis(label) : label;
  if (isHeading && !header && value.length === 0) shown = [{ type: 'strong', children: shown }];
  return { type: 'tableRow', children: [cell(shown), cell(value)] };
}

function plainTable(table: Table): Table {
  const rows = rowsOf(table);
  const [first] = rows;
  const isName = first?.value.length === 0 && !hasPicture(first.label) && textOf(first.label) !== '';
  const hasTitle = first?.isHeading || isName;
  return { type: 'table', children: rows.map((row, at) => tableRow(row, at === 0 && hasTitle)) };
}

export function infobox(blocks: Block[]): Aside {
  const children = blocks.flatMap((block): Block[] => {
    if (block.type === 'aside' && block.kind === 'infobox') return block.children;
    if (block.type !== 'table') return [block];
    const cells = block.children.flatMap(filledCells);
    const hasList = cells.some((cell) => cell.children.some(({ type }) => type === 'list'));
    // One column of lists is a side bar, with no labels for a table to line up.
    if (hasList && block.children.every((row) => row.children.length === 1))
      return [paragraph([{ type: 'strong', children: block.caption ?? [] }]), ...cells.flatMap(cellContent)];
    return [holdsFacts(block) ? plainTable(block) : block];
  });
  return { type: 'aside', kind: 'infobox', children };
}
