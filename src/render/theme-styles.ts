// Gives a page only as much of the built-in styles as it uses.
import { rootUrl } from '../names/paths.js';
import { BASE_SHEET, BLOCKS_SHEET, WHOLE_SHEET } from '../theme/theme-sheets.js';
import type { PageView } from './page-view.js';

/** Markup that meta/styles/ursa/ursa-blocks.css has rules for. */
const BLOCK =
  /<(?:aside|pre)\b| data-task| class=[^<>]*?\b(?:aside-|callout|code-|field-key|hljs-|lock-|query|side-by-side|tabs|video-)/i;

export function withLeanStyles(html: string, { output, frame }: PageView): string {
  if (!frame.hasBuiltInSheet) return html;
  const linkTo = (sheet: string): string =>
    `<link rel="stylesheet" href="${rootUrl(output)}public/${sheet}">`;
  // A script of the user's may add any block.
  const mayHaveBlocks = frame.scripts.length > 0 || BLOCK.test(html);
  const links = mayHaveBlocks ? `${linkTo(BASE_SHEET)}\n${linkTo(BLOCKS_SHEET)}` : linkTo(BASE_SHEET);
  return html.replace(linkTo(WHOLE_SHEET), links);
}
