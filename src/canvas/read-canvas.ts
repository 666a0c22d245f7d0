// JSON Canvas 1.0 (jsoncanvas.org), as plain shapes. What does not fit it is left out, with a warning.
import { InputError } from '../problems/problems.js';
import { parseJson } from '../settings/json.js';
import { countLines, isMapping, type Properties } from '../settings/properties.js';

const SIDES = ['top', 'right', 'bottom', 'left'] as const;
export type Side = (typeof SIDES)[number];

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Card extends Box {
  type: 'text' | 'file' | 'link' | 'group';
  /** Its Markdown, its file with any #heading, its address, or a group's label. */
  content: string;
  colour: string | undefined;
  background?: { file: string; style: string };
  line: number;
}

export interface ArrowEnd {
  card: Card;
  side: Side | undefined;
  hasHead: boolean;
}

export interface Arrow {
  from: ArrowEnd;
  to: ArrowEnd;
  label: string;
  colour: string | undefined;
}

export interface Canvas {
  /** In the order of drawing: a later card covers an earlier one. */
  cards: Card[];
  arrows: Arrow[];
  /** The front matter that the Advanced Canvas plugin keeps. */
  properties: Properties;
}

type Warn = (message: string, line: number, kind: string) => void;

const MOST_CARDS = 5000;
const MOST_ARROWS = 20_000;
const FARTHEST = 1_000_000;
const CONTENT_KEYS = { text: 'text', file: 'file', link: 'url', group: 'label' };
const ID_KEY = /"id"\s*:\s*"([^"\\]*)"/g;

function textOf(value: unknown): string {
  return typeof value === 'string' || typeof value === 'number' ? String(value) : '';
}

function colourOf(value: unknown): string | undefined {
  return /^(?:[1-6]|#(?:[\da-f]{3}){1,2})$/i.test(textOf(value)) ? textOf(value) : undefined;
}

function linesOfIds(text: string): Map<string, number> {
  const lines = new Map<string, number>();
  let [line, countedTo] = [1, 0];
  for (const { 1: id = '', index } of text.matchAll(ID_KEY)) {
    line += countLines(text.slice(countedTo, index));
    countedTo = index;
    lines.set(id, line);
  }
  return lines;
}

function listIn(canvas: Properties, key: string, most: number): Properties[] {
  const list = canvas[key] ?? [];
  if (!Array.isArray(list)) throw new InputError(`"${key}" of a canvas must be a list`, 1);
  if (list.length > most) throw new InputError(`the canvas has more than ${most} ${key}`, 1);
  return list.map((item: unknown) => (isMapping(item) ? item : {}));
}

/** The reason, if it cannot be drawn. */
function readCard(node: Properties, line: number): Card | string {
  const type = textOf(node.type);
  if (!Object.hasOwn(CONTENT_KEYS, type)) return `its type "${type}" is not known`;
  const measures = [node.x, node.y, node.width, node.height].map((value) =>
    Math.round(parseFloat(textOf(value))),
  );
  const [x = 0, y = 0, width = 0, height = 0] = measures;
  if (!measures.every((measure) => Math.abs(measure) <= FARTHEST) || width <= 0 || height <= 0) {
    return 'its place or size is missing, or beyond a million pixels';
  }
  const card: Card = {
    type: type as Card['type'],
    x,
    y,
    width,
    height,
    line,
    content: '',
    colour: colourOf(node.color),
  };
  card.content = textOf(node[CONTENT_KEYS[card.type]]);
  if (card.content === '' && (type === 'file' || type === 'link')) return 'it names no file or address';
  if (type === 'file') card.content += textOf(node.subpath);
  if (type === 'group' && textOf(node.background)) {
    card.background = { file: textOf(node.background), style: textOf(node.backgroundStyle) };
  }
  return card;
}

function readEnd(edge: Properties, end: 'from' | 'to', cards: Map<string, Card>): ArrowEnd | undefined {
  const card = cards.get(textOf(edge[`${end}Node`]));
  const hasHead = (edge[`${end}End`] ?? (end === 'to' ? 'arrow' : 'none')) === 'arrow';
  return card && { card, side: SIDES.find((side) => side === edge[`${end}Side`]), hasHead };
}

export function readCanvas(text: string, warn: Warn): Canvas {
  const data = text.trim() === '' ? {} : parseJson(text);
  if (!isMapping(data)) throw new InputError('a canvas must be JSON with "nodes" and "edges"', 1);
  const lines = linesOfIds(text);
  const lineOf = (item: Properties): number => lines.get(textOf(item.id)) ?? 1;

  const cards: Card[] = [];
  const byId = new Map<string, Card>();
  for (const node of listIn(data, 'nodes', MOST_CARDS)) {
    const card = readCard(node, lineOf(node));
    if (typeof card === 'string') warn(`a card is left out: ${card}`, lineOf(node), 'canvas-card');
    else byId.set(textOf(node.id), cards[cards.push(card) - 1] as Card);
  }

  const arrows: Arrow[] = [];
  for (const edge of listIn(data, 'edges', MOST_ARROWS)) {
    const [from, to] = [readEnd(edge, 'from', byId), readEnd(edge, 'to', byId)];
    if (from && to) arrows.push({ from, to, label: textOf(edge.label), colour: colourOf(edge.color) });
    else warn('an arrow is left out: a card at its end is missing', lineOf(edge), 'canvas-arrow');
  }
  const frontMatter = isMapping(data.metadata) ? data.metadata.frontmatter : undefined;
  return { cards, arrows, properties: isMapping(frontMatter) ? frontMatter : {} };
}
