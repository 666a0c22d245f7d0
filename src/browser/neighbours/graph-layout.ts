// Places labelled boxes so that linked ones are near and none covers another.
import { forceLink, forceManyBody, forceSimulation, type SimulationNodeDatum } from 'd3-force';

const TICKS = 200;
const GAP = 10;

/** `x` and `y` are its middle, from the middle of the drawing. */
export interface Box extends SimulationNodeDatum {
  width: number;
  height: number;
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

function overlaps(one: Box, other: Box): boolean {
  const isBeside = Math.abs(one.x - other.x) >= (one.width + other.width) / 2 + GAP;
  return !isBeside && Math.abs(one.y - other.y) < (one.height + other.height) / 2 + GAP;
}

function fits(box: Box, area: Size): boolean {
  return (
    Math.abs(box.x) + box.width / 2 <= area.width / 2 && Math.abs(box.y) + box.height / 2 <= area.height / 2
  );
}

/** The free place nearest to where the box is, searched in rings. */
function moveClear(box: Box, placed: Box[], area: Size): void {
  const STEP = 6;
  for (let radius = 0; radius < area.width + area.height; radius += STEP) {
    const tries = Math.max(1, Math.round((2 * Math.PI * radius) / STEP / 2));
    for (let turn = 0; turn < tries; turn++) {
      const angle = (2 * Math.PI * turn) / tries;
      const moved = { ...box, x: box.x + radius * Math.cos(angle), y: box.y + radius * Math.sin(angle) };
      if (fits(moved, area) && !placed.some((other) => overlaps(moved, other)))
        return void Object.assign(box, moved);
    }
  }
}

/** The first box stays in the middle. `links` are pairs of places in `boxes`. The result is always the same. */
export function layOut(boxes: Box[], links: [number, number][], area: Size): void {
  boxes.forEach((box, at) => {
    const angle = (2 * Math.PI * at) / (boxes.length - 1);
    Object.assign(box, at === 0 ? { fx: 0, fy: 0 } : { x: 100 * Math.cos(angle), y: 100 * Math.sin(angle) });
  });
  const springs = links.map(([source, target]) => ({ source, target, strength: source === 0 ? 0.5 : 0.03 }));
  forceSimulation(boxes)
    .force(
      'links',
      forceLink(springs)
        .distance(100)
        .strength(({ strength }) => strength),
    )
    .force('charge', forceManyBody().strength(-400))
    .stop()
    .tick(TICKS);

  // The forces make a disc of points, which is stretched over the drawing.
  const reach = Math.max(1, ...boxes.map(({ x, y }) => Math.hypot(x, y)));
  boxes.forEach((box, at) => {
    box.x *= (area.width - box.width) / 2 / reach;
    box.y *= (area.height - box.height) / 2 / reach;
    moveClear(box, boxes.slice(0, at), area);
  });
}
