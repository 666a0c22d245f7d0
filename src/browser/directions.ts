// Text that runs against the page's direction would have its punctuation at the wrong end.

const RIGHT_TO_LEFT = /[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}\p{sc=Adlam}]/gu;
const LETTER = /\p{L}/gu;
const BLOCKS = 'p, blockquote, ul, ol, dl';
/** These keep their place in their row or list. Only their text turns. */
const PIECES = 'h1, h2, h3, h4, h5, h6, li, dt, dd, td, th, summary, figcaption, a, strong, em, kbd';

/**
 * Arabic often opens with a Latin name, and a manual in it may have more Latin letters than its own.
 * So text runs from the left only where next to none of it is written from the right.
 */
const LEAST_SHARE = { rtl: 0.05, ltr: 0.5 };

function pageDirection(): 'ltr' | 'rtl' {
  return document.documentElement.dir === 'rtl' ? 'rtl' : 'ltr';
}

export function directionOfText(text: string): 'ltr' | 'rtl' {
  const around = pageDirection();
  const letters = text.match(LETTER)?.length;
  if (!letters) return around;
  return (text.match(RIGHT_TO_LEFT)?.length ?? 0) / letters > LEAST_SHARE[around] ? 'rtl' : 'ltr';
}

function turn(element: HTMLElement): void {
  const direction = directionOfText(element.textContent ?? '');
  if (direction === pageDirection()) return;
  if (element.matches(BLOCKS)) {
    element.dir = direction;
  } else if (!element.querySelector('p, ul, ol, div, table')) {
    const isolate = Object.assign(document.createElement('bdi'), { dir: direction });
    isolate.append(...element.childNodes);
    element.append(isolate);
  }
}

/** An author's own `dir` settles the matter for all that it holds. */
export function settleDirections(text: HTMLElement): void {
  if (pageDirection() === 'ltr' && text.textContent?.search(RIGHT_TO_LEFT) === -1) return;
  for (const element of text.querySelectorAll<HTMLElement>(`${BLOCKS}, ${PIECES}`)) {
    if (!element.closest('body [dir], pre, .katex')) turn(element);
  }
}
