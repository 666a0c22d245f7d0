import { escapeHtml } from '../html/escape.js';
import { slot } from '../page/parsed-page.js';
import type { Destination } from '../resolve/destination.js';

/** Puts in the words that the link stage chose for some wikilinks. The slots stay open. */
export function withChosenLabels(html: string, destinations: Destination[]): string {
  if (!destinations.some((destination) => 'label' in destination)) return html;
  const links = new RegExp(`(<a ${slot(0).replace('0', String.raw`(\d+)`)}[^<>]*>)[^<]*`, 'g');
  return html.replace(links, (whole, opening: string, index: string) => {
    const destination = destinations[Number(index)];
    return destination && 'label' in destination ? opening + escapeHtml(destination.label ?? '') : whole;
  });
}
