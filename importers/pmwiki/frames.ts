// A group's header and footer. One that says the same on every page stays a file of its own.
// One that differs from page to page is written into each.
import { textOf } from '../../src/document/nodes.js';
import { countWords } from '../../src/document/omissions.js';
import type { Block } from '../../src/document/tree.js';
import { expand } from './expand/expand.js';
import { originIn } from './kept.js';
import { LOSSES } from './losses.js';
import { groupOf } from './page-names.js';
import { parseBlocks } from './parse/blocks.js';
import { BRACKET_LINK, ESCAPE, replaceEnclosed, splitLink, type Enclosed } from './scan.js';
import type { PmWikiPage } from './store/read-pages.js';
import { View } from './view.js';

export const FRAME_PARTS = ['GroupHeader', 'GroupFooter'] as const;
export type FramePart = (typeof FRAME_PARTS)[number];

/** Stands for a page after its group's header, to see whether the header hides what follows. */
const PROBE = 'page\uFDEF';
const COMMAND_FOR_THIS_PAGE =
  /^(?:\{\*?\$(?:FullName|Name|PageUrl)\}|\{\*?\$Group\}[./]\{\*?\$Name\})\?action=/;

/** A list on a line of its own, and any line above it that is only its label. */
const LABELLED_LIST =
  /^(?:(?:(?!\(:|>>)[^%\n]){1,200}:[^\p{L}\p{N}%\n]{0,30}\n)?\(:(pagelist|attachlist)\b([^\n]{0,200}?):\)[ \t]*$/gimu;
const BACKLINKS = /^(?:\s+(?:link=\{\*?\$FullName\}|(?:fmt|order|list)=\S+))+\s*$/;

export function frameOf(view: View, part: FramePart): PmWikiPage | undefined {
  const frame = view.read(`${groupOf(view.page.name)}.${part}`);
  return frame?.name === view.page.name ? undefined : frame;
}

/** A link such as "edit this page" has no use here, and is no reason to copy a header into every page. */
function withoutCommands(frame: PmWikiPage, view: View): string {
  const drop = ({ body }: Enclosed): string | undefined => {
    const { target, label = '' } = splitLink(body);
    if (!COMMAND_FOR_THIS_PAGE.test(target)) return undefined;
    if (view.page === frame) view.leaveOut(LOSSES.control, label);
    // With nothing in its place, the line might start with a space, and so be preformatted.
    return '[==]';
  };
  const outsideEscapes = (part: string): string => replaceEnclosed(part, BRACKET_LINK, drop);
  return replaceEnclosed(frame.text, ESCAPE, () => undefined, outsideEscapes);
}

/** The site lists a page's backlinks itself, and keeps them true. And most pages have no uploads to list. */
function withoutIdleLists(text: string, view: View): string {
  return text.replace(LABELLED_LIST, (whole, name: string, body: string) => {
    const isBacklinks =
      BACKLINKS.test(body) && body.includes('link=') && groupOf(view.page.name) !== 'Category';
    if (isBacklinks)
      view.note('backlinks', 'a list of backlinks and its label were left out, since the site has its own');
    const isForThisPage = view.frame && name === 'attachlist' && /^\s*(?:\{\*?\$\w+\}\s*)?$/.test(body);
    const isEmpty =
      isForThisPage && view.site.uploads.listFor(view.page.name, view.options.hasPassword).length === 0;
    return isBacklinks || isEmpty ? '' : whole;
  });
}

/** Such as the bars that stood between the links to commands. */
function isOnlyPunctuation(block: Block): boolean {
  if (block.type !== 'paragraph' || !block.children.every(({ type }) => type === 'text')) return false;
  return countWords(textOf(block.children)) === 0;
}

/** The frame as it stood around the page of `view`. */
export function parseFrame(frame: PmWikiPage, view: View): Block[] {
  view.frame = view.isShared ? undefined : frame.name;
  const text = withoutIdleLists(withoutCommands(frame, view), view);
  const parsed = parseBlocks(expand(text, view, 'borrowed'), view);
  view.frame = undefined;
  const origin = originIn(frame.name);
  const blocks = parsed.filter((block) => !isOnlyPunctuation(block));
  for (const block of blocks) view.origins.set(block, origin);
  return blocks;
}

/** The header's styles, switches and title hold for the page. False where the header hides the page. */
export function takeOverFromHeader(view: View): boolean {
  const header = frameOf(view, 'GroupHeader');
  if (!header) return true;
  const trial = View.glanceAt(view.site, view.page);
  const shown = textOf(parseBlocks(expand(`${header.text}\n\n${PROBE}`, trial), trial));
  for (const [name, style] of trial.styles) view.styles.set(name, style);
  view.switches.clear();
  for (const option of trial.switches) view.switches.add(option);
  view.metadata.title = trial.metadata.title;
  view.redirect ??= trial.redirect;
  return shown.includes(PROBE);
}
