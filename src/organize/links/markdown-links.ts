// The parser knows what is a link but not where it stands. So we find all that looks like one, put a
// numbered tracer before each target, and let the parser tell which tracers arrive as links.
import type { Dialect } from '../../markdown/dialect.js';
import { parseMarkdown } from '../../markdown/parse-markdown.js';
import { isSiteUrl } from '../../markdown/raw-html.js';
import { PageOutline } from '../../page/page-outline.js';
import { findWikilinks } from '../../page/wikilink.js';
import type { SourceDocument } from '../engine/documents.js';
import { applyEdits, withPlainLineEnds } from '../engine/exact-text.js';
import type { FoundLink } from './found-link.js';
import { htmlLinks, styleLinks } from './markup-links.js';

/** After `](` or a definition's `]:`, perhaps on the next line of a quote. */
const BEFORE_DESTINATION =
  /\](?:\(|:(?<=(?:^|[>*+.)-])[ \t]{0,40}\[(?!\^)(?:[^[\]]|\\[[\]]){1,999}\]:))[ \t]*(?:(?:\r\n?|\n)[ \t>]*)?/gm;
/** The closing parenthesis, or the start of a title. */
const AFTER_DESTINATION = /[\s>]{0,200}[)"'(%]/y;
const AFTER_DEFINITION = /[ \t]*(?:[\r\n"'(]|%%|$)/y;
const BRACKETED_DESTINATION = /<((?:[^<>\\\r\n]|\\.)*)>/y;
/** A > that opens a line is taken for a quote's. */
const OPEN_TAG = /<[a-z][\w-]{0,40}\s(?:=\s*"[^"]*"|=\s*'[^']*'|[^<>]|>(?<=\n[ \t>]{1,40})){1,8000}/gi;
const DEFINITION_LABEL = /^[ \t>]*(\[[^[\]\r\n]{1,999}\]):/gm;
const STYLE_ELEMENT = /<style\b[^<]*/gi;
const TRACER = /^ursamark(\d+)x/;
const LONGEST_DESTINATION = 4000;
const MOST_REPARSED_CHARACTERS = 20_000_000;

/** Code, math, comments, escapes, raw HTML and definitions: all that can make a link out not to be one. */
const MAY_MISLEAD = /[`$<\\&\t]|~~~|%%| {4}|\]:/;
const SIMPLE_LINK = /\[[^[\]\r\n]*\]\([^\s()]+\)|\[\[[^[\]\r\n]+\]\](?!\()/g;

/** A bare destination ends at a space, or at a parenthesis that it did not open. */
function bareDestinationEnd(text: string, start: number): number {
  const limit = Math.min(text.length, start + LONGEST_DESTINATION);
  let depth = 0;
  for (let at = start; at < limit; at++) {
    const character = text.charAt(at);
    if (character <= ' ' || (character === ')' && depth-- === 0) || depth > 32) return at;
    if (character === '(') depth++;
    else if (character === '\\') at++;
  }
  return limit;
}

function destinations(text: string, from: number): FoundLink[] {
  const found: FoundLink[] = [];
  BEFORE_DESTINATION.lastIndex = from;
  for (let opening; (opening = BEFORE_DESTINATION.exec(text));) {
    const at = (BRACKETED_DESTINATION.lastIndex = BEFORE_DESTINATION.lastIndex);
    const bracketed = BRACKETED_DESTINATION.exec(text)?.[1];
    const start = bracketed === undefined ? at : at + 1;
    const end = bracketed === undefined ? bareDestinationEnd(text, at) : start + bracketed.length;
    const target = text.slice(start, end);
    const closing = opening[0][1] === '(' ? AFTER_DESTINATION : AFTER_DEFINITION;
    closing.lastIndex = end + start - at;
    if (target.startsWith('<') || !closing.test(text)) continue;
    if (isSiteUrl(target) && !target.startsWith('#'))
      found.push({ reference: { kind: 'link', target }, start, end });
  }
  return found;
}

function wikilinks(body: string, offset: number, { wikilinkTarget }: Dialect): FoundLink[] {
  const inSite = findWikilinks(body, wikilinkTarget).filter(
    ({ target }) => !/^(?:#|https?:\/\/)/i.test(target),
  );
  const placeOf = (start: number, text: string): { start: number; end: number } => {
    return { start: offset + start, end: offset + start + text.length };
  };
  return inSite.map(({ isEmbed, target, label, targetStart, labelStart }) => {
    const swappable = !isEmbed && wikilinkTarget !== 'left' ? label : undefined;
    return {
      reference: { kind: isEmbed ? 'embed' : 'wikilink', target, label: swappable },
      ...placeOf(targetStart, target),
      showsTarget: label === undefined,
      labelPlace: swappable ? placeOf(labelStart, swappable) : undefined,
    };
  });
}

function rawHtmlLinks(body: string, offset: number): FoundLink[] {
  const inTags = [...body.matchAll(OPEN_TAG)].flatMap(({ 0: tag, index }) => {
    const unquoted = tag.replace(/\n[ \t>]+/g, (margin) => margin.replaceAll('>', ' '));
    return tag.includes('=') ? htmlLinks(`${unquoted}>`, offset + index) : [];
  });
  const inStyles = [...body.matchAll(STYLE_ELEMENT)].flatMap((style) =>
    styleLinks(style[0], offset + style.index),
  );
  return [...inTags, ...inStyles];
}

/** Every link of the body, and also whatever only looks like one. Escapes in targets are not yet read. */
export function likelyMarkdownLinks({ text, bodyStart, flavor }: SourceDocument): FoundLink[] {
  const body = text.slice(bodyStart);
  return [
    ...destinations(text, bodyStart),
    ...wikilinks(body, bodyStart, flavor.pages.dialect),
    ...rawHtmlLinks(body, bodyStart),
  ].sort((a, b) => a.start - b.start);
}

function needsNoParser(body: string): boolean {
  return !MAY_MISLEAD.test(body) && !/\]\(|\[\[/.test(body.replace(SIMPLE_LINK, ''));
}

function withTracers(text: string, candidates: FoundLink[]): string {
  const tracers = candidates.map(({ start }, index) => ({ start, end: start, text: `ursamark${index}x` }));
  return applyEdits(text, tracers);
}

/** What the parser finds when these candidates have tracers. A link without a tracer has no place. */
function probe({ path, text, bodyStart, flavor }: SourceDocument, candidates: FoundLink[]): FoundLink[] {
  // A definition that nothing uses yet should stay right as well.
  const uses = Array.from(text.matchAll(DEFINITION_LABEL), ([, label]) => `\n\n${label}`).join('');
  const outline = new PageOutline(path);
  outline.secrecy = undefined;
  parseMarkdown(withPlainLineEnds(withTracers(text, candidates).slice(bodyStart)) + uses, outline, {
    dialect: flavor.pages.dialect,
  });

  const links = outline.links.filter(({ kind, target }) => kind !== 'tag' && !target.startsWith('#'));
  return links.map(({ kind, target, label, isUrl }) => ({
    ...(candidates[Number(TRACER.exec(target)?.[1])] ?? { start: -1, end: -1 }),
    reference: { kind, target: target.replace(TRACER, ''), label, isUrl },
  }));
}

function haveSameTargets(some: FoundLink[], others: FoundLink[]): boolean {
  return (
    some.length === others.length &&
    some.every(({ reference }, at) => reference.target === others[at]?.reference.target)
  );
}

/** The tracer of a false candidate can change how the text around it is read. Then each is tried alone. */
function probeWithCare(document: SourceDocument, likely: FoundLink[]): FoundLink[] {
  const marked = probe(document, likely);
  const confirmed = new Set(marked.map(({ start }) => start));
  if (likely.every(({ start }) => confirmed.has(start))) return marked;
  const unmarked = probe(document, []);
  if (haveSameTargets(marked, unmarked)) return marked;

  const affordable = likely.length * document.text.length <= MOST_REPARSED_CHARACTERS;
  const harmless = (affordable ? likely : []).filter((candidate) => {
    const alone = probe(document, [candidate]);
    return alone.some(({ start }) => start >= 0) && haveSameTargets(alone, unmarked);
  });
  return probe(document, harmless);
}

export function markdownLinks(document: SourceDocument): FoundLink[] {
  const likely = likelyMarkdownLinks(document);
  const hasOwnForms = document.flavor.pages.dialect.outliner;
  if (!hasOwnForms && needsNoParser(document.text.slice(document.bodyStart))) return likely;
  const links = probeWithCare(document, likely);
  // One definition can serve many links.
  const placed = new Map(links.filter(({ start }) => start >= 0).map((link) => [link.start, link]));
  return [
    ...[...placed.values()].sort((a, b) => a.start - b.start),
    ...links.filter(({ start }) => start < 0),
  ];
}
