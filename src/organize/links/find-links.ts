// The links of any kind of document.
import { mediaKind } from '../../names/file-kinds.js';
import { isExternal } from '../../names/paths.js';
import { readRedirect } from '../../wikitext/redirect.js';
import { findWikitextLinks } from '../../wikitext/site-page.js';
import { Wiki } from '../../wikitext/wiki/wiki.js';
import type { SourceDocument } from '../engine/documents.js';
import { offsetOfLine } from '../engine/exact-text.js';
import { canvasLinks } from './canvas-links.js';
import type { FoundLink } from './found-link.js';
import { likelyMarkdownLinks, markdownLinks } from './markdown-links.js';
import { htmlLinks, styleLinks } from './markup-links.js';
import { linksInQuery, markdownQueryLinks, mayHaveQuery } from './query-links.js';
import { propertyLinks } from './property-links.js';

const ICON = /(?:"icon"|^icon)\s*:\s*(?:"([^"\r\n]*)"|'([^'\r\n]*)'|(\S+))/dim;

let wiki: Wiki | undefined;

function redirectLink({ text, settings, bodyStart }: SourceDocument): FoundLink[] {
  const redirect = settings?.redirect;
  if (!redirect || (redirect.kind === 'link' && isExternal(redirect.target))) return [];
  const { kind, target } = redirect;
  const lineStart = offsetOfLine(text, redirect.line);
  const valueStart =
    lineStart + (/redirect["']?\s*[:=]/i.exec(text.slice(lineStart))?.index ?? 0) + 'redirect'.length;
  const header = text.slice(0, bodyStart);
  const spellings = [target, target.replaceAll("'", "''"), JSON.stringify(target).slice(1, -1)];
  const written = spellings.find((spelling) => header.includes(spelling, valueStart));
  const start = written === undefined ? -1 : header.indexOf(written, valueStart);
  return [{ reference: { kind, target }, start, end: start + (written?.length ?? 0), isSetting: true }];
}

function iconLink({ text }: SourceDocument): FoundLink[] {
  const [start, end] = ICON.exec(text)?.indices?.slice(1).find(Boolean) ?? [0, 0];
  const written = text.slice(start, end);
  if (!mediaKind(written) || isExternal(written)) return [];
  const reference = { kind: 'asset', target: written.replaceAll('\\/', '/') } as const;
  return [{ reference, start, end, isSetting: true }];
}

export function isWikitextRedirect({ format, text, bodyStart }: SourceDocument): boolean {
  return format === 'wikitext' && readRedirect(text.slice(bodyStart), (wiki ??= new Wiki({}))) !== undefined;
}

function wikitextLinks(document: SourceDocument): FoundLink[] {
  const { path, text, bodyStart } = document;
  const spans = findWikitextLinks(text.slice(bodyStart), path).filter(({ link }) => {
    return link.kind === 'asset'
      ? !isExternal(link.target)
      : link.kind !== 'link' && !link.target.startsWith('#');
  });
  const redirectIndex = isWikitextRedirect(document) ? 0 : -1;
  return spans.map(({ link, kind, start, end, hasLabel }, index) => ({
    reference: link,
    start: bodyStart + start,
    end: bodyStart + end,
    showsTarget: kind === 'page' && !hasLabel && index !== redirectIndex,
  }));
}

function headerLinks(document: SourceDocument): FoundLink[] {
  const redirect = redirectLink(document);
  return [...redirect, ...propertyLinks(document, redirect)];
}

export function findLinks(document: SourceDocument): FoundLink[] {
  switch (document.format) {
    case 'markdown':
      return [...headerLinks(document), ...markdownLinks(document), ...markdownQueryLinks(document)];
    case 'wikitext':
      return [...headerLinks(document), ...wikitextLinks(document)];
    case 'yaml':
      return headerLinks(document);
    case 'canvas':
      return canvasLinks(document);
    case 'base':
      return linksInQuery(document.text, 0);
    case 'html':
      return htmlLinks(document.text);
    case 'css':
      return styleLinks(document.text);
    case 'settings':
      return iconLink(document);
  }
}

/** A quick look that spares most Markdown pages the parser. It may say yes wrongly, but never no. */
export function mayHaveLink(document: SourceDocument, matters: (link: FoundLink) => boolean): boolean {
  if (document.format !== 'markdown' || mayHaveQuery(document)) return true;
  const likely = [...headerLinks(document), ...likelyMarkdownLinks(document)];
  return likely.some((link) => /[\\&]/.test(link.reference.target) || matters(link));
}
