// What inline HTML becomes. Looks that Markdown has a word for get that word, and most styling goes.
import { textOf } from '../../document/nodes.js';
import { formatStyle, safeDeclarations } from '../../document/safety.js';
import type { Attributes, Element, Emphasis, Inline, Link } from '../../document/tree.js';
import { isNavbar, navbar } from './navboxes.js';

export type Wrapper = Emphasis | Link | Element;

const EMPHASIS_OF_TAG: Record<string, Emphasis['type']> = {
  b: 'strong',
  strong: 'strong',
  i: 'emphasis',
  em: 'emphasis',
  cite: 'emphasis',
  dfn: 'emphasis',
  s: 'delete',
  strike: 'delete',
  del: 'delete',
};
/** Such text relied on a background, or on a skin, that does not come along. */
const BLACK_OR_WHITE = /^(?:black|white|inherit|#(?:[0-3]{3}|[ef]{3}|(?:[0-3].){3}|(?:[ef].){3}))$/i;

function element(tag: string, attributes?: Attributes): Element {
  return { type: 'element', tag, attributes, children: [] };
}

function spanWrappers({ style = '', color: fontColor, title, dir }: Attributes): Wrapper[] {
  const given = safeDeclarations(
    `${fontColor ? `color: ${fontColor.replace(/^(?=[\da-f]{6}$)/i, '#')};` : ''}${style}`,
  );
  const wrappers: Wrapper[] = [];
  if (/bold|[6-9]00/.test(given.get('font-weight') ?? '')) wrappers.push({ type: 'strong', children: [] });
  if (given.get('font-style') === 'italic') wrappers.push({ type: 'emphasis', children: [] });
  if (given.get('text-decoration') === 'line-through') wrappers.push({ type: 'delete', children: [] });
  if (given.get('text-decoration') === 'underline') wrappers.push(element('u'));

  const background = given.get('background-color') ?? given.get('background') ?? 'none';
  const hasBackground = !/none|transparent|inherit/.test(background);
  const isKept = ([property, value]: [string, string]): boolean =>
    (property.startsWith('background') && hasBackground) ||
    (property === 'color' && (hasBackground || !BLACK_OR_WHITE.test(value)));
  const colors = formatStyle([...given].filter(isKept));
  // A title is kept where the text was marked as having one.
  const tooltip = /help|dotted|dashed/.test(style) && title;
  const attributes = {
    ...(colors && { style: colors }),
    ...(tooltip && { title: tooltip }),
    ...(dir === 'rtl' && { dir }),
  };
  return Object.keys(attributes).length > 0 ? [...wrappers, element('span', attributes)] : wrappers;
}

/** New, empty nodes for what an inline tag does, outermost first. */
export function wrappersFor(tag: string, attributes: Attributes): Wrapper[] {
  const emphasis = EMPHASIS_OF_TAG[tag];
  if (emphasis) return [{ type: emphasis, children: [] }];
  if (tag === 'a') return [{ type: 'link', url: attributes.href ?? '', children: [] }];
  if (isNavbar(attributes)) return [navbar([])];
  if (tag === 'span' || tag === 'font') return spanWrappers(attributes);
  if (tag === 'tt') return [element('code')];
  return tag === 'time' || tag === 'data'
    ? []
    : [element(tag, attributes.title ? { title: attributes.title } : {})];
}

function isPlain(nodes: Inline[]): boolean {
  return nodes.every((node) => node.type === 'text' || node.type === 'inlineCode');
}

/** Backticks for code that is plain text, or one link or emphasis around plain text. */
function asCode(nodes: Inline[]): Inline | undefined {
  if (isPlain(nodes)) return { type: 'inlineCode', value: textOf(nodes).replace(/[ \t\n]+/g, ' ') };
  const [only] = nodes;
  if (nodes.length !== 1 || !only || !('children' in only)) return undefined;
  const inner = asCode(only.children);
  return inner && { ...only, children: [inner] };
}

export function withCodeSpans(nodes: Inline[]): Inline[] {
  return nodes.map((node) => {
    if (!('children' in node)) return node;
    const code = node.type === 'element' && node.tag === 'code' ? asCode(node.children) : undefined;
    return code ?? { ...node, children: withCodeSpans(node.children) };
  });
}

/** Hidden for good, unlike the folded part of a box that a click would open. */
export function isHidden({ style = '', class: classes = '', id = '' }: Attributes): boolean {
  return /display\s*:\s*none/i.test(style) && !/collaps|nav|spoiler|tab|toggle/i.test(`${classes} ${id}`);
}
