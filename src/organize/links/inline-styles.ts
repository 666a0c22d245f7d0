// url() in a Markdown page's raw HTML. The parser does not report these, so we mark each one and
// look for the marks in the HTML that it writes: one in code or in a comment is no style there.
import { parseMarkdown } from '../../markdown/parse-markdown.js';
import { PageOutline } from '../../page/page-outline.js';
import type { SourceDocument } from '../engine/documents.js';
import { withPlainLineEnds } from '../engine/exact-text.js';
import type { FoundLink } from './found-link.js';
import { MARK, withMarks } from './markdown-links.js';
import { htmlLinks, styleLinks } from './markup-links.js';

const STYLE = /\bstyle\s*=\s*(?:"[^"]{0,8000}"|'[^']{0,8000}')|<style\b[^<]*/gi;

export function likelyStyleLinks({ text, bodyStart }: SourceDocument): FoundLink[] {
  if (!/url\(|@import/i.test(text)) return [];
  const styles = [...text.slice(bodyStart).matchAll(STYLE)];
  return styles.flatMap((style) => styleLinks(style[0], bodyStart + style.index));
}

export function inlineStyleLinks(document: SourceDocument): FoundLink[] {
  const likely = likelyStyleLinks(document);
  if (likely.length === 0) return [];
  const body = withPlainLineEnds(withMarks(document.text, likely).slice(document.bodyStart));
  const shown = htmlLinks(parseMarkdown(body, new PageOutline(document.path)));
  const confirmed = new Set(shown.map(({ reference }) => Number(MARK.exec(reference.target)?.[1])));
  return likely.filter((_, index) => confirmed.has(index));
}
