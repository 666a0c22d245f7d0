// The elements and words that the dialog and the search page share. Text only ever goes in as text.
import { encodePath } from '../../names/paths.js';
import { directionOfText } from '../directions.js';
import { word } from '../words.js';
import type { MarkedText } from './excerpt.js';
import type { Result, ResultList } from './results.js';
import type { SearchOutcome } from './searcher.js';

export function elementWithAttributes<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

/** It stands where the page's direction puts it, and its text runs its own way. */
function piece(name: string, text: MarkedText): HTMLElement {
  const children = text.map((part, at) => (at % 2 === 0 ? part : elementWithAttributes('mark', {}, part)));
  const isolate = elementWithAttributes('bdi', { dir: directionOfText(text.join('')) }, ...children);
  return elementWithAttributes('span', { class: `ursa-search-${name}` }, isolate);
}

export function resultLink(
  { path, anchor, title, folders, heading, excerpt, lacking }: Result,
  root: URL,
): HTMLAnchorElement {
  const href = root.href + encodePath(path) + (anchor && `#${encodeURIComponent(anchor)}`);
  const name = elementWithAttributes('span', { class: 'ursa-search-name' }, piece('title', title));
  if (heading.some(Boolean) && heading.join('') !== title.join(''))
    name.append(' ', piece('heading', heading));
  const link = elementWithAttributes('a', { class: 'ursa-search-result', href }, name);
  if (folders.length > 0) link.append(' ', piece('folder', [folders.join(' / ')]));
  if (excerpt.some(Boolean)) link.append(' ', piece('excerpt', excerpt));
  if (lacking.length > 0) link.append(' ', piece('lacking', [word('without', { query: quoted(lacking) })]));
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

export function summaryOf(outcome: SearchOutcome): string {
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
