// Gives a page only as much of the built-in styles as it uses.
import { rootUrl } from '../names/paths.js';
import { BASE_SHEET, BLOCKS_SHEET, WHOLE_SHEET } from '../theme/theme-sheets.js';
import type { PageView } from './page-view.js';

/** Markup that meta/styles/ursa/ursa-blocks.css has rules for. As one pattern, it is several times slower. */
const BLOCKS = [
  /<aside\b/i,
  /<pre\b/i,
  /data-task/i,
  /class=["']?[^"'<>]*?\b(?:aside-|callout|code-|field-key|hljs-|lock-|query|side-by-side|tabs|video-)/i,
];

function hasBlock(html: string): boolean {
  return html !== '' && BLOCKS.some((block) => block.test(html));
}

/** `parts` are all of the page that may hold a block. */
export function withLeanStyles(head: string, parts: string[], { output, frame }: PageView): string {
  if (!frame.hasBuiltInSheet) return head;
  const linkTo = (sheet: string): string =>
    `<link rel="stylesheet" href="${rootUrl(output)}public/${sheet}">`;
  // A script of the user's may add any block.
  const mayHaveBlocks = frame.scripts.length > 0 || parts.some(hasBlock);
  const links = mayHaveBlocks ? `${linkTo(BASE_SHEET)}\n${linkTo(BLOCKS_SHEET)}` : linkTo(BASE_SHEET);
  return head.replace(linkTo(WHOLE_SHEET), links);
}
