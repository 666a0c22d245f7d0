// The first step after expansion: sets aside the HTML that the wiki allows. Any other tag stays text.
import { INLINE_TAGS } from '../../document/safety.js';
import { leaveOutStrayWords, parseAttributes } from '../attributes.js';
import { splitBookmarks } from '../bookmarks.js';
import type { ParserState } from './reader.js';

export const BLOCK_TAGS: ReadonlySet<string> = new Set(
  'p div center blockquote pre hr h1 h2 h3 h4 h5 h6 ul ol li dl dt dd table caption tr td th'.split(' '),
);
/** They mean nothing for a page that stands still and has one language. */
const IGNORED_TAGS = new Set('thead tbody tfoot translate tvar nomobile mobileonly verbatim'.split(' '));
const OTHER_TAGS = new Set(['br', 'tt', 'font', 'strike']);
const FANDOM_LAYOUT = /^mainpage-\w+(?:-start)?$/;
const TAG = /<(\/?)([a-z][a-z\d-]*)(?=[\s/>])([^<>]*)>/gi;

function markerFor(name: string, isClosing: boolean, rest: string, { markers, page }: ParserState): string {
  leaveOutStrayWords(rest, page.omissions, markers);
  if (IGNORED_TAGS.has(name) || FANDOM_LAYOUT.test(name)) return markers.nothing;
  if (isClosing || rest === '') return markers.tag(isClosing ? `/${name}` : name);
  const isEmpty = rest.endsWith('/');
  const attributes = parseAttributes(isEmpty ? rest.slice(0, -1) : rest);
  const opening = markers.add({ type: 'html', name, attributes });
  return isEmpty && name !== 'br' ? opening + markers.tag(`/${name}`) : opening;
}

export function isHtmlTag(name: string): boolean {
  return (
    [BLOCK_TAGS, INLINE_TAGS, OTHER_TAGS, IGNORED_TAGS].some((tags) => tags.has(name)) ||
    FANDOM_LAYOUT.test(name)
  );
}

export function setAsideHtml(text: string, reader: ParserState): string {
  if (!text.includes('<')) return text;
  const opened = new Set<string>();
  return text.replace(TAG, (written, slash: string, writtenName: string, inside: string) => {
    const name = writtenName.toLowerCase();
    const [rest, bookmarks] = splitBookmarks(inside);
    if (isHtmlTag(name)) return markerFor(name, slash !== '', rest, reader) + bookmarks;
    // A lone `<name>` is mostly a placeholder in prose; a pair is mostly an extension.
    if (!slash) opened.add(name);
    else if (opened.has(name))
      reader.page.note('unknown-tag', `<${name}> stays as text; if it holds code, add --code-tag ${name}`);
    return written;
  });
}
