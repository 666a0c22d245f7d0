// Rewrites a tree to the nodes that plain Markdown has, keeping every word.
import { inlinesOf, paragraph, text, wordsIn } from './nodes.js';
import type { Block, Inline, Table, TableCell } from './tree.js';

const WIDEST_SPAN = 100;

function plainInline(node: Inline): Inline[] {
  switch (node.type) {
    case 'anchor':
      return [];
    case 'inlineMath':
      return [{ type: 'inlineCode', value: node.value }];
    case 'footnoteReference':
      return [text(`[${node.identifier}]`)];
    case 'element':
      if (node.tag !== 'img') return plainInlines(node.children);
      return [{ type: 'image', url: node.attributes?.src ?? '', alt: node.attributes?.alt ?? '' }];
    default:
      return ['children' in node ? { ...node, children: plainInlines(node.children) } : node];
  }
}

function plainInlines(nodes: Inline[]): Inline[] {
  return nodes.flatMap(plainInline);
}

/** Empty cells stand where a spanning cell reached, so that the others keep their columns. */
function plainTable(table: Table): Table {
  const coveredUntil: number[] = [];
  const children = table.children.map((row, rowIndex) => {
    const cells: TableCell[] = [];
    const addBlank = (): number => cells.push({ type: 'tableCell', children: [] });
    for (const { colSpan = 1, rowSpan = 1, ...cell } of row.children) {
      while ((coveredUntil[cells.length] ?? 0) > rowIndex) addBlank();
      const [start, end] = [cells.length, cells.length + Math.min(colSpan, WIDEST_SPAN)];
      cells.push({ ...cell, children: [paragraph(inlinesOf(plainBlocks(cell.children)))] });
      while (cells.length < end) addBlank();
      for (let column = start; column < end; column++) coveredUntil[column] = rowIndex + rowSpan;
    }
    return { ...row, children: cells };
  });
  return { type: 'table', caption: table.caption && plainInlines(table.caption), children };
}

function plainBlock(node: Block): Block[] {
  switch (node.type) {
    case 'paragraph':
      return [paragraph(plainInlines(node.children))];
    case 'heading':
      return [{ type: 'heading', depth: node.depth, children: plainInlines(node.children) }];
    case 'blockquote':
      return [{ ...node, children: plainBlocks(node.children) }];
    case 'container':
    case 'aside':
      return plainBlocks(node.children);
    case 'callout':
      return plainBlocks([paragraph([{ type: 'strong', children: node.title }]), ...node.children]);
    case 'list':
      return [
        {
          ...node,
          numbering: undefined,
          children: node.children.map((item) => ({ ...item, children: plainBlocks(item.children) })),
        },
      ];
    case 'definitionList':
      return node.children.flatMap((part) =>
        plainBlocks(
          part.type === 'term' ? [paragraph([{ type: 'strong', children: part.children }])] : part.children,
        ),
      );
    case 'table':
      return [plainTable(node)];
    case 'figure':
      return [
        paragraph([node.image]),
        paragraph([{ type: 'emphasis', children: plainInlines(node.children) }]),
      ];
    case 'footnoteDefinition':
      return [paragraph([text(`[${node.identifier}] `), ...inlinesOf(plainBlocks(node.children))])];
    case 'preformatted':
      return [{ type: 'code', value: wordsIn(node.children) }];
    case 'math':
      return [{ type: 'code', lang: 'latex', value: node.value }];
    default:
      return [node];
  }
}

export function plainBlocks(blocks: Block[]): Block[] {
  return blocks.flatMap(plainBlock);
}
