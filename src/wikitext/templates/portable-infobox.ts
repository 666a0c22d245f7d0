// Fandom's <infobox>: a template's layout in XML, here turned into the wikitext of a table.
import type * as HtmlParser from 'htmlparser2';
import { htmlLibrary } from '../../html/parser.js';

type XmlNode = ReturnType<typeof HtmlParser.parseDocument>['children'][number];
type XmlElement = ReturnType<typeof HtmlParser.DomUtils.getElementsByTagName>[number];

interface Call {
  argument(name: string): string;
  expand(wikitext: string): string;
}

/** The elements whose content is wikitext, which need not be well-formed XML. */
const WIKITEXT_ELEMENT =
  /<(default|format|label|header|navigation)(\s[^<>]*)?(?<!\/)>((?:(?!<\1)[^])*?)<\/\1>/g;
const DEEPEST_GROUP = 10;

function elementsIn(nodes: XmlNode[]): XmlElement[] {
  return nodes.filter((node): node is XmlElement => 'attribs' in node);
}

class Infobox {
  private readonly call: Call;

  constructor(call: Call) {
    this.call = call;
  }

  /** A header is shown only if a row follows it in its group. */
  rows(elements: XmlElement[], depth = 0): string[] {
    const rows: string[] = [];
    let headers: string[] = [];
    for (const element of elements) {
      if (element.name === 'header') {
        headers = [`<tr><th>${this.textOf(element)}</th></tr>`];
        continue;
      }
      const added = this.rowsOf(element, depth);
      if (added.length > 0) rows.push(...headers.splice(0), ...added);
    }
    return rows;
  }

  private rowsOf(element: XmlElement, depth: number): string[] {
    if (['infobox', 'group', 'panel', 'section'].includes(element.name)) {
      return depth < DEEPEST_GROUP ? this.rows(elementsIn(element.children), depth + 1) : [];
    }
    const value = element.name === 'navigation' ? this.textOf(element) : this.valueOf(element);
    if (value === '' || element.name === 'label') return [];
    if (element.name === 'title') return [`<tr><th>${value}</th></tr>`];
    if (element.name === 'image')
      return [`<tr><td>${this.image(value, this.valueOf(this.child(element, 'caption')))}</td></tr>`];
    const label = this.textOf(this.child(element, 'label'));
    return [`<tr>${label && `<th>${label}</th>`}<td>\n${value}\n</td></tr>`];
  }

  /** An image is given by its bare name, as a link, or as a gallery. */
  private image(value: string, caption: string): string {
    const name = /^(?:\[\[)?(?:[^:|[\]]+:)?([^|[\]]+\.\w+)\s*(?:$|[|\]])/.exec(value)?.[1];
    return name ? `[[File:${name}|thumb|none|${caption}]]` : `${value}\n${caption}`;
  }

  private valueOf(element: XmlElement | undefined): string {
    if (!element) return '';
    const given = this.call.argument(element.attribs.source ?? '').trim();
    if (given === '') return this.textOf(this.child(element, 'default'));
    return this.textOf(this.child(element, 'format')) || given;
  }

  private child(element: XmlElement, name: string): XmlElement | undefined {
    return elementsIn(element.children).find((child) => child.name === name);
  }

  private textOf(element: XmlElement | undefined): string {
    return element ? this.call.expand(htmlLibrary().DomUtils.textContent(element)).trim() : '';
  }
}

export function expandInfobox(layout: string, call: Call): string {
  const escaped = layout.replace(WIKITEXT_ELEMENT, (_, name: string, __, content: string) => {
    return `<${name}>${content.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</${name}>`;
  });
  const infobox = new Infobox(call);
  const rows = infobox.rows(elementsIn(htmlLibrary().parseDocument(escaped, { xmlMode: true }).children));
  return `<table class="infobox">${rows.join('')}</table>`;
}
