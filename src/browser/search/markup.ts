// The elements and words that the dialog and the search page share. Text only ever goes in as text.
import { encodePath } from '../../names/paths.js';
import type { MarkedText, Result } from './excerpt.js';
import type { Outcome } from './searcher.js';

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

function withMarks(text: MarkedText): (Node | string)[] {
  return text.map((piece, at) => (at % 2 === 0 ? piece : element('mark', {}, piece)));
}

function line(name: string, children: (Node | string)[]): HTMLElement {
  return element('span', { class: `ursa-search-${name}`, dir: 'auto' }, ...children);
}

export function resultLink(
  { path, anchor, title, folders, heading, excerpt }: Result,
  root: URL,
): HTMLAnchorElement {
  const href = root.href + encodePath(path) + (anchor && `#${encodeURIComponent(anchor)}`);
  const name = line('name', [line('title', withMarks(title))]);
  if (heading.some(Boolean) && heading.join('') !== title.join(''))
    name.append(' ', line('heading', withMarks(heading)));
  const link = element('a', { class: 'ursa-search-result', href }, name);
  if (folders.length > 0) link.append(' ', line('folder', [folders.join(' / ')]));
  if (excerpt.some(Boolean)) link.append(' ', line('excerpt', withMarks(excerpt)));
  return link;
}

function quoted(words: string[]): string {
  return words.map((word) => `“${word}”`).join(', ');
}

function pages(count: number): string {
  return `${count.toLocaleString('en')} ${count === 1 ? 'page' : 'pages'}`;
}

export function summaryOf(outcome: Outcome): string {
  if (outcome.kind === 'empty') return 'Type to search titles, headings and text.';
  if (outcome.kind === 'failed')
    return 'Search could not be loaded. Check your connection and reload the page.';
  const { total, withSomeWords, corrections, cutShort } = outcome.answer;
  if (total === 0) return `No results for ${quoted([outcome.query.trim()])}.`;

  let count = `${pages(total - withSomeWords)} with every word.`;
  if (withSomeWords === 0) count = `${pages(total)}.`;
  if (withSomeWords === total) count = `${pages(total)} with some of the words.`;
  const corrected = corrections.length > 0 ? `Searched for ${quoted(corrections)}. ` : '';
  return corrected + count + (cutShort.length > 0 ? ` Add letters to ${quoted(cutShort)} to find more.` : '');
}
