// Pan and zoom for canvases, which without this script are scrolled.
import { element } from '../theme/dom.js';
import { word } from '../words.js';
import './canvas.css';
import { followKeys, followPointers, ZOOM_STEP } from './gestures.js';
import { Viewport } from './viewport.js';

function button(sign: string, label: string, onclick: () => void): HTMLButtonElement {
  return element('button', { type: 'button', title: label, ariaLabel: label, onclick }, sign);
}

function controls(canvas: HTMLElement, viewport: Viewport): HTMLElement {
  const buttons = [
    button('+', word('zoomIn'), () => viewport.zoom(ZOOM_STEP)),
    button('−', word('zoomOut'), () => viewport.zoom(1 / ZOOM_STEP)),
    button('⊡', word('zoomToFit'), () => viewport.fit()),
  ];
  const toggle = (): void =>
    void (document.fullscreenElement ? document.exitFullscreen() : canvas.requestFullscreen());
  if (document.fullscreenEnabled) buttons.push(button('⤢', word('fullScreen'), toggle));
  return element('div', { className: 'canvas-controls' }, ...buttons);
}

function setUp(canvas: HTMLElement): void {
  const frame = canvas.querySelector<HTMLElement>('.canvas-view');
  const board = canvas.querySelector<HTMLElement>('.canvas-board');
  if (!frame || !board) return;
  canvas.classList.add('canvas-live');
  frame.role = 'group';
  frame.ariaLabel = word('canvasHelp');
  const viewport = new Viewport(frame, board);
  followPointers(frame, viewport);
  followKeys(frame, viewport);
  canvas.prepend(controls(canvas, viewport));
  board.addEventListener('dblclick', ({ target }) => {
    const card = (target as Element).closest('.canvas-card');
    if (card) viewport.show(card);
  });
  new ResizeObserver(() => {
    if (viewport.isFitted) viewport.fit();
    // Whatever scrolls must take the focus, or a keyboard could not scroll it.
    for (const card of board.querySelectorAll<HTMLElement>(':scope > :is(.canvas-text, .canvas-file)')) {
      if (card.scrollHeight > card.clientHeight + 1) card.tabIndex = 0;
    }
  }).observe(frame);
}

function setUpAll(): void {
  for (const canvas of document.querySelectorAll<HTMLElement>('.canvas:not(.canvas-live)')) setUp(canvas);
}

setUpAll();
document.addEventListener('ursa:unlocked', setUpAll);
