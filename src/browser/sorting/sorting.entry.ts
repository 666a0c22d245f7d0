// public/sorting.js: a click on a heading sorts by its column, a second reverses, and a third undoes it.
import { provide } from '../theme/aids.js';
import { pageLanguage } from '../words.js';
import { CellValues, isEmpty } from './cell-values.js';

const NEXT_ORDER: Record<string, string> = { none: 'ascending', ascending: 'descending', descending: 'none' };

interface Entry {
  row: HTMLTableRowElement;
  text: string;
  value: number | undefined;
}

const writtenOrder = new WeakMap<HTMLTableElement, HTMLTableRowElement[]>();

/** Totals stay at the foot. */
function rowsOf(table: HTMLTableElement): HTMLTableRowElement[] {
  const rows =
    writtenOrder.get(table) ??
    [...table.rows].slice(1).filter((row) => !row.matches('tfoot > *, .sortbottom'));
  writtenOrder.set(table, rows);
  return rows;
}

function textOf(cell: HTMLTableCellElement | undefined): string {
  if (!cell) return '';
  const plain = cell.querySelector('.footnote-ref') ? (cell.cloneNode(true) as HTMLElement) : cell;
  for (const note of plain.querySelectorAll('.footnote-ref')) note.remove();
  return cell.dataset.sortValue ?? (plain.textContent?.trim() || cell.querySelector('img')?.alt) ?? '';
}

/** Whichever way a column runs, its numbers come first and its empty cells last. */
function groupOf({ text, value }: Entry): number {
  return isEmpty(text) ? 2 : Number(value === undefined);
}

function sorted(rows: HTMLTableRowElement[], column: number, direction: number): HTMLTableRowElement[] {
  const lang = pageLanguage();
  const collator = new Intl.Collator(lang, { numeric: true });
  const texts = rows.map((row) => textOf(row.cells[column]));
  const values = new CellValues(lang).ofColumn(texts);
  const entries = rows.map((row, at) => ({ row, text: texts[at] ?? '', value: values[at] }));
  const compare = (one: Entry, other: Entry): number =>
    (one.value ?? 0) - (other.value ?? 0) || collator.compare(one.text, other.text);
  entries.sort((one, other) => groupOf(one) - groupOf(other) || direction * compare(one, other));
  return entries.map(({ row }) => row);
}

provide<'sorting'>((heading) => {
  const table = heading.closest('table');
  if (!table) return;
  const order = NEXT_ORDER[heading.ariaSort ?? 'none'];
  for (const cell of table.rows[0]?.cells ?? []) cell.removeAttribute('aria-sort');
  if (order && order !== 'none') heading.ariaSort = order;

  const rows = rowsOf(table);
  const body = rows[0]?.parentElement;
  const inOrder = order === 'none' ? rows : sorted(rows, heading.cellIndex, order === 'ascending' ? 1 : -1);
  const total = body?.querySelector(':scope > .sortbottom') ?? null;
  for (const row of inOrder) body?.insertBefore(row, total);
});
