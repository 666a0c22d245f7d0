// The pages and folders that Dataview queries and bases name.
import { parseMarkdown } from '../../markdown/parse-markdown.js';
import { PageOutline } from '../../page/page-outline.js';
import type { PageQuery } from '../../page/query-facts.js';
import { findWikilinks } from '../../page/wikilink.js';
import { countLines } from '../../settings/properties.js';
import type { SourceDocument } from '../engine/documents.js';
import { lineCounter, offsetOfLine, withPlainLineEnds } from '../engine/exact-text.js';
import type { FoundLink } from './found-link.js';

const MAY_HAVE_QUERY = /(?:```|~~~)[ \t]*(?:dataview|base)\b|` ?=/;
/** In YAML, the quotes may be escaped or doubled. */
const NAMED_IN_CALL = /\b(link|hasLink|file|inFolder)\(\s*(?:\\?"|''?)([^"'\\\r\n[\]]+)(?:\\?"|''?)\s*[,)]/dg;
const FROM_CLAUSE =
  /(?<![\w."-])from\s((?:"[^"\r\n]*"|#\S+|\[\[[^[\]]*\]\]|and\b|or\b|outgoing|[\s()&|!>-])*)/dgi;

export function mayHaveQuery({ text }: SourceDocument): boolean {
  return MAY_HAVE_QUERY.test(text);
}

function linkAt(start: number, target: string, wholePath?: FoundLink['wholePath']): FoundLink {
  return { reference: { kind: 'wikilink', target }, start, end: start + target.length, wholePath };
}

/** `offset` is where the query starts in its document. */
export function linksInQuery(query: string, offset: number): FoundLink[] {
  const wikilinks = findWikilinks(query).filter(({ target }) => !target.startsWith('#'));
  const inCalls = Array.from(query.matchAll(NAMED_IN_CALL), ({ 1: name, 2: target = '', indices }) => {
    return linkAt(offset + (indices?.[2]?.[0] ?? 0), target, name === 'inFolder' ? 'folder' : undefined);
  });
  const sources = [...query.matchAll(FROM_CLAUSE)].flatMap(({ 1: clause = '', indices }) => {
    const start = offset + (indices?.[1]?.[0] ?? 0);
    return Array.from(clause.matchAll(/"([^"]*)"/g), ({ 1: path = '', index }) =>
      linkAt(start + index + 1, path, 'folder'),
    );
  });
  return [
    ...wikilinks.map(({ target, targetStart }) => linkAt(offset + targetStart, target)),
    ...inCalls,
    ...sources,
  ];
}

/** A block is found by its lines. Each `= ...` of a line is sought after the one before it. */
function placeOf(
  { language, text: query, line }: PageQuery,
  text: string,
  searched: number,
): [number, number] {
  if (language !== 'inline')
    return [offsetOfLine(text, line + 1), offsetOfLine(text, line + 1 + countLines(query))];
  const start = text.indexOf(query, Math.max(offsetOfLine(text, line), searched));
  return start < 0 ? [0, 0] : [start, start + query.length];
}

export interface PlacedQuery {
  /** As it stands in the file, with the marks of any quote around it. */
  text: string;
  start: number;
}

export function markdownQueries(document: SourceDocument): PlacedQuery[] {
  if (!mayHaveQuery(document)) return [];
  const { path, text, bodyStart, flavor } = document;
  const outline = new PageOutline(path);
  const bodyLine = lineCounter(text)(bodyStart);
  const options = { dialect: flavor.pages.dialect, fileLine: (line: number) => bodyLine + line };
  parseMarkdown(withPlainLineEnds(text.slice(bodyStart)), outline, options);
  let searched = 0;
  return outline.queries
    .toSorted((a, b) => a.line - b.line)
    .map((query) => {
      const [start, end] = placeOf(query, text, searched);
      searched = Math.max(searched, end);
      return { text: text.slice(start, end), start };
    });
}

export function markdownQueryLinks(document: SourceDocument): FoundLink[] {
  return markdownQueries(document).flatMap(({ text, start }) => linksInQuery(text, start));
}
