// htmlparser2, loaded when first needed, and with a bound on nesting: each tag costs it time in
// proportion to the elements that are open, which is quadratic where people never close them.
import type * as HtmlParser from 'htmlparser2';
import { requireLater } from '../disk/package-files.js';

export type HtmlDocument = ReturnType<typeof HtmlParser.parseDocument>;

/** As in browsers, deeper elements become siblings. */
const DEEPEST_NESTING = 512;

let ShallowParser: typeof HtmlParser.Parser | undefined;

export function htmlLibrary(): typeof HtmlParser {
  return requireLater('htmlparser2') as typeof HtmlParser;
}

export function createHtmlParser(handler: Partial<HtmlParser.Handler>): HtmlParser.Parser {
  ShallowParser ??= class extends htmlLibrary().Parser {
    private isTooDeep = false;

    override onopentagname(start: number, end: number): void {
      this.isTooDeep = (this['stack'] as string[]).length >= DEEPEST_NESTING;
      super.onopentagname(start, end);
    }

    override onclosetag(start: number, end: number): void {
      this.isTooDeep = false;
      super.onclosetag(start, end);
    }

    protected override isVoidElement(name: string): boolean {
      return this.isTooDeep || super.isVoidElement(name);
    }
  };
  return new ShallowParser(handler);
}

/** Each node knows where in `html` it starts and ends. */
export function parseHtml(html: string): HtmlDocument {
  const handler = new (htmlLibrary().DomHandler)(undefined, { withStartIndices: true, withEndIndices: true });
  createHtmlParser(handler).end(html);
  return handler.root;
}
