// The part of a page that an embed shows.
import type * as HtmlParser from 'htmlparser2';
import { htmlLibrary, parseHtml } from '../html/parser.js';
import type { ShownText } from './tools.js';

type Element = ReturnType<typeof HtmlParser.DomUtils.findAll>[number];

const elementsById = new WeakMap<ShownText, Map<string, Element>>();

function headingLevel(element: Element): number | undefined {
  return /^h[1-6]$/.test(element.name) ? Number(element.name[1]) : undefined;
}

/** A body's opening h1, and what follows it. */
export function splitOpeningHeading(html: string, page: ShownText): [heading: string, rest: string] {
  const closingTag = page.facts.openingHeading === undefined ? null : /<\/h1>\n?/i.exec(html);
  const end = closingTag ? closingTag.index + closingTag[0].length : 0;
  return [html.slice(0, end), html.slice(end)];
}

function findElement(page: ShownText, html: string, id: string): Element | undefined {
  let byId = elementsById.get(page);
  if (!byId) {
    const elements = htmlLibrary().DomUtils.findAll(
      ({ attribs }) => 'id' in attribs || 'name' in attribs,
      parseHtml(html).children,
    );
    byId = new Map(
      elements.reverse().map((element) => [element.attribs.id ?? element.attribs.name ?? '', element]),
    );
    elementsById.set(page, byId);
  }
  const element = byId.get(id);
  const isMereAnchor = element?.children.length === 0 && ['a', 'span'].includes(element.name);
  return isMereAnchor && element.parent && 'attribs' in element.parent ? element.parent : element;
}

/** A heading's section runs to the next heading of its rank or above, or to the footnotes. */
function sectionEnd(heading: Element, level: number): number {
  let end = heading.endIndex ?? 0;
  for (let node = heading.next; node; node = node.next) {
    if ('attribs' in node && ((headingLevel(node) ?? 7) <= level || node.attribs.class === 'footnotes-sep'))
      break;
    end = node.endIndex ?? end;
  }
  return end;
}

/** The whole body less its title, a section, or a block; still with its slots. */
export function excerptOf(page: ShownText, anchor: string | undefined): string | undefined {
  const { html } = page;
  if (!anchor) return splitOpeningHeading(html, page)[1];
  const element = findElement(page, html, anchor);
  if (!element) return undefined;
  const level = headingLevel(element);
  const end = level ? sectionEnd(element, level) : (element.endIndex ?? 0);
  const excerpt = html.slice(element.startIndex ?? 0, end + 1);
  return element.name === 'li' ? `<ul>${excerpt}</ul>` : excerpt;
}

/** Gives footnotes ids of their own in the page that shows them. One that stayed behind is linked at `homeUrl`. */
export function withOwnFootnotes(html: string, prefix: string, homeUrl: string): string {
  if (!html.includes('class="footnote-')) return html;
  const present = new Set(Array.from(html.matchAll(/ id="(fn(?:ref)?\d[\d:]*)"/g), ([, id]) => id));
  return html.replace(/ (id="|href="#)(fn(?:ref)?\d[\d:]*)"/g, (_, opening: string, id: string) => {
    return present.has(id) ? ` ${opening}${prefix}${id}"` : ` href="${homeUrl}#${id}"`;
  });
}

/** The same for headings and marked blocks, which the page may have, or embed, a second time. */
export function withOwnIds(html: string, prefix: string): string {
  return html.replace(/(<h[1-6]\b[^<>]*? id="| id="(?=block-))/g, `$1${prefix}`);
}
