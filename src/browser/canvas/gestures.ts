// Dragging, pinching, the wheel and the keys.
import type { Point } from '../../algorithms/point.js';
import type { Viewport } from './viewport.js';

export const ZOOM_STEP = 1.4;
const KEY_STEP = 80;
/** A shorter move is a click. */
const LEAST_DRAG = 4;
const KEY_DIRECTIONS: Record<string, [number, number]> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

function pointOf({ clientX, clientY }: MouseEvent): Point {
  return { x: clientX, y: clientY };
}

function distance(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

/** A canvas may be embedded in a card of another, and then only the inner one answers. */
function isOwn({ target }: Event, frame: HTMLElement): boolean {
  return (target as Element).closest('.canvas-view') === frame;
}

export function followPointers(frame: HTMLElement, viewport: Viewport): void {
  const pointers = new Map<number, Point>();
  frame.addEventListener('pointerdown', (event) => {
    const isControl = (event.target as Element).closest('audio, video, input, button');
    if (event.button === 0 && isOwn(event, frame) && !isControl)
      pointers.set(event.pointerId, pointOf(event));
  });
  frame.addEventListener('pointermove', (event) => {
    if (event.buttons === 0) pointers.delete(event.pointerId);
    const [before, now] = [pointers.get(event.pointerId), pointOf(event)];
    if (!before || (!frame.hasPointerCapture(event.pointerId) && distance(before, now) < LEAST_DRAG)) return;
    // With the pointer captured, letting go over a link does not follow it.
    frame.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, now);
    const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
    if (other) viewport.zoom(distance(now, other) / (distance(before, other) || 1), other);
    else viewport.pan(now.x - before.x, now.y - before.y);
  });
  for (const type of ['pointerup', 'pointercancel'] as const) {
    frame.addEventListener(type, ({ pointerId }) => pointers.delete(pointerId));
  }
  frame.addEventListener('dragstart', (event) => event.preventDefault());

  // The plain wheel is left to scroll the page and long cards. A pinch on a touchpad arrives with Ctrl.
  const onWheel = (event: WheelEvent): void => {
    if (!(event.ctrlKey || event.metaKey) || !isOwn(event, frame)) return;
    event.preventDefault();
    viewport.zoom(ZOOM_STEP ** Math.max(-1, Math.min(1, -event.deltaY / 40)), pointOf(event));
  };
  frame.addEventListener('wheel', onWheel, { passive: false });
}

export function followKeys(frame: HTMLElement, viewport: Viewport): void {
  frame.addEventListener('keydown', (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey || !isOwn(event, frame)) return;
    // In a card that has the focus, the arrows scroll its text.
    const direction = event.target === frame && KEY_DIRECTIONS[event.key];
    if (direction) viewport.pan(direction[0] * KEY_STEP, direction[1] * KEY_STEP);
    else if (event.key === '+' || event.key === '=') viewport.zoom(ZOOM_STEP);
    else if (event.key === '-') viewport.zoom(1 / ZOOM_STEP);
    else if (event.key === '0') viewport.fit();
    else return;
    event.preventDefault();
  });
  frame.addEventListener('focusin', (event) => {
    const target = event.target as Element;
    if (target !== frame && target.matches(':focus-visible')) viewport.show(target);
  });
}
