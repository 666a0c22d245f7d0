// public/viewer.js: a picture as large as the screen, and larger.
import { siteFileUrl } from '../secrets/api.js';
import { provide } from '../theme/aids.js';
import { element } from '../theme/dom.js';
import { word } from '../words.js';
import { PanZoom } from './pan-zoom.js';
import './viewer.css';

const ZOOM_STEP = 1.6;
const PAN_STEP = 80;

const KEYS: Record<string, (view: PanZoom) => void> = {
  '+': (view) => view.zoomBy(ZOOM_STEP),
  '=': (view) => view.zoomBy(ZOOM_STEP),
  '-': (view) => view.zoomBy(1 / ZOOM_STEP),
  '0': (view) => view.zoomBy(0),
  ArrowLeft: (view) => view.panBy(PAN_STEP, 0),
  ArrowRight: (view) => view.panBy(-PAN_STEP, 0),
  ArrowUp: (view) => view.panBy(0, PAN_STEP),
  ArrowDown: (view) => view.panBy(0, -PAN_STEP),
};

function button(name: string, label: string, onclick: () => void): HTMLButtonElement {
  const className = `icon-button viewer-${name}`;
  return element('button', { type: 'button', className, title: label, ariaLabel: label, onclick });
}

/** The copy that the page has loaded is shown at once. The original follows when the screen could show more. */
function sharpener(picture: HTMLImageElement, original: string): (shownWidth: number) => void {
  let isAskedFor = picture.src === original;
  return (shownWidth) => {
    const isSharp = shownWidth * devicePixelRatio <= picture.naturalWidth * 1.2;
    if (isAskedFor || isSharp || !picture.complete) return;
    isAskedFor = true;
    void siteFileUrl(original).then((src) => element('img', { onload: () => (picture.src = src), src }));
  };
}

function view(small: HTMLImageElement): void {
  if (document.querySelector('.picture-viewer')) return;
  const link = small.closest('a');
  const original = link?.dataset.original ?? link?.href ?? small.dataset.original ?? small.src;
  const picture = element('img', { src: small.currentSrc || small.src, alt: small.alt, draggable: false });
  const stage = element('div', { className: 'viewer-stage' }, picture);
  const dialog = element('dialog', { className: 'picture-viewer', ariaLabel: small.alt || word('picture') });
  picture.toggleAttribute('data-ink', small.hasAttribute('data-ink'));

  const close = (): void => dialog.close();
  const panZoom = new PanZoom(stage, picture, { onShown: sharpener(picture, original), onTapBeside: close });
  const caption = small.closest('figure')?.querySelector('figcaption')?.innerText ?? small.title;
  const closeButton = Object.assign(button('close', word('close'), close), { autofocus: true });
  const bar = element(
    'div',
    { className: 'viewer-bar' },
    element('p', { dir: 'auto' }, caption),
    button('out', word('zoomOut'), () => panZoom.zoomBy(1 / ZOOM_STEP)),
    button('in', word('zoomIn'), () => panZoom.zoomBy(ZOOM_STEP)),
    closeButton,
  );
  dialog.append(bar, stage);
  dialog.addEventListener('keydown', (event) => {
    const action = event.ctrlKey || event.metaKey || event.altKey ? undefined : KEYS[event.key];
    if (!action) return;
    event.preventDefault();
    action(panZoom);
  });
  dialog.addEventListener('close', () => {
    dialog.remove();
    (link ?? small).focus({ preventScroll: true });
  });
  document.body.append(dialog);
  dialog.showModal();
}

provide<'viewer'>(view);
