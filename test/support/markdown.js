import { parseMarkdown } from '../../src/markdown/parse-markdown.js';
import { PageOutline } from '../../src/page/page-outline.js';
import { fillSlots } from '../../src/page/parsed-page.js';

/** Parses one body. In `html`, `showLink` stands in each slot; by default as «kind target». */
export function parseBody(markdown, options, showLink = ({ kind, target }) => `«${kind} ${target}»`) {
  const outline = new PageOutline('page.md');
  const slotted = parseMarkdown(markdown, outline, options);
  return { outline, html: fillSlots(slotted, (index) => showLink(outline.links[index])) };
}
