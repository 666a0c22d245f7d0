// The grammar of [[Page#Heading|label]] and ![[embed]], for the parser and for moves alike.
import { isExternal } from '../names/paths.js';

export interface Wikilink {
  isEmbed: boolean;
  target: string;
  /** Undefined where there is no bar. */
  label?: string;
  /** Offsets in the text: where the target starts, and where the link ends. */
  targetStart: number;
  end: number;
}

const WIKILINK = /(!?)\[\[((?:[^[\]\r\n]|\[[^[\]\r\n]{0,200}\]){1,1000})\]\]/y;
/** `[[1]](url)` is an ordinary link whose text has brackets. */
const LINK_DESTINATION = /\([^\s()]{0,2000}[./#][^\s()]{0,2000}(?:\)| ["'])/y;
/** In a table the bar is written `\|`. */
const BAR = /\\?\|/;

/** The wikilink that starts at `at`, with its `!` or its first bracket, if one does. */
export function readWikilink(text: string, at: number): Wikilink | undefined {
  WIKILINK.lastIndex = at;
  const [whole, bang = '', inside = ''] = WIKILINK.exec(text) ?? [];
  if (whole === undefined) return undefined;
  const end = (LINK_DESTINATION.lastIndex = at + whole.length);
  if (LINK_DESTINATION.test(text)) return undefined;

  const [name = '', ...rest] = inside.split(BAR);
  const target = name.trim();
  if (target === '' || (isExternal(target) && target.includes('//'))) return undefined;
  const label = rest.length > 0 ? rest.join('|').trim() : undefined;
  return {
    isEmbed: bang !== '',
    target,
    label,
    targetStart: at + bang.length + 2 + name.indexOf(target),
    end,
  };
}

/** All that has the form of a wikilink, also in code and inside another. */
export function findWikilinks(text: string): Wikilink[] {
  const found: Wikilink[] = [];
  for (let at = text.indexOf('[['); at >= 0; at = text.indexOf('[[', at + 1)) {
    const link = readWikilink(text, text[at - 1] === '!' ? at - 1 : at);
    if (link) found.push(link);
  }
  return found;
}
