// PmWiki has no markup for infoboxes and galleries. Its authors float a framed block, and line up thumbnails.
import { contains, inlinesOf, paragraph, text, textOf, visit } from '../../../src/document/nodes.js';
import { countWords } from '../../../src/document/omissions.js';
import type { Block, Container, Figure, Image, Inline, TableRow } from '../../../src/document/tree.js';
import { holdsFacts, infobox } from '../../../src/wikitext/tree/infoboxes.js';
import { LOSSES } from '../losses.js';
import type { View } from '../view.js';
import { hasWords } from './formats.js';
import { FLOATED } from './styles.js';

const FEWEST_FIELDS = 2;
/** A longer table is the page's subject, and no summary of it. */
const MOST_ROWS = 40;
const FEWEST_THUMBNAILS = 3;
/** In pixels. Smaller pictures are icons, and larger ones are meant to be read where they stand. */
const THUMBNAIL = { least: 60, most: 320 };
const LABEL = /^([^:\n]{1,40}):(?:\s+|$)/;

interface Field {
  label?: string;
  value: Inline[];
}

function linesOf(blocks: Block[]): Inline[][] {
  const lines: Inline[][] = [[]];
  for (const node of inlinesOf(blocks)) {
    if (node.type === 'break' || (node.type === 'text' && node.value === '\n')) lines.push([]);
    else lines.at(-1)?.push(node);
  }
  return lines.filter((line) => line.length > 0);
}

/** `'''Born:''' 1901`, `'''Born''': 1901` or `Born: 1901`. */
function fieldFrom(line: Inline[]): Field {
  const [first, second] = line;
  const leadLength = first?.type === 'strong' && second?.type === 'text' ? 2 : 1;
  const lead = line.slice(0, leadLength);
  const isPlain = !contains(lead, ({ type }) => type !== 'text' && type !== 'strong');
  const [opening, label] = (isPlain && LABEL.exec(textOf(lead))) || [];
  if (opening === undefined) return { value: line };
  return { label, value: [text(textOf(lead).slice(opening.length)), ...line.slice(leadLength)] };
}

/** A line without a label goes on with the value above it. */
function fieldsOf(blocks: Block[]): Field[] {
  const fields: Field[] = [];
  for (const field of linesOf(blocks).map(fieldFrom)) {
    const last = fields.at(-1);
    if (field.label === undefined && last?.label !== undefined)
      last.value.push({ type: 'break' }, ...field.value);
    else fields.push(field);
  }
  return fields;
}

function isFilled({ value }: Field): boolean {
  return (
    countWords(textOf(value)) > 0 ||
    contains(value, ({ type }) => ['image', 'comment', 'anchor'].includes(type))
  );
}

function rowFor({ label, value }: Field): TableRow {
  const cells = label === undefined ? [value] : [[text(label)], value];
  return {
    type: 'tableRow',
    children: cells.map((cell) => ({ type: 'tableCell', children: [paragraph(cell)] })),
  };
}

/** Undefined for a box that holds something other than facts. */
function asInfobox({ children }: Container, view: View): Block[] | undefined {
  const tables = children.filter((block) => block.type === 'table');
  const hasPairs = tables.some((table) => table.children.some((row) => row.children.length === 2));
  const areBrief = tables.every((table) => table.children.length <= MOST_ROWS);
  if (tables.length > 0)
    return hasPairs && areBrief && tables.every(holdsFacts) ? [infobox(children)] : undefined;
  if (!children.every(({ type }) => ['paragraph', 'figure', 'comment'].includes(type))) return undefined;
  const fields = fieldsOf(children);
  if (fields.filter(({ label }) => label !== undefined).length < FEWEST_FIELDS) return undefined;
  for (const field of fields) if (!isFilled(field)) view.leaveOut(LOSSES.emptyField, field.label ?? '');
  return [infobox([{ type: 'table', children: fields.filter(isFilled).map(rowFor) }])];
}

function isThumbnail({ width, height }: Image): boolean {
  const pixels = Number(/^(\d+)px$/.exec(width ?? height ?? '')?.[1]);
  return pixels >= THUMBNAIL.least && pixels <= THUMBNAIL.most;
}

/** The pictures of a block that holds nothing else. A link from a thumbnail to its own file can go. */
function thumbnailsIn(block: Block): Figure[] {
  if (block.type === 'figure') return isThumbnail(block.image) ? [block] : [];
  if (block.type !== 'paragraph' || hasWords(block.children)) return [];
  const images: Image[] = [];
  for (const node of block.children) {
    const [only, ...more] = node.type === 'link' ? node.children : [node];
    if (only?.type === 'text' || only?.type === 'break') continue;
    if (only?.type !== 'image' || more.length > 0 || !isThumbnail(only)) return [];
    if (node.type === 'link' && (node.url !== only.url || node.title)) return [];
    images.push(only);
  }
  return images.map((image) => ({ type: 'figure', image, children: [] }));
}

export function gallery(figures: Figure[]): Block {
  const children = figures.map((figure): Figure => {
    const { url, alt } = figure.image;
    return { ...figure, image: { type: 'image', url, alt } };
  });
  return { type: 'aside', kind: 'gallery', children };
}

/** Thumbnails stand side by side where they share a line, or float left. */
function withGalleries(blocks: Block[]): Block[] {
  const runs: { blocks: Block[]; figures: Figure[] }[] = [];
  for (const block of blocks) {
    const found = thumbnailsIn(block);
    const figures = found.length > 1 || found[0]?.image.align === 'left' ? found : [];
    const last = runs.at(-1);
    if (figures.length > 0 && last && last.figures.length > 0) {
      last.blocks.push(block);
      for (const figure of figures) last.figures.push(figure);
    } else {
      runs.push({ blocks: [block], figures });
    }
  }
  return runs.flatMap((run) => (run.figures.length < FEWEST_THUMBNAILS ? run.blocks : gallery(run.figures)));
}

const isFloated = (node: { type: string }): node is Container =>
  node.type === 'container' && (node as Container).attributes?.class === FLOATED;

/** Any other floated block takes its place in the text. */
function unfloated(block: Block): Block[] {
  if (!isFloated(block)) return [block];
  const style = block.attributes?.style;
  return style ? [{ ...block, attributes: { style } }] : block.children;
}

/** Only blocks at the top of a page become boxes, since one in a cell or a list has no room to float. */
export function withBoxes(blocks: Block[], view: View): Block[] {
  const boxed = blocks.flatMap((block) => {
    const made = (isFloated(block) && asInfobox(block, view)) || [block];
    const origin = view.origins.get(block);
    const placed = made.flatMap(withoutFloats);
    if (origin) for (const part of placed) view.origins.set(part, origin);
    return placed;
  });
  return withGalleries(boxed);
}

function withoutFloats(block: Block): Block[] {
  const placed = unfloated(block);
  if (placed[0] !== block) return placed.flatMap(withoutFloats);
  visit(placed, (node) => {
    if (!('children' in node) || !node.children.some(isFloated)) return;
    // Only blocks have a block among their children.
    Object.assign(node, { children: (node.children as Block[]).flatMap(withoutFloats) });
  });
  return placed;
}
