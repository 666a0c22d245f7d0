import { BASE_SHEET, BLOCKS_SHEET } from '../../theme/theme-sheets.js';
import { element } from './dom.js';

/** A script or a style sheet, which goes at the end of the head unless it is to follow another. */
export function loadFile(file: HTMLElement, after?: Element): Promise<unknown> {
  return new Promise((resolve, reject) => {
    file.onload = resolve;
    file.onerror = reject;
    if (after) after.after(file);
    else document.head.append(file);
  });
}

/** Null in a page that does not have the theme's styles in parts. */
export function baseSheet(): HTMLLinkElement | null {
  return document.querySelector(`link[href*="public/${BASE_SHEET}"]`);
}

/** For text from elsewhere, which may hold blocks that this page has no styles for. It never rejects. */
export async function loadBlockStyles(): Promise<void> {
  const base = baseSheet();
  if (!base || document.querySelector(`link[href*="public/${BLOCKS_SHEET}"]`)) return;
  const href = new URL(BLOCKS_SHEET, base.href).href;
  await loadFile(element('link', { rel: 'stylesheet', href }), base).catch(() => undefined);
}
