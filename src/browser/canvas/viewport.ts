// Which part of a canvas is shown, and how large.
import type { Point } from '../../algorithms/point.js';

const LARGEST_SCALE = 4;
/** So much of the board stays in view, however far it is pushed. */
const LEAST_SHOWN = 60;

function clamp(value: number, least: number, most: number): number {
  return Math.min(most, Math.max(least, value));
}

export class Viewport {
  /** Until the reader moves it, it follows the size of its frame. */
  isFitted = true;
  private x = 0;
  private y = 0;
  private scale = 1;

  constructor(
    private readonly frame: HTMLElement,
    private readonly board: HTMLElement,
  ) {}

  fit(): void {
    const { frame, board } = this;
    this.scale = this.fittingScale();
    this.x = (frame.clientWidth - board.offsetWidth * this.scale) / 2;
    this.y = (frame.clientHeight - board.offsetHeight * this.scale) / 2;
    this.pan(0, 0);
    this.isFitted = true;
  }

  pan(right: number, down: number): void {
    const { frame, board, scale } = this;
    this.x = clamp(this.x + right, LEAST_SHOWN - board.offsetWidth * scale, frame.clientWidth - LEAST_SHOWN);
    this.y = clamp(this.y + down, LEAST_SHOWN - board.offsetHeight * scale, frame.clientHeight - LEAST_SHOWN);
    this.isFitted = false;
    board.style.transform = `translate(${this.x}px, ${this.y}px) scale(${scale})`;
  }

  /** What lies at `around`, a point of the window, stays there. */
  zoom(factor: number, around?: Point): void {
    const { left, top, width, height } = this.frame.getBoundingClientRect();
    const [x, y] = around ? [around.x - left, around.y - top] : [width / 2, height / 2];
    const scale = clamp(this.scale * factor, this.fittingScale() / 2, LARGEST_SCALE);
    const growth = scale / this.scale;
    this.scale = scale;
    this.pan((x - this.x) * (1 - growth), (y - this.y) * (1 - growth));
  }

  /** Brings an element to the middle, large enough to read. */
  show(target: Element): void {
    this.zoom(Math.max(1, 1 / this.scale));
    const [inner, outer] = [target.getBoundingClientRect(), this.frame.getBoundingClientRect()];
    const toMiddle = (start: 'left' | 'top', length: 'width' | 'height'): number => {
      return outer[start] + Math.max(0, outer[length] - inner[length]) / 2 - inner[start];
    };
    this.pan(toMiddle('left', 'width'), toMiddle('top', 'height'));
  }

  private fittingScale(): number {
    const { frame, board } = this;
    return Math.min(1, frame.clientWidth / board.offsetWidth, frame.clientHeight / board.offsetHeight) || 1;
  }
}
