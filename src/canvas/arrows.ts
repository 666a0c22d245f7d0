// The curve of an arrow between two cards.
import type { Point } from '../algorithms/point.js';
import type { Arrow, ArrowEnd, Box, Side } from './read-canvas.js';

export interface ArrowShape {
  /** SVG path data. */
  line: string;
  heads: string;
  middle: Point;
}

const OUTWARD: Record<Side, Point> = {
  top: { x: 0, y: -1 },
  right: { x: 1, y: 0 },
  bottom: { x: 0, y: 1 },
  left: { x: -1, y: 0 },
};
const HEAD_LENGTH = 14;
const HEAD_HALF_WIDTH = 8;
const [LEAST_BEND, MOST_BEND] = [40, 150];

function centreOf({ x, y, width, height }: Box): Point {
  return { x: x + width / 2, y: y + height / 2 };
}

function moved({ x, y }: Point, direction: Point, distance: number): Point {
  return { x: x + direction.x * distance, y: y + direction.y * distance };
}

function written(...points: Point[]): string {
  return points.map(({ x, y }) => `${Math.round(x)} ${Math.round(y)}`).join(' ');
}

function sideFacing(card: Box, other: Box): Side {
  const [from, to] = [centreOf(card), centreOf(other)];
  const [across, down] = [(to.x - from.x) / card.width, (to.y - from.y) / card.height];
  if (Math.abs(across) > Math.abs(down)) return across > 0 ? 'right' : 'left';
  return down > 0 ? 'bottom' : 'top';
}

function shapeOfEnd(
  { card, side, hasHead }: ArrowEnd,
  other: Box,
): { start: Point; outward: Point; head: string } {
  const outward = OUTWARD[side ?? sideFacing(card, other)];
  const tip = moved(centreOf(card), outward, (outward.x === 0 ? card.height : card.width) / 2);
  if (!hasHead) return { start: tip, outward, head: '' };
  const start = moved(tip, outward, HEAD_LENGTH);
  const along = { x: outward.y, y: outward.x };
  const corners = [moved(start, along, HEAD_HALF_WIDTH), moved(start, along, -HEAD_HALF_WIDTH)];
  return { start, outward, head: `M${written(tip, ...corners)}z` };
}

export function shapeOf({ from, to }: Arrow): ArrowShape {
  const [first, last] = [shapeOfEnd(from, to.card), shapeOfEnd(to, from.card)];
  const distance = Math.hypot(last.start.x - first.start.x, last.start.y - first.start.y);
  const bend = Math.min(MOST_BEND, Math.max(LEAST_BEND, distance / 2));
  const [pullA, pullB] = [moved(first.start, first.outward, bend), moved(last.start, last.outward, bend)];
  const halfway = (axis: 'x' | 'y'): number => {
    return Math.round((first.start[axis] + 3 * pullA[axis] + 3 * pullB[axis] + last.start[axis]) / 8);
  };
  return {
    line: `M${written(first.start)}C${written(pullA, pullB, last.start)}`,
    heads: first.head + last.head,
    middle: { x: halfway('x'), y: halfway('y') },
  };
}
