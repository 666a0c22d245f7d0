// PmWiki's rules work on text, and later rules must not touch what earlier ones settled. So a settled
// part is set aside, and a token made of Unicode noncharacters holds its place.
import type { Block, Inline } from '../../src/document/tree.js';
import { shortNameOf, splitWords } from './page-names.js';

export type Piece = Inline | Block;

export interface Style {
  /** CSS declarations by property. */
  css: Map<string, string>;
  /** The element that it is for, where that is not the text after it: `block`, `item`, `list`, `div`. */
  apply?: string;
  id?: string;
  /** The number of a list item. */
  value?: number;
  /** The language of the code after it. */
  language?: string;
  /** It hides a remark for other editors. */
  isComment?: boolean;
  /** It only gives a name to a style. */
  isDefinition?: boolean;
}

export interface KeptItem {
  /** What it stands for in a directive's argument or a link's target. */
  source: string;
  /** Called only where the reader sees it, so hidden links leave no trace. Without it, `source` is shown. */
  build?: () => Piece[];
  isImage?: boolean;
  isBlock?: boolean;
  style?: Style;
  /** These two are taken out of their line before it is read: a comment, and the edge of included text. */
  isComment?: boolean;
  edge?: { opens: boolean; origin: Origin };
}

/** The page that gave some blocks to another. */
export interface Origin {
  /** The words that a snippet of them is named by. */
  template: string;
}

export function originIn(page: string): Origin {
  return { template: splitWords(shortNameOf(page)) };
}

/** Stands on a line that was blank as written. One that a directive leaves empty ends no paragraph. */
export const BLANK_LINE = '\uFDD2';
/** In a header, footer or side bar, stands for what differed from page to page. Its line is left out. */
export const VARIES = '\uFDD4';
export const TOKEN = '\uFDD0\\d+\uFDD1';
const TOKENS = new RegExp(TOKEN, 'g');

/** Wiki text cannot forge a token. */
export function withoutTokenSigns(text: string): string {
  return text.replace(/[\uFDD0-\uFDD4]/g, '');
}

export function markBlankLines(text: string): string {
  return text.replace(/\n[ \t]*(?=\n)/g, `\n${BLANK_LINE}`);
}

export class Kept {
  private readonly items: KeptItem[] = [];

  keep(item: KeptItem): string {
    const plain = item.source.includes('\uFDD0') ? { ...item, source: this.restore(item.source) } : item;
    return `\uFDD0${this.items.push(plain) - 1}\uFDD1`;
  }

  itemFor(token: string): KeptItem | undefined {
    return token.startsWith('\uFDD0') ? this.items[Number(token.slice(1, -1))] : undefined;
  }

  itemsIn(text: string): KeptItem[] {
    return (text.match(TOKENS) ?? []).flatMap((token) => this.itemFor(token) ?? []);
  }

  /** The text without the tokens of the items that pass the test, and those items. */
  takeOut(text: string, test: (item: KeptItem) => boolean): [rest: string, taken: KeptItem[]] {
    const taken: KeptItem[] = [];
    const rest = text.replace(TOKENS, (token) => {
      const item = this.itemFor(token);
      if (!item || !test(item)) return token;
      taken.push(item);
      return '';
    });
    return [rest, taken];
  }

  /** The text with no token left in it. */
  restore(text: string): string {
    return withoutTokenSigns(text.replace(TOKENS, (token) => this.itemFor(token)?.source ?? ''));
  }
}
