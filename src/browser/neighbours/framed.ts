// From file://, a page may not fetch another. It can open it in a frame, where the theme's script answers.

export const FRAME_NAME = 'ursa-reader';

/** The head partial gives this to pages that are public and listed. No other is previewed or drawn. */
export const LISTED_MARK = 'script[data-listed]';

export interface FrameAnswer {
  url: string;
  html: string;
}

/** False for a page that a reader has opened. */
export function isFrameOfReader(): boolean {
  return window.name === FRAME_NAME && location.protocol === 'file:';
}

export function answerAsFrame(): void {
  for (const secret of document.querySelectorAll('.ursa-unlocked')) secret.remove();
  const html = document.querySelector(LISTED_MARK) ? document.documentElement.outerHTML : '';
  // A page that is opened from disk has no origin, so the message cannot be addressed to one.
  parent.postMessage({ url: location.href, html } satisfies FrameAnswer, '*');
}
