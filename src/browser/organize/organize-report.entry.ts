// The report's views, filters and sorting. Only a screenful or two of rows is in the document at first.
import {
  ACTIONS,
  button,
  element,
  pageColumns,
  typeColumns,
  type Column,
  type ReportEntry,
} from './columns.js';

const ROWS_AT_A_TIME = 200;

const VIEWS: Record<string, (entry: ReportEntry) => boolean> = {
  'All pages': () => true,
  'By type': () => true,
  Changes: ({ action }) => action === 'move' || action === 'delete',
  'Needs review': ({ action }) => action === 'review',
};

const byId = <Found extends HTMLElement>(id: string): Found => document.getElementById(id) as Found;
const { sourceUrl, pages } = JSON.parse(byId('plan').textContent ?? '') as {
  sourceUrl: string;
  pages: ReportEntry[];
};
const types = [...new Set(pages.map(({ type }) => type))].sort();
const query = byId<HTMLInputElement>('query');
const typeChoice = byId<HTMLSelectElement>('type');
const actionChoice = byId<HTMLSelectElement>('action');
const searchTexts = pages.map(({ file, title, excerpt, type, tags, group, reason, to }) => {
  return [file, title, excerpt, type, tags, group, reason, to].join(' ').toLowerCase();
});
const collator = new Intl.Collator(undefined, { numeric: true });
const state = { view: 'All pages', sortColumn: 0, direction: 1 };

function chosenEntries(): ReportEntry[] {
  const words = query.value.toLowerCase().split(/\s+/);
  const fits = (choice: HTMLSelectElement, value: string): boolean =>
    choice.selectedIndex === 0 || choice.value === value;
  return pages.filter((entry, at) => {
    const isChosen =
      VIEWS[state.view]?.(entry) && fits(typeChoice, entry.type) && fits(actionChoice, entry.action);
    return isChosen && words.every((word) => searchTexts[at]?.includes(word));
  });
}

function headerCell(name: string, index: number): HTMLElement {
  const sort = (): void => {
    state.direction = state.sortColumn === index ? -state.direction : 1;
    state.sortColumn = index;
    render();
    byId('columns').querySelectorAll('button')[index]?.focus();
  };
  const cell = element('th', button(name, sort));
  if (index === state.sortColumn) cell.ariaSort = state.direction > 0 ? 'ascending' : 'descending';
  return cell;
}

function showTable<Row>(rows: Row[], columns: Column<Row>[]): void {
  const keyed = rows.map((row) => ({ row, key: columns[state.sortColumn]?.value(row) ?? '' }));
  keyed.sort(({ key: a }, { key: b }) => {
    return state.direction * (typeof a === 'number' ? a - Number(b) : collator.compare(a, String(b)));
  });
  const rowFor = ({ row }: { row: Row }): HTMLElement => {
    const cells = columns.map(({ name, value, cell }) => {
      return Object.assign(element('td', ...(cell?.(row) ?? [String(value(row))])), {
        className: name.toLowerCase(),
      });
    });
    return element('tr', ...cells);
  };

  const [body, more] = [byId('rows'), byId('more')];
  const showMore = (): void => {
    body.append(...keyed.slice(body.childElementCount, body.childElementCount + ROWS_AT_A_TIME).map(rowFor));
    more.hidden = body.childElementCount === rows.length;
    more.textContent = `Show more (${rows.length - body.childElementCount} left)`;
  };
  byId('columns').replaceChildren(...columns.map(({ name }, index) => headerCell(name, index)));
  body.replaceChildren();
  more.onclick = showMore;
  showMore();
}

function openView(view: string, type?: string): void {
  Object.assign(state, { view, sortColumn: 0, direction: 1 });
  typeChoice.selectedIndex = type === undefined ? 0 : types.indexOf(type) + 1;
  render();
}

function render(): void {
  const entries = chosenEntries();
  for (const tab of byId('views').querySelectorAll('button'))
    tab.ariaPressed = String(tab.value === state.view);
  byId('count').textContent = `${entries.length} of ${pages.length} pages`;
  if (state.view !== 'By type') return showTable(entries, pageColumns(sourceUrl));
  const rows = types.map((type) => ({ type, entries: entries.filter((entry) => entry.type === type) }));
  showTable(
    rows.filter((row) => row.entries.length > 0),
    typeColumns((type) => openView('All pages', type)),
  );
}

for (const [view, holds] of Object.entries(VIEWS)) {
  const count = view === 'By type' ? types.length : pages.filter(holds).length;
  byId('views').append(
    Object.assign(
      button(`${view} (${count})`, () => openView(view)),
      { value: view },
    ),
  );
}
typeChoice.append(...['all', ...types].map((type) => new Option(type, type)));
actionChoice.append(...['all', ...ACTIONS].map((action) => new Option(action, action)));
byId('filters').oninput = render;
byId('filters').onsubmit = (event) => event.preventDefault();
// Scrolling to the end brings the next rows, as the button does.
new IntersectionObserver((seen) => seen.at(-1)?.isIntersecting && byId('more').click()).observe(byId('more'));
render();
