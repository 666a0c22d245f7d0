import { fillTrails } from '../expand/trails.js';
import { TOKEN, VARIES, type Style } from '../kept.js';
import type { View } from '../view.js';
import { fromCreole } from './creole.js';
import { setAsideMarkup } from './set-aside.js';
import { mergeStyles } from './styles.js';

const TOKENS = new RegExp(TOKEN, 'g');
const LEADING_TOKENS = new RegExp(String.raw`^(?:${TOKEN}|\s)*`);

export interface Indent {
  /** Of the list item that the line continues, or 0. */
  depth: number;
  column: number;
}

export interface Line extends Indent {
  /** Without its indent, and with its links and styles set aside. */
  markup: string;
  /** The styles in it that are for its block. */
  style: Style;
  onlyDefinesStyles: boolean;
  /** It differed from page to page, which a frame or menu cannot. */
  varies: boolean;
}

export function prepareLine(content: string, { depth, column }: Indent, view: View): Line {
  const filled = fillTrails(content, view);
  const isPreformatted = column > 0 && depth === 0;
  const settled = setAsideMarkup(filled, view, isPreformatted ? 'preformatted' : 'text');
  const markup = view.site.wiki.config.hasCreole && !isPreformatted ? fromCreole(settled, view) : settled;
  const items = view.kept.itemsIn(markup);
  const hasText = markup.replace(TOKENS, '').trim() !== '';
  return {
    markup,
    depth,
    column,
    style: mergeStyles(items.flatMap((item) => (item.style?.apply ? item.style : []))),
    onlyDefinesStyles: !hasText && items.every((item) => item.style?.isDefinition),
    varies: filled.includes(VARIES),
  };
}

/** All that comes before the line's first plain text. */
export function leadingTokens(markup: string): string {
  return LEADING_TOKENS.exec(markup)?.[0] ?? '';
}
