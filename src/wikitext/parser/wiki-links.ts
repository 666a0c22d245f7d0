// Sets aside everything in double square brackets: links, images and categories.
import { mediaKind } from '../../names/file-kinds.js';
import { decodeUrlPart } from '../../names/paths.js';
import { splitBookmarks } from '../bookmarks.js';
import { findInterwiki } from '../wiki/interwiki.js';
import { followSubpage, Namespace, type Title, type Wiki } from '../wiki/wiki.js';
import { startsWithScheme } from './external-links.js';
import type { ParserState } from './reader.js';

/** Only captions nest, and never far. An opening further out than this is text. */
const DEEPEST = 8;
const ENGLISH_TRAIL = /[a-z]*/y;
const ANY_TRAIL = /[\p{Ll}\p{M}]*/uy;

/** `[[Help:Harbour (old), Kent|]]` shows "Harbour". */
function pipeTrick(target: string): string {
  return target.replace(/^:?[^:]*:/, '').replace(/ ?\([^()]*\)$|, .*/, '');
}

/** Without what the Translate and Semantic MediaWiki extensions put before a page's name. */
function targetOf(written: string, wiki: Wiki): string {
  const target = written.replace(/^Special:MyLanguage\//i, '');
  const isSemantic = target.includes('::') && wiki.namespaceKey('Property') !== undefined;
  return isSemantic ? target.slice(target.indexOf('::') + 2).trim() : target;
}

/** In a language whose keywords we lack, an unknown prefix before an image's name is another word for File. */
function asFile(title: Title, { page: { wiki } }: ParserState): Title | undefined {
  if (title.namespace === Namespace.file) return title;
  if (title.namespace !== Namespace.main || !wiki.keywords.areIncomplete) return undefined;
  const name = /^\p{L}+:([^:]+)$/u.exec(title.name)?.[1];
  return name && mediaKind(name) === 'image' ? wiki.titleOf(name, Namespace.file) : undefined;
}

function urlFor(title: Title, written: string, { page }: ParserState): string | undefined {
  return title.namespace === Namespace.media
    ? page.links.file(title.name, written)
    : page.links.page(title, written);
}

/** The pipes of a table in a caption part no options. */
function splitAtPipes(inner: string): string[] {
  const [start, end] = [inner.search(/\n *\{\|/), inner.lastIndexOf('|}') + '|}'.length];
  if (start < 0 || end <= start + 1) return inner.split('|');
  const [before, after] = [inner.slice(0, start).split('|'), inner.slice(end).split('|')];
  return [...before.slice(0, -1), `${before.at(-1)}${inner.slice(start, end)}${after[0]}`, ...after.slice(1)];
}

/** The marker for a link, and whether it took the letters that follow it. Undefined for what is no link. */
function readLink(
  inner: string,
  trail: string,
  reader: ParserState,
): { marker: string; tookTrail?: boolean } | undefined {
  const { page, markers } = reader;
  const { wiki } = page;
  const [beforeBar = '', ...options] = splitAtPipes(inner);
  const written = targetOf(beforeBar.trim(), wiki);
  const subpage = followSubpage(written, wiki.fullName(page.title));
  const title = startsWithScheme(written) ? undefined : wiki.parseTitle(subpage?.target ?? written);
  if (!title) return undefined;

  const isForced = written.startsWith(':') || subpage !== undefined;
  const file = isForced ? undefined : asFile(title, reader);
  if (file) return { marker: markers.add({ type: 'file', title: file, written, options }) };
  if (title.namespace === Namespace.category && !isForced) {
    reader.categories.add(title.name);
    page.omissions.leaveOut(
      'page-metadata',
      'sort keys and other data about the page',
      markers.wordsOf(options.join(' ')),
    );
    return { marker: markers.nothing };
  }
  if (markers.tokensIn(inner).some((token) => token.type === 'link')) return undefined;

  const bare = written.replace(/^:/, '');
  const mayLeave = title.namespace === Namespace.main && bare.includes(':') && !page.links.exists(title);
  const interwiki = mayLeave ? findInterwiki(bare, wiki.site) : undefined;
  const isTalk = page.title.namespace % 2 === 1;
  if (interwiki?.isTranslation && !isForced && !isTalk) {
    page.omissions.leaveOut('page-metadata', 'links to the page in other languages', markers.wordsOf(inner));
    return { marker: markers.nothing };
  }

  // People paste names from the address bar, and the wiki shows them decoded.
  const name = decodeUrlPart(bare).replace(/[<>\p{Cc}]/gu, encodeURIComponent);
  const shown =
    options.length === 0
      ? (subpage?.shown ?? page.links.shownName?.(name) ?? name)
      : options.join('|') || pipeTrick(bare);
  const url = (): string | undefined =>
    interwiki ? interwiki.url : urlFor(title, subpage || bare.startsWith('/') ? written : bare, reader);
  return { marker: markers.add({ type: 'link', url, label: shown + trail }), tookTrail: true };
}

/** In `[[File:a.png|see [http://x y]]]` the first closing bracket belongs to the caption. */
function hasOpenBracket(inner: string): boolean {
  return inner.lastIndexOf('[') > inner.lastIndexOf(']') && inner.includes('|');
}

export function setAsideLinks(text: string, reader: ParserState): string {
  const trailPattern = reader.page.wiki.site.language?.startsWith('en') ? ENGLISH_TRAIL : ANY_TRAIL;
  const brackets = /\[\[|\]\]/g;
  /** The text outside all brackets, and then that of each `[[` which is still open. */
  const levels = [''];
  const append = (piece: string): void => void levels.push(levels.pop() + piece);
  let position = 0;
  for (let match = brackets.exec(text); match; match = brackets.exec(text)) {
    append(text.slice(position, match.index));
    position = brackets.lastIndex;
    if (match[0] === '[[') {
      if (levels.push('') > DEEPEST) levels.splice(0, 2, `${levels[0]}[[${levels[1]}`);
    } else if (levels.length === 1) {
      append(']]');
    } else {
      let inner = levels.pop() ?? '';
      if (text[position] === ']' && hasOpenBracket(inner)) inner += text.charAt(position++);
      trailPattern.lastIndex = position;
      const trail = trailPattern.exec(text)?.[0] ?? '';
      const [written, bookmarks] = splitBookmarks(inner);
      const link = readLink(written, trail, reader);
      append(link ? link.marker + bookmarks : `[[${inner}]]`);
      if (link?.tookTrail) position += trail.length;
      brackets.lastIndex = position;
    }
  }
  return levels.join('[[') + text.slice(position);
}
