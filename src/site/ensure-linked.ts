import type { Site, Text } from './graph.js';
import { pagesEmbeddedIn } from './inbound-links.js';

/** A restored site's text is linked, with all that it embeds, when it is needed. Its warnings are known. */
export function ensureLinked({ finder, isRestored }: Site, text: Text): void {
  if (!isRestored) return;
  const needed = new Set([text]);
  for (const one of needed) {
    if (one.destinations.length < one.parsed.links.length) finder.linkText(one, []);
    for (const embedded of pagesEmbeddedIn(one)) needed.add(embedded);
  }
}
