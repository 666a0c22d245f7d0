// The elements and words that the dialog and the search page share. Text only ever goes in as text.
import { encodePath } from '../../names/paths.js';
import { word } from '../words.js';
import type { MarkedText } from './excerpt.js';
import type { Result, ResultList } from './results.js';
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
  { path, anchor, title, folders, heading, excerpt, lacking }: Result,
  root: URL,
): HTMLAnchorElement {
  const href = root.href + encodePath(path) + (anchor && `#${encodeURIComponent(anchor)}`);
  const name = line('name', [line('title', withMarks(title))]);
  if (heading.some(Boolean) && heading.join('') !== title.join(''))
    name.append(' ', line('heading', withMarks(heading)));
  const link = element('a', { class: 'ursa-search-result', href }, name);
  if (folders.length > 0) link.append(' ', line('folder', [folders.join(' / ')]));
  if (excerpt.some(Boolean)) link.append(' ', line('excerpt', withMarks(excerpt)));
  if (lacking.length > 0) link.append(' ', line('lacking', [word('without', { query: quoted(lacking) })]));
  return link;
}

function quoted(texts: string[]): string {
  return texts.map((text) => word('quoted', { text })).join(', ');
}

function countOf(list: ResultList): string {
  const { total, withEveryWord, mayGrow } = list.tally();
  if (mayGrow) return word('foundSoFar', { count: total });
  if (withEveryWord === total) return word('found', { count: total });
  if (withEveryWord === 0) return word('foundWithSomeWords', { count: total });
  return word('foundWithEveryWord', { count: withEveryWord });
}

export function summaryOf(outcome: Outcome): string {
  if (outcome.kind === 'empty') return word('searchHint');
  if (outcome.kind === 'failed') return word('searchFailed');
  const { list } = outcome;
  const { query, corrections, cutShort } = list.answer;
  if (list.results.length === 0 && !list.hasMore) {
    return word('noResults', { query: quoted([query.trim().replace(/^"([^"]*)"$/, '$1')]) });
  }

  const sentences = [countOf(list)];
  if (corrections.length > 0) sentences.unshift(word('searchedFor', { query: quoted(corrections) }));
  if (cutShort.length > 0) sentences.push(word('addLetters', { query: quoted(cutShort) }));
  return sentences.join(' ');
}
