// Valid sizes for images, and figures with captions.
import type { MarkdownIt, StateCore, Token } from 'markdown-it';
import { PLACEMENTS } from '../names/file-kinds.js';
import { dialectOf, plainText } from './environment.js';

const PIXELS = /^(\d+)(?:px)?$/i;
const CSS_LENGTH = /^\d*\.?\d+(?:%|px|r?em|ch|v[wh]|cm|mm|in|pt)$/i;
const SIZE_IN_ALT = /\| ?(\d+)(?:x(\d+))?$/;
const SIZE_IN_VAULT_ALT = /(?:^|\| ?)(\d+)(?:x(\d+))?$/;

function takeAttribute(token: Token, name: string): string | undefined {
  const value = token.attrGet(name);
  token.attrs = token.attrs?.filter(([key]) => key !== name) ?? null;
  return value === null ? undefined : String(value);
}

/** Obsidian's ![alt|200](a.png) and ![alt|200x100](a.png). In a vault the size may stand alone. */
function takeSizeFromAlt(image: Token, isVault: boolean): void {
  const last = image.children?.at(-1);
  const pattern = isVault ? SIZE_IN_VAULT_ALT : SIZE_IN_ALT;
  const size = last?.type === 'text' ? pattern.exec(last.content) : null;
  if (!last || !size?.[1]) return;
  last.content = last.content.slice(0, size.index).trimEnd();
  if (image.attrGet('width') ?? image.attrGet('height')) return;
  image.attrSet('width', size[1]);
  if (size[2]) image.attrSet('height', size[2]);
}

/** HTML takes whole pixels in width and height; any other length is a style. */
function normalizeSize(image: Token): void {
  for (const side of ['width', 'height']) {
    const size = takeAttribute(image, side) ?? '';
    const pixels = PIXELS.exec(size)?.[1];
    if (pixels) image.attrSet(side, pixels);
    else if (CSS_LENGTH.test(size)) {
      const style = image.attrGet('style');
      image.attrSet('style', `${side}: ${size}${style ? `; ${style}` : ''}`);
    }
  }
  const align = takeAttribute(image, 'align') ?? '';
  if (PLACEMENTS.includes(align)) image.attrJoin('class', align);
}

function classesOf(token: Token): string[] {
  return String(token.attrGet('class') ?? '').split(' ');
}

function captionFromTitle(state: StateCore, image: Token): Token[] {
  const text = new state.Token('text', '', 0);
  text.content = takeAttribute(image, 'title') ?? '';
  return [text];
}

/** A floated figure shrinks to its picture, so a width in percent means the column's only on the figure. */
function moveShareToFigure(image: Token, figure: Token): void {
  const style = String(image.attrGet('style') ?? '');
  const share = /(?<=^|; )width: [\d.]+%/.exec(style)?.[0];
  if (!share) return;
  figure.attrSet('style', share);
  image.attrSet('style', style.replace(share, 'width: 100%'));
}

function makeFigure(state: StateCore, open: Token, inline: Token, close: Token): void {
  const children = inline.children?.filter((token) => token.type !== 'text' || token.content !== '') ?? [];
  const isLinked = children[0]?.type === 'link_open' && children[2]?.type === 'link_close';
  const image = children[isLinked ? 1 : 0];
  if (image?.type !== 'image') return;
  const picture = children.slice(0, isLinked ? 3 : 1);
  const rest = children.slice(picture.length);
  const classes = classesOf(image);
  if (!classes.includes('figure') && (rest.length > 0 || !image.attrGet('title'))) return;

  open.tag = close.tag = 'figure';
  open.hidden = close.hidden = false;
  takeAttribute(image, 'class');
  for (const name of classes) {
    if (name !== '' && name !== 'figure') (PLACEMENTS.includes(name) ? open : image).attrJoin('class', name);
  }

  if (classes.includes('left') || classes.includes('right')) moveShareToFigure(image, open);

  if (rest[0]?.type === 'softbreak') rest.shift();
  const caption = rest.length > 0 ? rest : captionFromTitle(state, image);
  if (rest.length === 0 && plainText(caption) === '') return;
  inline.children = [
    ...picture,
    new state.Token('figcaption_open', 'figcaption', 1),
    ...caption,
    new state.Token('figcaption_close', 'figcaption', -1),
  ];
}

function arrangeImages(state: StateCore): void {
  if (!state.src.includes('![')) return;
  state.tokens.forEach((inline, at) => {
    for (const token of inline.children ?? []) {
      if (token.type !== 'image') continue;
      takeSizeFromAlt(token, dialectOf(state.env).vaultImages ?? false);
      normalizeSize(token);
    }
    const [open, close] = [state.tokens[at - 1], state.tokens[at + 1]];
    if (open?.tag === 'p' && open.nesting === 1 && close?.type === 'paragraph_close') {
      makeFigure(state, open, inline, close);
    }
  });
}

export function images(md: MarkdownIt): void {
  md.core.ruler.push('images', arrangeImages);
}
