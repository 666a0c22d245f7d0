// A call that was not evaluated: a table of its arguments, or its own text.
import { paragraph, text, textOf } from '../../document/nodes.js';
import type { Block, Table, TableCell } from '../../document/tree.js';
import { mediaKind } from '../../names/file-kinds.js';
import type { Call } from '../markers.js';
import type { TreeBuilder } from '../tree/builder.js';
import { holdsFacts, infobox } from '../tree/infoboxes.js';
import { namesInfobox } from '../tree/roles.js';
import { cellBlocks } from '../tree/tables.js';
import { startsWithScheme } from './external-links.js';
import type { ParserState } from './reader.js';

const LONGEST_FACT = 400;

/** Templates take a picture by its bare name. */
function withPicture(value: string): string {
  const isPicture = mediaKind(value) === 'image' && !/[[\]{}<>|/\p{Cc}]/u.test(value);
  return isPicture && !startsWithScheme(value) ? `[[File:${value.replace(/^[^:]+:/, '')}]]` : value;
}

function argumentTable(
  name: string,
  fields: [string, string][],
  isInfobox: boolean,
  reader: ParserState,
): Table {
  const label = (value: string, header = false): TableCell => {
    const written = reader.markers.restore(value);
    const shown = isInfobox ? written.replaceAll('_', ' ') : written;
    return { type: 'tableCell', header, children: shown ? [paragraph([text(shown)])] : [] };
  };
  const rows = fields.map(([key, given]): TableCell[] => {
    const value = isInfobox ? withPicture(given) : given;
    // `#1` or `* 1920` alone is a value, not a list.
    const children = value.includes('\n') ? reader.blocks(value) : reader.midLineBlocks(value);
    return [label(key), { type: 'tableCell', children: cellBlocks(children) }];
  });
  return {
    type: 'table',
    children: [[label(name, true), label('', true)], ...rows].map((children) => ({
      type: 'tableRow',
      children,
    })),
  };
}

function callBlock(name: string, fields: [string, string][], reader: ParserState, tree: TreeBuilder): Block {
  const isNamed = namesInfobox(name);
  const isInfobox = tree.isAmongPageBlocks && (isNamed || (tree.isAtOpening && fields.length > 1));
  const table = argumentTable(name, fields, isInfobox, reader);
  // Some templates hold the whole article, which a narrow box would squeeze.
  const isShort = table.children.every((row) => textOf([row]).length <= LONGEST_FACT);
  return isInfobox && (isNamed || isShort) && holdsFacts(table) ? infobox([table]) : table;
}

export function readCall({ name, fields, source }: Call, reader: ParserState, tree: TreeBuilder): void {
  const { page, markers } = reader;
  const shortName = markers
    .restore(name)
    .replace(/:.*/s, (rest) => (name.startsWith('#') ? ':' : rest))
    .slice(0, 80);
  if (fields && tree.takesBlocks) {
    page.note('template-as-table', `{{${shortName}}} became a table of its arguments`);
    tree.addBlocks([callBlock(name, fields, reader, tree)]);
  } else if (markers.spend(source)) {
    page.note('surviving-syntax', `{{${shortName}}} stays as written`);
    tree.addText(reader.asWritten(source));
  }
}
