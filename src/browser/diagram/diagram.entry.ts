// Draws Mermaid diagrams, and again when the page turns light or dark.
import type { Mermaid } from 'mermaid';
import { element } from '../theme/dom.js';
import { word } from '../words.js';
import './diagram.css';

const LIBRARY_URL = new URL('diagram-mermaid.js', (document.currentScript as HTMLScriptElement).src).href;
/** A wide diagram shrinks to this share of its size, and then scrolls. */
const SMALLEST_SCALE = 0.6;

const sources = new WeakMap<Element, string>();
const drawnThemes = new WeakMap<Element, string>();
let library: Promise<Mermaid> | undefined;
let drawing = Promise.resolve();
let drawnCount = 0;

/** By a script element, since a page from file:// cannot import. */
function loadLibrary(): Promise<Mermaid> {
  return (library ??= new Promise((resolve, reject) => {
    const onload = (): void => resolve((window as unknown as { mermaid: Mermaid }).mermaid);
    document.head.append(element('script', { src: LIBRARY_URL, onload, onerror: reject }));
  }));
}

/** By the colour of its text, which works with any theme. */
function isDark(diagram: Element): boolean {
  const context = element('canvas').getContext('2d');
  if (!context) return false;
  context.fillStyle = getComputedStyle(diagram).color;
  context.fillRect(0, 0, 1, 1);
  const [red = 0, green = 0, blue = 0] = context.getImageData(0, 0, 1, 1).data;
  return red + green + blue > 384;
}

function showPicture(diagram: HTMLElement, svg: string): void {
  diagram.innerHTML = svg;
  const picture = diagram.querySelector('svg');
  if (picture) picture.style.minWidth = `${picture.viewBox.baseVal.width * SMALLEST_SCALE}px`;
  if (diagram.scrollWidth > diagram.clientWidth) diagram.tabIndex = 0;
}

async function draw(diagram: HTMLElement): Promise<void> {
  const theme = isDark(diagram) ? 'dark' : 'default';
  if (drawnThemes.get(diagram) === theme) return;
  drawnThemes.set(diagram, theme);
  const source = sources.get(diagram) ?? diagram.querySelector('code')?.textContent ?? '';
  sources.set(diagram, source);
  try {
    const mermaid = await loadLibrary();
    const { fontFamily } = getComputedStyle(diagram);
    mermaid.initialize({
      startOnLoad: false,
      securityLevel: 'strict',
      suppressErrorRendering: true,
      theme,
      fontFamily,
    });
    showPicture(diagram, (await mermaid.render(`ursa-diagram-${++drawnCount}`, source)).svg);
  } catch (error) {
    const reason = error instanceof Error ? error.message : '';
    diagram.querySelector('.diagram-fault')?.remove();
    diagram.append(element('p', { className: 'diagram-fault' }, `${word('diagramFailed')}\n${reason}`));
  }
}

/** One after another, since Mermaid's settings are global. */
function drawAll(): void {
  for (const diagram of document.querySelectorAll<HTMLElement>('.diagram')) {
    if (sources.has(diagram) || diagram.querySelector('.language-mermaid'))
      drawing = drawing.then(() => draw(diagram));
  }
}

drawAll();
document.addEventListener('ursa:unlocked', drawAll);
matchMedia('(prefers-color-scheme: dark)').addEventListener('change', drawAll);
new MutationObserver(drawAll).observe(document.documentElement, { attributeFilter: ['data-theme', 'class'] });
