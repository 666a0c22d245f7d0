// Why words of a page are not in its file. Each is the kind of its note, and the note's words.
import { visit, wordsIn } from '../../src/document/nodes.js';
import type { Node } from '../../src/document/tree.js';

export type Loss = readonly [kind: string, cause: string];

export const LOSSES = {
  condition: ['hidden-text', 'text behind a condition that no anonymous reader meets'],
  style: ['hidden-text', 'text that a style hides'],
  header: ['hidden-page', "the page's text, which its group's header hides"],
  titleDetail: ['unused-text', 'comments and pictures in a title or description'],
  variable: ['unused-text', 'text variables that the page does not show'],
  redirect: ['unused-text', 'text on a page that redirects'],
  replaced: ['unused-text', 'a title, summary or caption that another replaces'],
  linkDetail: ['unused-text', 'tooltips that a link or picture could not keep'],
  stray: ['misplaced-text', 'words that stand where PmWiki expects a style or attributes'],
  control: [
    'page-metadata',
    "the words of forms, of directives for the skin, and of links to the old wiki's commands",
  ],
  metadata: ['page-metadata', 'a title, description or keywords that the file has no place for'],
  emptyField: ['unused-text', 'the labels of fields that have no value'],
  sideBar: ['side-bar', 'text in the side bar that is neither a link nor a heading'],
  varying: ['differs-by-page', 'lines that differed from page to page'],
} as const satisfies Record<string, Loss>;

export function allWordsIn(nodes: readonly Node[]): string {
  const pieces = [wordsIn(nodes)];
  visit(nodes, (node) => {
    if (node.type === 'comment') pieces.push(node.remark);
    if (node.type === 'link') pieces.push(node.title ?? '');
  });
  return pieces.join(' ');
}

/** The words that `before` has and `after` lacks. */
export function wordsLost(before: readonly Node[], after: readonly Node[]): string {
  const kept = new Set(allWordsIn(after).split(/\s+/));
  return allWordsIn(before)
    .split(/\s+/)
    .filter((word) => !kept.has(word))
    .join(' ');
}
