// One row of a table that is written with `||`.
import { text } from '../../../src/document/nodes.js';
import type { Alignment, Table, TableCell } from '../../../src/document/tree.js';
import { allWordsIn, LOSSES } from '../losses.js';
import type { View } from '../view.js';
import { Flow } from './flow.js';
import { buildInlines, buildPieces } from './inline.js';

/** Padding on the left pushes the content to the right. Left is how cells are aligned anyway. */
function alignmentOf(content: string): Alignment | undefined {
  if (!/^\s/.test(content) || content.trim() === '') return undefined;
  return /\s$/.test(content) ? 'center' : 'right';
}

function readCell(written: string, view: View): TableCell {
  const header = written.startsWith('!');
  const content = header ? written.slice(1) : written;
  const flow = new Flow();
  flow.addText(buildPieces(content.trim(), view), text(' '));
  return { type: 'tableCell', header, align: alignmentOf(content), children: flow.blocks };
}

/** `line` has its links set aside, and is without its first `||`. */
export function addRow(table: Table, line: string, view: View): void {
  const cells: TableCell[] = [];
  for (const written of line.trimEnd().replace(/\|\|$/, '').split('||')) {
    const previous = cells.at(-1);
    if (written === '') {
      if (previous) previous.colSpan = (previous.colSpan ?? 1) + 1;
    } else if (/^!.*!$/.test(written)) {
      view.leaveOut(LOSSES.replaced, allWordsIn(table.caption ?? []));
      table.caption = buildInlines(written.slice(1, -1), view);
    } else {
      cells.push(readCell(written, view));
    }
  }
  if (cells.length > 0) table.children.push({ type: 'tableRow', children: cells });
}
