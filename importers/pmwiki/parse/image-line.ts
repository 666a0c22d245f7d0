// A line that opens with an image is a block of its own, and a bar after the image starts a caption.
import { paragraph, visit } from '../../../src/document/nodes.js';
import type { Block } from '../../../src/document/tree.js';
import type { View } from '../view.js';
import { buildInlines } from './inline.js';
import { leadingTokens, type Line } from './line.js';
import { alignmentFrom, hasWords, styleImages } from './formats.js';
import { styledBlocks } from './styles.js';

export function imageLineBlocks({ markup, style }: Line, view: View): Block[] {
  const lead = leadingTokens(markup);
  const hasCaption = markup[lead.length] === '|';
  const lineBreak = view.kept.keep({ source: ' ', build: () => [{ type: 'break' }] });
  const nodes = buildInlines(hasCaption ? lead + lineBreak + markup.slice(lead.length + 1) : markup, view);
  styleImages(nodes, style);
  if (hasWords(nodes) && !hasCaption) return styledBlocks(style, [paragraph(nodes)]);
  visit(nodes, (node) => {
    if (node.type === 'image') node.align ??= alignmentFrom(style.css.get('text-align'));
  });
  const [image, ...caption] = nodes;
  return [
    hasCaption && image?.type === 'image' ? { type: 'figure', image, children: caption } : paragraph(nodes),
  ];
}
