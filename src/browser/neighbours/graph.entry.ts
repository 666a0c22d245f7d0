// public/graph.js: this page among those that it links to and that link to it.
import { provide } from '../theme/aids.js';
import { element } from '../theme/dom.js';
import { word } from '../words.js';
import { layOut, type Box, type Size } from './graph-layout.js';
import { findNeighbours, neighbourOf, type Neighbour } from './neighbourhood.js';
import { thisPage } from './read-page.js';
import './graph.css';

const NARROW = 480;
const MOST_NEIGHBOURS = { narrow: 12, wide: 20 };
/** In square pixels: a label and the air around it. */
const ROOM_FOR_ONE = 13_000;

type Pair = [number, number];

function svgElement(name: string, attributes: Record<string, string | number>): SVGElement {
  const made = document.createElementNS('http://www.w3.org/2000/svg', name);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, String(value));
  return made;
}

/** The first page is this one, which all the others are linked with. */
function pairsOf(pages: Neighbour[]): Pair[] {
  return pages.flatMap((one, from) =>
    pages.flatMap((other, to): Pair[] => {
      const isLinked = from === 0 || one.linksTo.has(other.key) || other.linksTo.has(one.key);
      return from < to && isLinked ? [[from, to]] : [];
    }),
  );
}

function labelOf({ url, title }: Neighbour, at: number): HTMLElement {
  const properties = { className: 'graph-page', dir: 'auto', textContent: title };
  return at === 0 ? element('strong', properties) : element('a', { ...properties, href: url });
}

/** In shares of the drawing, so that it follows a window that is resized. */
function placeOf(box: Box | undefined, area: Size): [string, string] {
  return [`${50 + (100 * (box?.x ?? 0)) / area.width}%`, `${50 + (100 * (box?.y ?? 0)) / area.height}%`];
}

function draw(drawing: HTMLElement, pages: Neighbour[]): void {
  const labels = pages.map(labelOf);
  const sheet = svgElement('svg', { 'aria-hidden': 'true' });
  drawing.replaceChildren(sheet, ...labels);
  const width = drawing.clientWidth;
  const area = { width, height: Math.round(Math.max(160, 60 + (pages.length * ROOM_FOR_ONE) / width)) };
  const boxes = labels.map((label) => ({ width: label.offsetWidth, height: label.offsetHeight, x: 0, y: 0 }));
  const pairs = pairsOf(pages);
  layOut(boxes, pairs, area);

  drawing.style.height = `${area.height}px`;
  const lines = pairs.map(([from, to]) => {
    const [[x1, y1], [x2, y2]] = [placeOf(boxes[from], area), placeOf(boxes[to], area)];
    return svgElement('line', { x1, y1, x2, y2, class: from === 0 ? 'graph-spoke' : '' });
  });
  sheet.append(...lines);
  labels.forEach((label, at) => {
    [label.style.left, label.style.top] = placeOf(boxes[at], area);
    const light = (): void => {
      const isLit = label.matches(':hover, :focus');
      lines.forEach((line, place) =>
        line.classList.toggle('is-lit', isLit && Boolean(pairs[place]?.includes(at))),
      );
    };
    for (const type of ['pointerenter', 'pointerleave', 'focus', 'blur']) label.addEventListener(type, light);
  });
}

provide<'graph'>(async (panel) => {
  const drawing = element('div', { className: 'graph-drawing' });
  const note = element('p', { className: 'graph-note', role: 'status' }, word('graphLoading'));
  // Drawn anew each time, since text may have been unlocked.
  for (const old of panel.querySelectorAll(':scope > :not(summary)')) old.remove();
  panel.append(drawing, note);

  const { found, hasMore } = await findNeighbours(
    MOST_NEIGHBOURS[panel.clientWidth < NARROW ? 'narrow' : 'wide'],
  );
  if (!drawing.clientWidth) return;
  if (found.length > 0) draw(drawing, [neighbourOf(thisPage()), ...found]);
  const shortened = hasMore ? word('graphShortened') : '';
  note.textContent = found.length > 0 ? shortened : word('graphEmpty');
  panel.scrollIntoView({ block: 'nearest' });
});
