// Moves and enlarges a picture on a stage: by dragging, pinching, the wheel and double taps.
import type { Point } from '../../algorithms/point.js';

const DOUBLE_TAP_MS = 350;
/** A finger that moves less has tapped. */
const TAP_PIXELS = 8;
const DOUBLE_TAP_ZOOM = 3;

function clamp(value: number, least: number, most: number): number {
  return Math.min(Math.max(value, least), most);
}

export class PanZoom {
  /** 1 where the whole picture fits. */
  private zoom = 1;
  /** From the middle of the stage to that of the picture. */
  private offset: Point = { x: 0, y: 0 };
  private readonly pointers = new Map<number, Point>();
  private travelled = 0;
  private lastTap = -Infinity;

  constructor(
    private readonly stage: HTMLElement,
    private readonly picture: HTMLImageElement,
    private readonly listeners: { onShown: (width: number) => void; onTapBeside: () => void },
  ) {
    stage.addEventListener('pointerdown', (event) => this.press(event));
    stage.addEventListener('pointermove', (event) => this.drag(event));
    stage.addEventListener('pointerup', ({ pointerId }) => this.pointers.delete(pointerId));
    stage.addEventListener('pointercancel', ({ pointerId }) => this.pointers.delete(pointerId));
    stage.addEventListener('click', (event) => this.tap(event));
    stage.addEventListener('wheel', (event) => this.turnWheel(event), { passive: false });
    picture.addEventListener('load', () => this.show());
    new ResizeObserver(() => this.show()).observe(stage);
  }

  /** What is under `point` stays there. */
  zoomBy(factor: number, point: Point = { x: 0, y: 0 }): void {
    const mostZoom = Math.max(8, (2 * this.picture.naturalWidth) / this.fitted().x);
    const change = clamp(this.zoom * factor, 1, mostZoom) / this.zoom;
    this.zoom *= change;
    this.panBy((this.offset.x - point.x) * (change - 1), (this.offset.y - point.y) * (change - 1));
  }

  panBy(x: number, y: number): void {
    this.offset = { x: this.offset.x + x, y: this.offset.y + y };
    this.show();
  }

  private fitted(): Point {
    // A drawing may have no size of its own.
    const shape = this.picture.naturalWidth / this.picture.naturalHeight || 3 / 2;
    const width = Math.min(this.stage.clientWidth, this.stage.clientHeight * shape);
    return { x: width, y: width / shape };
  }

  /** By its size and not by a transform, so that a drawing stays sharp. */
  private show(): void {
    const fitted = this.fitted();
    const [width, height] = [fitted.x * this.zoom, fitted.y * this.zoom];
    const slackX = Math.max(0, width - this.stage.clientWidth) / 2;
    const slackY = Math.max(0, height - this.stage.clientHeight) / 2;
    const [x, y] = [clamp(this.offset.x, -slackX, slackX), clamp(this.offset.y, -slackY, slackY)];
    this.offset = { x, y };
    const translate = `${x - width / 2}px ${y - height / 2}px`;
    Object.assign(this.picture.style, { width: `${width}px`, height: `${height}px`, translate });
    this.stage.classList.toggle('is-zoomed', this.zoom > 1);
    this.listeners.onShown(width);
  }

  private pointOf({ clientX, clientY }: MouseEvent): Point {
    const { left, top, width, height } = this.stage.getBoundingClientRect();
    return { x: clientX - left - width / 2, y: clientY - top - height / 2 };
  }

  private press(event: PointerEvent): void {
    if (event.button !== 0) return;
    if (this.pointers.size === 0) this.travelled = 0;
    this.pointers.set(event.pointerId, this.pointOf(event));
    this.stage.setPointerCapture(event.pointerId);
  }

  private drag(event: PointerEvent): void {
    const [from, to] = [this.pointers.get(event.pointerId), this.pointOf(event)];
    if (!from) return;
    const other = [...this.pointers.values()].find((point) => point !== from);
    this.pointers.set(event.pointerId, to);
    this.travelled += Math.hypot(to.x - from.x, to.y - from.y);
    // The point between two fingers moves half as far as one of them.
    const share = other ? 0.5 : 1;
    this.panBy((to.x - from.x) * share, (to.y - from.y) * share);
    if (!other) return;
    const spread = ({ x, y }: Point): number => Math.max(1, Math.hypot(x - other.x, y - other.y));
    this.zoomBy(spread(to) / spread(from), { x: (to.x + other.x) / 2, y: (to.y + other.y) / 2 });
  }

  /** Not every phone sends dblclick. */
  private tap(event: MouseEvent): void {
    if (this.travelled > TAP_PIXELS) return;
    if (document.elementFromPoint(event.clientX, event.clientY) !== this.picture)
      return this.listeners.onTapBeside();
    const isSecond = event.timeStamp - this.lastTap < DOUBLE_TAP_MS;
    this.lastTap = isSecond ? -Infinity : event.timeStamp;
    if (isSecond) this.zoomBy(this.zoom > 1 ? 0 : DOUBLE_TAP_ZOOM, this.pointOf(event));
  }

  private turnWheel(event: WheelEvent): void {
    event.preventDefault();
    const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : event.deltaY * 30;
    // Pinching a touchpad comes as small turns with Ctrl held.
    const turn = clamp(event.ctrlKey ? pixels * 5 : pixels, -150, 150);
    this.zoomBy(Math.exp(-turn / 400), this.pointOf(event));
  }
}
