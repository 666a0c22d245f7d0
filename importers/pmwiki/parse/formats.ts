// Paired inline markup, and what each kind makes of its content.
import { contains, textOf, visit } from '../../../src/document/nodes.js';
import type { Alignment, Inline } from '../../../src/document/tree.js';
import type { Style } from '../kept.js';
import type { SiteConfig } from '../store/site-config.js';
import { cssOf } from './styles.js';

export interface Format {
  wrap(children: Inline[]): Inline[];
}

interface PairedFormat extends Format {
  opener: string;
  closer: string;
}

export interface Delimiter {
  format: PairedFormat;
  opens: boolean;
}

/** Covers the delimiters that are taken. */
const TAKEN = '\uFDD3';

const paired = (opener: string, closer: string, wrap: Format['wrap']): PairedFormat => ({
  opener,
  closer,
  wrap,
});
const element =
  (tag: string): Format['wrap'] =>
  (children) => [{ type: 'element', tag, children }];
const strong: Format['wrap'] = (children) => [{ type: 'strong', children }];
const emphasis: Format['wrap'] = (children) => [{ type: 'emphasis', children }];

function monospace(children: Inline[]): Inline[] {
  const isPlain = (node: Inline): boolean => node.type === 'text' || node.type === 'inlineCode';
  if (children.every(isPlain)) return [{ type: 'inlineCode', value: textOf(children) }];
  const [only] = children;
  if (children.length > 1 || !only || !('children' in only)) return element('code')(children);
  return [{ ...only, children: monospace(only.children) }];
}

const sizes = (sign: string, tag: string): PairedFormat[] =>
  [5, 4, 3, 2, 1].map((count) => paired(`[${sign.repeat(count)}`, `${sign.repeat(count)}]`, element(tag)));

const MONOSPACE = paired('@@', '@@', monospace);

/** In the order in which they claim their delimiters. */
const PAIRED_FORMATS: PairedFormat[] = [
  paired("'+", "+'", element('big')),
  paired("'-", "-'", element('small')),
  paired("'^", "^'", element('sup')),
  paired("'_", "_'", element('sub')),
  paired("'''''", "'''''", (children) => strong(emphasis(children))),
  paired("'''", "'''", strong),
  paired("''", "''", emphasis),
  MONOSPACE,
  ...sizes('+', 'big'),
  ...sizes('-', 'small'),
  paired('{+', '+}', element('ins')),
  paired('{-', '-}', (children) => [{ type: 'delete', children }]),
];

const QUOTE_FORMATS = [paired("'~", "~'", emphasis), paired("'*", "*'", strong)];
const CREOLE_FORMATS = [paired('**', '**', strong), paired('//', '//', emphasis)];

/** By position. An opener takes the nearest closer, and one without any stays text. */
export function findDelimiters(
  line: string,
  { hasCreole, hasQuoteMarks }: SiteConfig,
): Map<number, Delimiter> {
  const delimiters = new Map<number, Delimiter>();
  const formats = [
    ...(hasQuoteMarks ? QUOTE_FORMATS : []),
    ...PAIRED_FORMATS,
    ...(hasCreole ? CREOLE_FORMATS : []),
  ];
  let free = line.replace(/(?<=\b[a-z]{2,10}:)\/\/(?=\w)|(?<=https?:)\/\//g, TAKEN.repeat(2));
  for (const format of formats) {
    const { opener, closer } = format;
    let covered = '';
    for (let start = free.indexOf(opener); start >= 0; start = free.indexOf(opener, covered.length)) {
      const end = free.indexOf(closer, start + opener.length);
      if (end < 0) break;
      delimiters.set(start, { format, opens: true }).set(end, { format, opens: false });
      covered += free.slice(covered.length, start) + TAKEN.repeat(opener.length);
      covered += free.slice(covered.length, end) + TAKEN.repeat(closer.length);
    }
    free = covered + free.slice(covered.length);
  }
  return delimiters;
}

export function alignmentFrom(value = ''): Alignment | undefined {
  return (['left', 'center', 'right'] as const).find((side) => side === value.toLowerCase());
}

/** A style's size and float belong to the images in it. */
export function styleImages(nodes: Inline[], { css }: Style): void {
  const size = (side: string): string | undefined => css.get(side)?.replace(/^\d+$/, '$&px');
  visit(nodes, (node) => {
    if (node.type !== 'image') return;
    node.width ??= size('width');
    node.height ??= size('height');
    node.align ??= alignmentFrom(css.get('float') ?? css.get('align'));
  });
}

export function hasWords(nodes: Inline[]): boolean {
  return contains(nodes, (node) => 'value' in node && node.value.trim() !== '');
}

export function styleFormat(style: Style): Format {
  const css = cssOf(style);
  const wrap = (children: Inline[]): Inline[] => {
    styleImages(children, style);
    if (css === '' || !hasWords(children)) return children;
    if (css === 'font-weight: bold') return [{ type: 'strong', children }];
    return [{ type: 'element', tag: 'span', attributes: { style: css }, children }];
  };
  return { wrap };
}
