// What a reader can ask an aid for. Every page loads this, so the work itself is left to the aids.
import { word } from '../words.js';
import { isOn, loadAid } from './aids.js';
import { element } from './dom.js';

const SMALLEST_ZOOMABLE = 150;
const FEWEST_SORTED_ROWS = 5;
const LINK_TO_PAGE = '.backlinks, #main-content a[href*=".html"]:not(.tag, .inactive, [href*="//"])';
const PICTURE_FILE = /\.(?:jpe?g|a?png|gif|webp|avif|svg)$/i;

/** Sizes are known only once a picture is laid out, which in a folded box may be never. */
const pictures = new ResizeObserver((entries) => {
  for (const { target, contentRect } of entries) {
    const picture = target as HTMLImageElement;
    const hasOriginal = picture.srcset || picture.dataset.original;
    if (!hasOriginal && Math.max(contentRect.width, contentRect.height) < SMALLEST_ZOOMABLE) continue;
    picture.classList.add('zoomable');
    picture.tabIndex = 0;
  }
});

function zoomableAt(target: Element): HTMLImageElement | null {
  const link = target.closest('a');
  if (!link) return target.closest('img.zoomable');
  // A thumbnail that links to its picture.
  const file = link.dataset.original ?? link.pathname;
  const isToPicture = link.host === location.host && PICTURE_FILE.test(file) && !link.download;
  return isToPicture && isOn('viewer') ? link.querySelector('img') : null;
}

function openPicture(event: MouseEvent | KeyboardEvent): void {
  if (event.ctrlKey || event.metaKey || event.shiftKey || event.defaultPrevented) return;
  const picture = zoomableAt(event.target as Element);
  if (!picture) return;
  event.preventDefault();
  loadAid('viewer').then(
    (view) => view(picture),
    () => location.assign(picture.closest('a')?.href ?? picture.src),
  );
}

/** One row of headings over a plain grid. MediaWiki's classes ask for sorting, or refuse it. */
function sortableHeadings(table: HTMLTableElement): HTMLTableCellElement[] {
  const [top, ...rows] = table.rows;
  const isLong = rows.length >= FEWEST_SORTED_ROWS || table.matches('.sortable');
  const isGrid = !table.querySelector('[rowspan], [colspan], thead > tr + tr') && !top?.querySelector('td');
  if (!top || !isLong || !isGrid || table.matches('.unsortable, .infobox, .infobox table')) return [];
  return [...top.cells].filter((cell) => cell.textContent?.trim() && !cell.matches('.unsortable'));
}

function offerSorting(heading: HTMLTableCellElement): void {
  const button = element('button', { type: 'button', className: 'sort-button' });
  if (heading.querySelector('a, button')) {
    button.ariaLabel = word('sortBy', { column: heading.textContent ?? '' });
  } else button.append(element('span', {}, ...heading.childNodes));
  heading.append(button);
  heading.addEventListener('click', async ({ target }) => {
    if (!(target as Element).closest('a')) (await loadAid('sorting'))(heading);
  });
}

/** For text as it appears, at once or after unlocking. */
export function offerAids(text: HTMLElement): void {
  for (const picture of isOn('viewer') ? text.querySelectorAll('img:not([usemap])') : []) {
    if (!picture.closest('a, button, summary')) pictures.observe(picture);
  }
  for (const table of isOn('sorting') ? text.querySelectorAll('table') : []) {
    sortableHeadings(table).forEach(offerSorting);
  }
  if (text.querySelector(LINK_TO_PAGE)) document.querySelector('.page-graph')?.removeAttribute('hidden');
}

function offerPreview({ target, type, pointerType }: Partial<PointerEvent>): void {
  const link = (target as Element).closest('a');
  const isPointedAt = type === 'focusin' ? link?.matches(':focus-visible') : pointerType !== 'touch';
  if (!link?.href || !isPointedAt || link.host !== location.host) return;
  loadAid('previews').then(
    (preview) => preview(link),
    () => undefined,
  );
}

export function setUpAids(main: HTMLElement): void {
  main.addEventListener('click', openPicture);
  main.addEventListener('keydown', (event) => {
    if (event.key === 'Enter') openPicture(event);
  });
  if (isOn('previews'))
    for (const type of ['pointerover', 'focusin']) main.addEventListener(type, offerPreview);
  const graph = main.querySelector<HTMLDetailsElement>('.page-graph');
  graph?.addEventListener('toggle', async () => {
    if (graph.open) await (await loadAid('graph'))(graph);
  });
}
