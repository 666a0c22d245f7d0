import { escapeText, escapeUrl, type Flavour } from './escape.js';
import { mayPair, PAIRED_SIGNS } from './pairs.js';
import { tidyInlines } from './tidy-inlines.js';
import type { Emphasis, Image, Inline, Link } from './tree.js';
import { elementHtml, MARK_TAGS, writeHtml } from './write-html.js';

interface Context {
  flavour: Flavour;
  /** In a heading, a term or a table cell. */
  oneLine: boolean;
  inLabel?: boolean;
  inEmphasis?: boolean;
  unpaired?: readonly string[];
}

const DELIMITERS = { emphasis: '*', strong: '**', delete: '~~' } as const;
const SPACE_OR_SIGN = /[\s\p{P}\p{S}]/u;
const IMAGE_SIZE = /^\d+(?:\.\d+)?(?:px|%|r?em)?$/;

export function longestRun(value: string, sign: RegExp): number {
  return (value.match(sign) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0);
}

function lastCharacter(value: string): string {
  return value.slice((value.codePointAt(value.length - 2) ?? 0) > 0xffff ? -2 : -1);
}

function codeSpan(code: string): string {
  const value = code.replace(/[\r\n]/g, ' ');
  const fence = '`'.repeat(longestRun(value, /`+/g) + 1);
  const needsPadding = /^`|`$/.test(value) || (value.startsWith(' ') && value.endsWith(' '));
  return needsPadding ? `${fence} ${value} ${fence}` : `${fence}${value}${fence}`;
}

/** TeX with nothing in it that ends the formula or opens a comment. */
export function safeTex(tex: string): string {
  // Wikis take % for the sign, and an escaped space at the end would lose its space.
  const escaped = tex
    .trim()
    .replace(/\\[^]|[$%]|\\$/g, (sign) => (sign === '\\' ? '' : sign.padStart(2, '\\')));
  return escaped.replace(/<(?=\S)/g, '< ').replaceAll('`', '\\lq ');
}

function destination(url: string, title?: string): string {
  const target = escapeUrl(url).replace(/&(?=#?\w+;)/g, '\\&');
  if (!title) return `(${target})`;
  return `(${target} "${title.replace(/\s+/g, ' ').replace(/["\\&%`]/g, '\\$&')}")`;
}

/** `extraClass` and `title` make the image a figure. */
export function writeImage(image: Image, flavour: Flavour, extraClass?: string, title?: string): string {
  const alt = escapeText(image.alt.replace(/\s+/g, ' '), { flavour, before: '[', after: ']', inLabel: true });
  const classes = [extraClass, image.align].filter(Boolean).map((name) => `.${name}`);
  const sizes = (['width', 'height'] as const)
    .filter((side) => IMAGE_SIZE.test(image[side] ?? ''))
    .map((side) => `${side}=${image[side]}`);
  const attributes = flavour === 'ursa' ? [...classes, ...sizes].join(' ') : '';
  return `![${alt}]${destination(image.url, title)}${attributes && `{${attributes}}`}`;
}

function isAutolink({ url, title, children }: Link): boolean {
  const [only] = children;
  const showsItself = children.length === 1 && only?.type === 'text' && only.value === url;
  // The label of an autolink is shown decoded, so one with escapes would change.
  return showsItself && !title && /^[a-z][a-z\d+.-]+:[^\s<>%`\\|"]+$/i.test(url);
}

function writeLink(node: Link, context: Context): string {
  if (isAutolink(node)) return `<${node.url}>`;
  const label = writeRun(node.children, { ...context, inLabel: true }, '[', ']');
  return `[${label}]${destination(node.url, node.title)}`;
}

/** A delimiter between a letter and a sign does not count in CommonMark; there HTML stands in. */
function writeEmphasis(node: Emphasis, context: Context, before: string, after: string): string {
  const delimiter = DELIMITERS[node.type];
  const sign = delimiter.charAt(0);
  const body = writeRun(node.children, { ...context, inEmphasis: true }, sign, sign);
  const [first = ''] = body;
  const opens = context.inEmphasis
    ? /\s/.test(before) || before === ''
    : before !== sign && (SPACE_OR_SIGN.test(before) || !SPACE_OR_SIGN.test(first));
  const closes = SPACE_OR_SIGN.test(after) || !SPACE_OR_SIGN.test(lastCharacter(body));
  if (opens && closes) return `${delimiter}${body}${delimiter}`;
  return context.flavour === 'plain' ? body : elementHtml(MARK_TAGS[node.type], {}, body);
}

/** The start of what a node will be written as, as far as its neighbour needs to know. */
function opening(node: Inline): string {
  if (node.type === 'text') return Array.from(node.value.slice(0, 2))[0] ?? '';
  if (node.type === 'link')
    return isAutolink(node) ? '<' : `[${node.children.slice(0, 1).map(labelStart).join('')}`;
  if (node.type === 'footnoteReference') return '[';
  return node.type === 'delete' ? '~' : '<';
}

function labelStart(node: Inline): string {
  return node.type === 'text' ? node.value.slice(0, 3) : '';
}

function writeNode(node: Inline, context: Context, before: string, after: string): string {
  const { flavour, oneLine, inLabel, unpaired } = context;
  switch (node.type) {
    case 'text': {
      const value = oneLine ? node.value.replaceAll('\n', ' ') : node.value;
      return escapeText(before === '\n' ? value.replace(/^[ \n]/, '') : value, {
        flavour,
        before,
        after,
        inLabel,
        unpaired,
      });
    }
    case 'comment':
      return '';
    case 'break':
      return flavour === 'plain' && !oneLine ? '\\\n' : '<br>';
    case 'inlineCode':
      // At the start of a line, [`a]: b`](c) would define a link reference.
      if (!inLabel || !node.value.includes(']:') || flavour === 'plain') return codeSpan(node.value);
      return `<code>${escapeText(node.value, { flavour, before: '>', after: '<', inLabel })}</code>`;
    case 'inlineMath': {
      // A formula that touches a digit or another formula would be taken for a price.
      const gap = /^\d/.test(after) ? '&#8203;' : '';
      return `${before === '$' ? ' ' : ''}$${safeTex(node.value).replace(/\s+/g, ' ').trim()}$${gap}`;
    }
    case 'footnoteReference':
      return `[^${node.identifier}]`;
    case 'anchor':
      return writeHtml([node]);
    case 'image':
      return writeImage(node, flavour);
    case 'link':
      return writeLink(node, context);
    case 'element':
      return elementHtml(
        node.tag,
        node.attributes,
        writeRun(node.children, { ...context, oneLine: true }, '>', '<'),
      );
    default:
      return writeEmphasis(node, context, before, after);
  }
}

function writeRun(nodes: readonly Inline[], context: Context, before: string, after: string): string {
  let markdown = '';
  let previous = before;
  nodes.forEach((node, index) => {
    const next = nodes[index + 1];
    // Emphasis that opens other emphasis shares its run of delimiters, which the outer one checks.
    const sharesRun = index === 0 && before === '*' && (node.type === 'emphasis' || node.type === 'strong');
    const piece = writeNode(node, context, sharesRun ? '' : previous, next ? opening(next) : after);
    markdown += piece;
    previous = lastCharacter(piece) || previous;
  });
  return markdown;
}

/** First without a backslash before signs that work in pairs, and again where that gave a pair. */
function writeBlockContent(nodes: readonly Inline[], context: Context, before: string): string {
  const tidy = tidyInlines(nodes);
  const markdown = writeRun(tidy, { ...context, unpaired: PAIRED_SIGNS }, before, '\n');
  const unpaired = PAIRED_SIGNS.filter((sign) => !mayPair(sign, markdown));
  return unpaired.length === PAIRED_SIGNS.length
    ? markdown
    : writeRun(tidy, { ...context, unpaired }, before, '\n');
}

/** The content of a paragraph. */
export function writeLines(nodes: readonly Inline[], flavour: Flavour): string {
  const markdown = writeBlockContent(nodes, { flavour, oneLine: false }, '\n');
  // A tag alone on the first line would open an HTML block.
  return markdown.replace(/^(<[^<>]*>)\n/, '$1 ');
}

/** The content of a heading or a table cell, or with `opensLine` of a term. */
export function writeOneLine(nodes: readonly Inline[], flavour: Flavour, opensLine = false): string {
  return writeBlockContent(nodes, { flavour, oneLine: true }, opensLine ? '\n' : ' ');
}
