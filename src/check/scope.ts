// Which URLs a crawl takes on.
import { decodeUrlPart } from '../names/paths.js';

/** A pattern matches anywhere in the text, and `*` stands for any run of characters. */
function matches(parts: readonly string[], text: string): boolean {
  let from = 0;
  for (const part of parts) {
    const at = text.indexOf(part, from);
    if (at < 0) return false;
    from = at + part.length;
  }
  return true;
}

export function withoutQuery(url: string): string {
  const query = url.indexOf('?');
  return query < 0 ? url : url.slice(0, query);
}

export class Scope {
  /** The URL of the folder that the crawl stays under. */
  root: string;
  private readonly patterns: string[][];

  constructor(
    readonly start: string,
    private readonly external: boolean,
    ignore: readonly string[],
  ) {
    this.root = new URL('.', start).href;
    this.patterns = ignore.map((pattern) => pattern.split('*'));
  }

  /** `/wiki` looks like a file of the top folder until the server sends us on to `/wiki/`. */
  noteRedirect(from: string, to: string): void {
    if (from !== this.start) return;
    const asFolder = `${withoutQuery(from)}/`;
    if (to.startsWith(asFolder)) this.root = asFolder;
  }

  /** The folder's URL without its last slash belongs to it too. */
  isInside(url: string): boolean {
    return url.startsWith(this.root) || `${withoutQuery(url)}/` === this.root;
  }

  isIgnored(link: string): boolean {
    return this.patterns.some((parts) => matches(parts, link) || matches(parts, decodeUrlPart(link)));
  }

  isChecked(url: string): boolean {
    return (this.external || this.isInside(url)) && !this.isIgnored(url);
  }
}
