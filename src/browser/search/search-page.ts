// search/index.html, whose address always holds the query.
import { LiveResults } from './live-results.js';
import { elementWithAttributes } from './markup.js';

function putInAddress(query: string): void {
  const url = new URL(location.href);
  if (query === '') url.searchParams.delete('q');
  else url.searchParams.set('q', query);
  history.replaceState(history.state, '', url);
}

export function startSearchPage(container: HTMLElement, root: URL): void {
  const input = container.querySelector('input') as HTMLInputElement;
  const list = elementWithAttributes('ol', { class: 'ursa-search-list' });
  const live = new LiveResults(input, root, (links, kept) => {
    list.replaceChildren(...links.map((link) => elementWithAttributes('li', {}, link)));
    if (kept > 0) links[kept]?.focus();
    putInAddress(input.value);
  });
  container.append(live.status, list, live.moreButton);

  input.form?.addEventListener('submit', (event) => {
    event.preventDefault();
    void live.update();
  });
  container.addEventListener('keydown', (event) => {
    if (event.isComposing || (event.key !== 'ArrowDown' && event.key !== 'ArrowUp')) return;
    const stops = Array.from(container.querySelectorAll<HTMLElement>('input, a, button:not([hidden])'));
    const next = stops[stops.indexOf(event.target as HTMLElement) + (event.key === 'ArrowDown' ? 1 : -1)];
    if (next) event.preventDefault();
    next?.focus();
  });

  // The reader may have begun to type, or come back to a field that the browser has refilled.
  input.value ||= new URLSearchParams(location.search).get('q') ?? '';
  if (input.value === '') input.focus();
  void live.update();
}
