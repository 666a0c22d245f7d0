// ![](file) for what is no picture: sound, video, a PDF or a page is shown as ![[file]] would show it.
import type { MarkdownIt, StateCore, Token } from 'markdown-it';
import { mediaKind, pageFormat } from '../names/file-kinds.js';
import { isExternal } from '../names/paths.js';
import type { Dialect } from './dialect.js';
import { dialectOf, plainText } from './environment.js';

/** A drawing is shown by its exported picture, and the others as links. */
const NO_PICTURE = /\.(?:excalidraw|zip|csv|epub|rtf|od[tsp]|(?:doc|xls|ppt)x?)$/i;

function isEmbedded(address: string, dialect: Dialect): boolean {
  const path = address.replace(/[?#].*/, '');
  const media = mediaKind(path);
  if (media) return media !== 'image';
  if (address === '' || isExternal(address)) return false;
  if (pageFormat(path) || NO_PICTURE.test(path)) return true;
  // A note may go without its ending, and a dot in its name starts none.
  return dialect.vaultImages === true && !/\.[a-z\d]{2,4}$/i.test(path);
}

function makeEmbed(image: Token, target: string): void {
  const size = [image.attrGet('width'), image.attrGet('height')].filter(Boolean).join('x');
  const label = [plainText(image.children), size].filter(Boolean).join('|');
  image.type = 'embed';
  image.meta = { target, label, isUrl: true };
  image.children = null;
}

/** An embedded page brings blocks, which a <p> cannot hold. */
function bringsBlocks({ type, meta }: Token): boolean {
  return type === 'embed' && !mediaKind(String(meta?.target).replace(/[?#].*/, ''));
}

function findEmbeds({ tokens, src, env }: StateCore): void {
  const dialect = dialectOf(env);
  if (!src.includes('![') && !dialect.outliner) return;
  tokens.forEach((inline, at) => {
    for (const token of inline.children ?? []) {
      const address = token.type === 'image' ? String(token.attrGet('src')) : '';
      if (address && isEmbedded(address, dialect)) makeEmbed(token, address);
    }
    const [open, close] = [tokens[at - 1], tokens[at + 1]];
    if (open?.tag !== 'p' || close?.type !== 'paragraph_close' || !inline.children?.some(bringsBlocks))
      return;
    open.tag = close.tag = 'div';
    open.attrJoin('class', 'paragraph');
  });
}

export function mediaEmbeds(md: MarkdownIt): void {
  md.core.ruler.push('embeds', findEmbeds);
}
