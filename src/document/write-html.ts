// Inline content as HTML, for the inside of HTML blocks, where Markdown is not read.
import { escapeAttribute, escapeRawHtml, escapeUrl } from './escape.js';
import { contains } from './nodes.js';
import { INLINE_TAGS, isSafeUrl, safeAttributes } from './safety.js';
import { isVoidTag } from './tidy-inlines.js';
import type { Attributes, Image, Inline } from './tree.js';

export const MARK_TAGS = { emphasis: 'em', strong: 'strong', delete: 'del' } as const;

/** The attributes are written as given: pass those from wiki text through safeAttributes. */
export function openingTag(tag: string, attributes: Record<string, string | undefined> = {}): string {
  const written = Object.entries(attributes).map(([name, value]) =>
    value === undefined ? '' : ` ${name}="${escapeAttribute(value)}"`,
  );
  return `<${tag}${written.join('')}>`;
}

export function elementHtml(tag: string, attributes: Attributes | undefined, content: string): string {
  if (!INLINE_TAGS.has(tag)) return content;
  const opening = openingTag(tag, safeAttributes(attributes));
  return isVoidTag(tag) ? opening : `${opening}${content}</${tag}>`;
}

function imageHtml({ url, alt, width, height, align }: Image): string {
  if (!isSafeUrl(url)) return escapeRawHtml(alt);
  const [wide, high] = [width, height].map((size) => size?.replace(/px$/, ''));
  return openingTag('img', { src: escapeUrl(url), alt, width: wide, height: high, class: align });
}

function nodeHtml(node: Inline): string {
  switch (node.type) {
    case 'text':
      return escapeRawHtml(node.value);
    case 'comment':
      return '';
    case 'break':
      return '<br>';
    case 'inlineCode':
    case 'inlineMath':
      return `<code>${escapeRawHtml(node.value)}</code>`;
    case 'anchor':
      return elementHtml('span', { id: node.id }, '');
    case 'footnoteReference':
      return `<sup>${escapeRawHtml(node.identifier)}</sup>`;
    case 'image':
      return imageHtml(node);
    case 'element':
      return elementHtml(node.tag, node.attributes, writeHtml(node.children));
    case 'link':
      if (!isSafeUrl(node.url)) return writeHtml(node.children);
      return `${openingTag('a', { href: escapeUrl(node.url), title: node.title })}${writeHtml(node.children)}</a>`;
    default:
      return elementHtml(MARK_TAGS[node.type], {}, writeHtml(node.children));
  }
}

export function writeHtml(nodes: readonly Inline[]): string {
  return nodes.map(nodeHtml).join('');
}

/** Footnotes and formulas work only where Markdown is read. */
export function needsMarkdown(nodes: readonly Inline[]): boolean {
  return contains(nodes, (node) => node.type === 'footnoteReference' || node.type === 'inlineMath');
}
