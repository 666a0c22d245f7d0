// CommonMark wants a space beside **bold.** that ends in punctuation. Chinese and Japanese have no spaces.
import type { MarkdownIt } from 'markdown-it';
import { requireLater } from '../disk/package-files.js';

const WIDE = String.raw`[\u2e80-\ud7af\uf900-\ufaff\ufe30-\ufe4f\uff00-\uffef]`;
const BESIDE_SIGN = new RegExp(`${WIDE}[*~=]|[*~=]${WIDE}`);

/** False for most pages, which can then skip the plugin and its cost. */
export function mayHaveCjkEmphasis(text: string): boolean {
  return BESIDE_SIGN.test(text);
}

export function cjkEmphasis(md: MarkdownIt): void {
  md.use((requireLater('markdown-it-cjk-friendly') as { default: (md: MarkdownIt) => void }).default);
}
