// For taking apart the tables with which wikis lay out their boxes.
import { contains, paragraph, text, textOf } from '../../document/nodes.js';
import type { Block, Inline, Node, TableCell, TableRow } from '../../document/tree.js';

export function filledCells({ children }: TableRow): TableCell[] {
  return children.filter((cell) => cell.children.length > 0);
}

/** What a cell holds, for where its table is gone. */
export function cellContent({ header, children }: TableCell): Block[] {
  return children.map((block) =>
    header && block.type === 'paragraph' ? paragraph([{ type: 'strong', children: block.children }]) : block,
  );
}

export function hasPicture(nodes: readonly Node[]): boolean {
  return contains(nodes, (node) => node.type === 'image' || (node.type === 'element' && node.tag === 'img'));
}

export function isOnlyPictures(nodes: readonly Node[]): boolean {
  return hasPicture(nodes) && textOf(nodes).trim() === '';
}

export function joinRuns(runs: Inline[][], separator = ' · '): Inline[] {
  return runs
    .filter((run) => run.length > 0)
    .flatMap((run, at) => (at === 0 ? run : [text(separator), ...run]));
}

/** For a title or a label, which the theme makes stand out. */
export function withoutEmphasis(nodes: Inline[]): Inline[] {
  return nodes.flatMap((node): Inline[] => {
    if (!('children' in node)) return [node];
    const children = withoutEmphasis(node.children);
    const isLook = node.type === 'element' && (node.tag === 'big' || Boolean(node.attributes?.style));
    return node.type === 'strong' || isLook ? children : [{ ...node, children }];
  });
}
