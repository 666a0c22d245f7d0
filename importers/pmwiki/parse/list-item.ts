// Lines that open with `*`, `#`, `->`, `-<` or `:term:`.
import { text } from '../../../src/document/nodes.js';
import type { DefinitionList, Inline } from '../../../src/document/tree.js';
import type { Piece, Style } from '../kept.js';
import type { View } from '../view.js';
import type { Flow, ListKind } from './flow.js';
import { buildInlines, buildPieces, isBlock } from './inline.js';
import type { Line } from './line.js';
import { styleFormat } from './formats.js';
import { isHiding } from './styles.js';

interface Marker {
  kind: ListKind;
  depth: number;
  /** Where the item's text starts, for the lines that continue it. */
  column: number;
  term: string;
  rest: string;
}

function readMarker(markup: string): Marker | undefined {
  const [opening, stars, hashes, dashes] = /^(?:(\*+)|(#+)|(-+)[<>])\s*/.exec(markup) ?? [];
  if (opening !== undefined) {
    const kind = stars ? 'bullet' : hashes ? 'number' : 'indent';
    const depth = (stars ?? hashes ?? dashes ?? '').length;
    return { kind, depth, column: opening.length, term: '', rest: markup.slice(opening.length) };
  }
  const [definition, colons = '', term = ''] = /^(:+)([^:]+):/.exec(markup) ?? [];
  if (definition === undefined) return undefined;
  const column = colons.length + term.length - term.trimStart().length;
  return { kind: 'definition', depth: colons.length, column, term, rest: markup.slice(definition.length) };
}

const anchorFor = (id: string | undefined): Inline[] => (id ? [{ type: 'anchor', id }] : []);

/** Goes before the description that was just opened. A blank term adds to the one before. */
function addTerm(list: DefinitionList, term: string, style: Style, view: View): void {
  if (term.trim() === '') return;
  const variable = /^\$(\w+)$/.exec(view.kept.restore(term).trim())?.[1] ?? '';
  const id = view.site.index.documentedVariables.has(variable) ? variable : style.id;
  list.children.splice(-1, 0, { type: 'term', children: [...anchorFor(id), ...buildInlines(term, view)] });
}

function styled(pieces: Piece[], style: Style): Piece[] {
  const inlines = pieces.flatMap((piece) => (isBlock(piece) ? [] : piece));
  return inlines.length === pieces.length ? styleFormat(style).wrap(inlines) : pieces;
}

/** False where the line is no item. */
export function readListItem({ markup, style, ...indent }: Line, flow: Flow, view: View): boolean {
  const marker = readMarker(markup);
  if (!marker) return false;
  const depth = indent.depth + marker.depth;
  // Markdown can set the number of a list's first item only.
  const number = view.kept.itemsIn(marker.rest).find((item) => item.style?.value)?.style?.value;
  if (number !== undefined && !flow.itemHider) flow.closeDeeperThan(depth - 1);

  const level = flow.openItem(marker.kind, depth, indent.column + marker.column);
  const { list } = level;
  const isFirst = 'children' in list && list.children.length <= 1;
  level.itemHider = isHiding(style) ? style : undefined;
  if (isFirst && style.apply !== 'item') level.listHider ??= level.itemHider;
  if (flow.itemHider) {
    flow.addComments(view.conceal(markup, flow.itemHider));
    return true;
  }
  if (list.type === 'list' && isFirst) list.start = number;
  if (list.type === 'definitionList') addTerm(list, marker.term, style, view);
  const anchor = list.type === 'definitionList' ? [] : anchorFor(style.id);
  flow.addText([...anchor, ...styled(buildPieces(marker.rest.trim(), view), style)], text(' '));
  return true;
}
