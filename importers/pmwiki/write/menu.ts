// A side bar is free text. A menu is one nested list, in which each heading holds the items after it.
import { commentsIn, withoutComments } from '../../../src/document/comments.js';
import { inlinesOf, paragraph, textOf } from '../../../src/document/nodes.js';
import type { Block, Inline, List, ListItem } from '../../../src/document/tree.js';
import { VARIES } from '../kept.js';
import { LOSSES, wordsLost } from '../losses.js';
import type { View } from '../view.js';

const listOf = (children: ListItem[]): List => ({ type: 'list', ordered: false, children });

function withoutStyles(nodes: Inline[]): Inline[] {
  return nodes.flatMap((node): Inline[] => {
    if (node.type === 'link') return [{ ...node, children: withoutStyles(node.children) }];
    if (node.type === 'anchor' || node.type === 'image') return [];
    return 'children' in node ? withoutStyles(node.children) : [node];
  });
}

/** One item for each link, or one for the words where there is no link. */
function lineItems(inlines: Inline[]): ListItem[] {
  const plain = withoutStyles(inlines);
  const links = plain.filter((node) => node.type === 'link').map((node) => [node]);
  const isWorthShowing = (words: string): boolean => /[\p{L}\p{N}]/u.test(words) && !words.includes(VARIES);
  const lines = (links.length > 0 ? links : [plain]).filter((line) => isWorthShowing(textOf(line)));
  return lines.map((line) => ({ type: 'listItem', children: [paragraph(line)] }));
}

function itemsOf(blocks: Block[]): ListItem[] {
  const items: ListItem[] = [];
  let section: ListItem | undefined;
  for (const block of blocks) {
    if (block.type === 'thematicBreak') {
      section = undefined;
    } else if (block.type === 'list' || block.type === 'blockquote') {
      const nested =
        block.type === 'list'
          ? block.children.flatMap((item) => itemsOf(item.children))
          : itemsOf(block.children);
      const last = section?.children.at(-1);
      if (section && last?.type !== 'list') section.children.push(listOf(nested));
      else for (const item of nested) (last?.type === 'list' ? last.children : items).push(item);
    } else {
      const added = block.type === 'container' ? itemsOf(block.children) : lineItems(inlinesOf([block]));
      for (const item of added) items.push(item);
      section = added.at(-1);
    }
  }
  return items;
}

export function menuBlocks(sideBar: Block[], view: View): Block[] {
  const menu = [listOf(itemsOf(withoutComments(sideBar))), ...commentsIn(sideBar)];
  view.leaveOut(LOSSES.sideBar, wordsLost(sideBar, menu));
  return menu;
}
