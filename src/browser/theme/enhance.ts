// What the script adds to a page's text. All of it can be done without.
import { addCopyButton } from './copy-button.js';
import { element } from './dom.js';

const PHRASE_LENGTH = 24;
const WORDY_LENGTH = 60;
const LONGEST_INFOBOX_CELL = 200;
const PLACED_TABLE = '.left, .right, .center, .infobox, [align], [style*="float"]';

/** Whatever scrolls sideways must take the focus, or a keyboard could not scroll it. */
const scrollers = new ResizeObserver((entries) => {
  const boxes = entries.map(({ target }) => ({
    target,
    scrolls: target.scrollWidth > target.clientWidth + 1,
  }));
  for (const { target, scrolls } of boxes) {
    if (scrolls) target.setAttribute('tabindex', '0');
    else target.removeAttribute('tabindex');
  }
});

function wrap(inner: HTMLElement, className: string): HTMLElement {
  const box = element('div', { className });
  inner.before(box);
  box.append(inner);
  return box;
}

function lengthOf(cell: Element): number {
  return cell.textContent?.trim().length ?? 0;
}

/** A wiki's fact box: it opens the page, and has one title above two short columns. */
function isInfobox(table: HTMLTableElement): boolean {
  if (!table.matches('article > h1:first-child + table:not([class], [style], [align], :last-child)'))
    return false;
  const [title, ...rows] = table.rows;
  const isShort = ({ cells }: HTMLTableRowElement): boolean =>
    cells.length <= 2 && [...cells].every((cell) => lengthOf(cell) <= LONGEST_INFOBOX_CELL);
  return (
    Boolean(title?.querySelector(':scope > th[colspan="2"]:only-child')) &&
    rows.length > 1 &&
    rows.every(isShort)
  );
}

function enhanceTable(table: HTMLTableElement): void {
  if (table.parentElement?.closest('table, aside.infobox')) return;
  if (isInfobox(table)) table.className = 'infobox';
  if (table.matches(PLACED_TABLE)) return scrollers.observe(table);
  for (const cell of table.querySelectorAll('td')) {
    const length = lengthOf(cell);
    if (length > PHRASE_LENGTH) cell.classList.add(length > WORDY_LENGTH ? 'cell-wordy' : 'cell-phrase');
  }
  const box = wrap(table, 'table-box');
  // A width that the author chose goes to the box, which draws the frame.
  if (table.style.width) [box.style.maxWidth, table.style.width] = [`min(${table.style.width}, 100%)`, ''];
  scrollers.observe(box);
}

/** Out of the tab order, where "On this page" has the same links. */
function addHeadingLink(heading: Element): void {
  const href = `#${encodeURIComponent(heading.id)}`;
  heading.append(element('a', { className: 'heading-link', href, tabIndex: -1, ariaHidden: 'true' }));
}

function spellOutDate(time: HTMLTimeElement): void {
  try {
    const format = new Intl.DateTimeFormat(document.documentElement.lang, {
      dateStyle: 'long',
      timeZone: 'UTC',
    });
    time.textContent = format.format(new Date(time.dateTime));
  } catch {
    // Not a language tag: the date stays in figures.
  }
}

export function enhance(text: HTMLElement): void {
  for (const table of text.querySelectorAll('table')) enhanceTable(table);
  for (const code of text.querySelectorAll('pre')) addCopyButton(wrap(code, 'code-box'), code);
  for (const block of text.querySelectorAll('pre, .math-block')) scrollers.observe(block);
  for (const heading of text.querySelectorAll(':is(h2, h3, h4, h5, h6)[id]')) addHeadingLink(heading);
  for (const time of text.querySelectorAll<HTMLTimeElement>('.page-date time, .recent-changes time'))
    spellOutDate(time);
}

/** Paper cannot unfold anything, and need not repeat an address that a link already shows. */
export function prepareForPrint(): void {
  let opened: HTMLDetailsElement[] = [];
  addEventListener('beforeprint', () => {
    opened = [...document.querySelectorAll<HTMLDetailsElement>('article details:not([open])')];
    for (const details of opened) details.open = true;
    for (const link of document.querySelectorAll('article a[href^="http"]')) {
      link.classList.toggle('bare-url', link.textContent === link.getAttribute('href'));
    }
  });
  addEventListener('afterprint', () => {
    for (const details of opened) details.open = false;
  });
}
