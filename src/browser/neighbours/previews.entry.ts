// public/previews.js: a card with what a link leads to, for as long as the reader points at it.
import { secretsApi } from '../secrets/api.js';
import { provide } from '../theme/aids.js';
import { element } from '../theme/dom.js';
import { loadBlockStyles } from '../theme/load-file.js';
import { previewExcerpt } from './excerpt.js';
import { isPageOfSite, pageKey, readOtherPage, thisPage, trueUrl } from './read-page.js';
import './previews.css';

/** A pointer that only crosses a link opens nothing, and one on its way to the card closes nothing. */
const OPEN_MS = 350;
const CLOSE_MS = 200;
const GAP = 8;
const NO_PREVIEW =
  '.link-preview a, .heading-link, .footnote-backref, .tag, .inactive, .page-turn a, [download]';

const card = element('div', {
  id: 'ursa-preview',
  className: 'link-preview',
  role: 'tooltip',
  popover: 'manual',
});
let current: HTMLAnchorElement | undefined;
let timer: number | undefined;

function isPointedAt(link: HTMLAnchorElement): boolean {
  return link.matches(':hover, :focus-visible');
}

function close(): void {
  clearTimeout(timer);
  if (current?.getAttribute('aria-describedby') === card.id) current.removeAttribute('aria-describedby');
  current = undefined;
  card.remove();
}

/** Below the line that the pointer is on, or above it where there is more room. */
function place(link: HTMLAnchorElement): void {
  const { left, right, top, bottom } = link.getBoundingClientRect();
  const { offsetWidth: width, offsetHeight: height } = card;
  const { clientWidth, clientHeight } = document.documentElement;
  const isAbove = bottom + height + 2 * GAP > clientHeight && top > clientHeight - bottom;
  const start = link.matches(':dir(rtl)') ? right - width + GAP : left - GAP;
  card.style.left = `${Math.max(GAP, Math.min(start, clientWidth - width - GAP))}px`;
  card.style.top = isAbove ? 'auto' : `${bottom + GAP}px`;
  card.style.bottom = isAbove ? `${clientHeight - top + GAP}px` : 'auto';
}

async function excerptFor(link: HTMLAnchorElement): Promise<HTMLElement | undefined> {
  const url = trueUrl(link.href);
  if (pageKey(url) === pageKey(thisPage().url))
    return url.hash ? previewExcerpt({ document, url: new URL(link.href) }, url.hash) : undefined;
  if (!isPageOfSite(url)) return undefined;
  const [page] = await Promise.all([readOtherPage(url), loadBlockStyles()]);
  // Its title alone would say no more than the link does.
  if (!page || page.document.querySelector('.ursa-lock')) return undefined;
  const excerpt = previewExcerpt(page, url.hash);
  if (excerpt) secretsApi()?.readdress(excerpt);
  return excerpt;
}

async function open(link: HTMLAnchorElement): Promise<void> {
  const excerpt = await excerptFor(link);
  if (!excerpt || link !== current) return;
  card.replaceChildren(excerpt);
  card.classList.toggle('note-preview', link.matches('.footnote-ref a'));
  link.closest('main')?.append(card);
  card.showPopover();
  card.classList.toggle('is-cut', excerpt.scrollHeight > excerpt.clientHeight + 1);
  place(link);
  if (!link.hasAttribute('aria-describedby')) link.setAttribute('aria-describedby', card.id);
}

function closeIfLeft(): void {
  const link = current;
  if (!link) return;
  setTimeout(() => {
    if (link === current && !isPointedAt(link) && !card.matches(':hover')) close();
  }, CLOSE_MS);
}

document.addEventListener('pointerout', closeIfLeft);
document.addEventListener('focusout', closeIfLeft);
document.addEventListener('keydown', ({ key }) => {
  if (key === 'Escape') close();
});
// Not at once, or a link in the card would be gone before it is followed.
document.addEventListener('click', () => setTimeout(close));
addEventListener('scroll', () => current && card.isConnected && place(current), { passive: true });

provide<'previews'>((link) => {
  if (link === current || link.matches(NO_PREVIEW) || !isPointedAt(link)) return;
  close();
  current = link;
  timer = window.setTimeout(() => isPointedAt(link) && open(link), OPEN_MS);
});
