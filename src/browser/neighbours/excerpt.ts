// The part of a page that a preview shows, as copies that are safe to put into another page.
import { decodeUrlPart } from '../../names/paths.js';
import type { OtherPage } from './read-page.js';

const HEADING = 'h1, h2, h3, h4, h5, h6';
/** More than a preview has room for. */
const ENOUGH_LETTERS = 900;
const MOST_ROWS = 12;
const NEVER_SHOWN = `script, style, link, meta, noscript, template, iframe, object, embed, audio, video, form,
  .canvas, .diagram, .ursa-lock, .heading-link, .copy-button, .footnote-ref, .footnote-backref, .footnotes, .footnotes-sep`;
/** It would fill the preview before the first sentence. */
const BESIDE_TEXT = `.infobox, aside, :is(table, div):is(.left, .right, [align], [style*="float"]),
  h1 + table:has(tr:first-child > th[colspan="2"]:only-child)`;

function levelOf(block: Element): number {
  return block.matches(HEADING) ? Number(block.tagName[1]) : Infinity;
}

/** From `first` to the next heading of `level` or above. */
function blocksFrom(first: Element | null, level: number): Element[] {
  const blocks: Element[] = [];
  let letters = 0;
  for (let block = first; block && letters < ENOUGH_LETTERS; block = block.nextElementSibling) {
    if (block !== first && levelOf(block) <= level) break;
    blocks.push(block);
    if (!block.matches(BESIDE_TEXT)) letters += block.textContent?.length ?? 0;
  }
  const text = blocks.filter((block) => !block.matches(BESIDE_TEXT));
  return text.some((block) => !block.matches(HEADING)) ? text : blocks;
}

function blocksAt(target: Element): Element[] {
  if (target.matches('.footnote-item')) return [target];
  const block = target.closest(`${HEADING}, p, li, dd, table, blockquote, figure, div`) ?? target;
  if (block.matches(HEADING)) return blocksFrom(block, levelOf(block));
  // An empty anchor marks what follows it.
  return block.textContent?.trim() ? [block] : blocksFrom(block.nextElementSibling, 0);
}

function settleAttributes(part: Element, base: URL): void {
  const absolute = (url: string): string => (URL.canParse(url, base) ? new URL(url, base).href : '');
  for (const { name, value } of [...part.attributes]) {
    const isOwnId = name === 'id' && !part.closest('svg');
    if (isOwnId || name === 'name' || name === 'tabindex' || name.startsWith('on'))
      part.removeAttribute(name);
    else if (name === 'srcset') part.setAttribute(name, value.replace(/(?<=^|, *)[^\s,]\S*/g, absolute));
    else if (name === 'src' || name === 'href') part.setAttribute(name, absolute(value));
  }
  if (part.matches('a, button, summary, input')) part.setAttribute('tabindex', '-1');
  if (part.matches('img[srcset]')) part.setAttribute('sizes', '160px');
  part.classList.remove('zoomable');
}

function isPictureAlone(block: Element): boolean {
  return (
    block.matches('figure, p') &&
    block.querySelector('img') !== null &&
    (block.matches('figure') || !block.textContent?.trim())
  );
}

/** The first picture that stands alone becomes a thumbnail beside the text. The others make way for words. */
function keepOnePicture(excerpt: HTMLElement): void {
  const blocks = [...excerpt.children].filter(isPictureAlone);
  const picture = blocks[0]?.querySelector('img');
  for (const block of blocks) block.remove();
  if (!picture) return;
  picture.classList.add('thumbnail');
  picture.removeAttribute('style');
  excerpt.firstElementChild?.after(picture);
}

/** Undefined where there is nothing to show. */
export function previewExcerpt({ document: page, url }: OtherPage, hash: string): HTMLElement | undefined {
  const article = page.getElementById('main-content');
  const target = page.getElementById(decodeUrlPart((hash || url.hash).slice(1)));
  const isInText = target && target !== article && target.closest('main');
  const blocks = isInText ? blocksAt(target) : blocksFrom(article?.firstElementChild ?? null, 0);

  // Put together outside the page, so that no picture loads from an address that is not yet right.
  const excerpt = document.implementation.createHTMLDocument().createElement('div');
  for (const block of blocks) {
    const parts = block.matches('li, dd') ? block.childNodes : [block];
    for (const part of parts) excerpt.append(excerpt.ownerDocument.importNode(part, true));
  }
  const overflow = `:is(tr, li):nth-child(n + ${MOST_ROWS + 1})`;
  for (const part of excerpt.querySelectorAll(`${NEVER_SHOWN}, ${overflow}`)) part.remove();
  for (const part of excerpt.querySelectorAll('*')) settleAttributes(part, url);
  keepOnePicture(excerpt);
  excerpt.lang = page.documentElement.lang;
  excerpt.dir = page.documentElement.dir;
  return excerpt.textContent?.trim() ? excerpt : undefined;
}
