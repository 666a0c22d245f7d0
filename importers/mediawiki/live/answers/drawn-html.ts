// Turns what the wiki drew for an extension into wikitext, so that it passes the same reader as any page.
import { DomUtils, ElementType, parseDocument } from 'htmlparser2';
import { isHtmlTag } from '../../../../src/wikitext/parser/html-tags.js';

type HtmlNode = ReturnType<typeof parseDocument>['children'][number];

const UNSHOWN = new Set(
  'script style noscript template form button input select textarea svg iframe'.split(' '),
);
const KEPT_ATTRIBUTES = ['class', 'style', 'colspan', 'rowspan'];
const DEEPEST = 100;

function escaped(text: string): string {
  return text.replace(/[&<>[\]{}|'"_~]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

/** A link within the wiki gets its whole URL, by which the conversion knows it. */
function link(href: string | undefined, label: string, base: URL): string {
  const url =
    href && !href.startsWith('#') && URL.canParse(href, base.href) ? new URL(href, base) : undefined;
  if (!url?.protocol.startsWith('http') || label.trim() === '') return label;
  return `[${url.href.replace(/[[\]{}|'<>]/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`)} ${label}]`;
}

function written(nodes: HtmlNode[], base: URL, depth: number): string {
  return nodes.map((node) => writtenNode(node, base, depth)).join('');
}

function writtenNode(node: HtmlNode, base: URL, depth: number): string {
  if (node.type === ElementType.Text) return escaped(node.data.replace(/[ \t\r\n]+/g, ' '));
  if (!('attribs' in node) || UNSHOWN.has(node.name) || depth > DEEPEST) return '';
  const { name, attribs } = node;
  if (name === 'pre') return `<pre>${escaped(DomUtils.textContent(node))}</pre>`;
  if (name === 'img') return escaped(attribs.alt ?? '');
  if (name === 'br' || name === 'hr') return `<${name}>`;
  const inner = written(node.children, base, depth + 1);
  if (name === 'a') return link(attribs.href, inner, base);
  if (!isHtmlTag(name)) return inner;
  const attributes = KEPT_ATTRIBUTES.filter((key) => key in attribs).map(
    (key) => ` ${key}="${escaped(attribs[key] ?? '')}"`,
  );
  return `<${name}${attributes.join('')}>${inner}</${name}>`;
}

/** The content of the elements with these ids. Undefined for one that is not there, or shows no text. */
export function drawnParts(html: string, ids: string[], base: URL): (string | undefined)[] {
  const { children } = parseDocument(html);
  return ids.map((id) => {
    const wikitext = written(DomUtils.getElementById(id, children)?.children ?? [], base, 0).trim();
    return wikitext.replace(/<[^>]*>/g, '').trim() === '' ? undefined : wikitext;
  });
}
