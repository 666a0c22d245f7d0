import { InputError } from '../problems/problems.js';
import { DEEPEST_NESTING, LONGEST_QUERY } from './limits.js';

const QUOTED_LENGTH = 20;

/** Reads a query from left to right. Every pattern that it is given must be sticky. */
export class Scanner {
  position = 0;
  /** Where the last token ended, before the gap. */
  tokenEnd = 0;
  private depth = 0;

  constructor(
    readonly text: string,
    /** What may stand between two tokens. */
    private readonly gap: RegExp,
  ) {
    if (text.length > LONGEST_QUERY) throw new InputError('it is longer than 100,000 characters');
    this.take(gap);
  }

  get isAtEnd(): boolean {
    return this.position >= this.text.length;
  }

  sees(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.position;
    return pattern.exec(this.text);
  }

  take(pattern: RegExp): RegExpExecArray | null {
    const match = this.sees(pattern);
    if (match) this.advance(match[0].length);
    return match;
  }

  takeSign(sign: string): boolean {
    const isThere = this.text.startsWith(sign, this.position);
    if (isThere) this.advance(sign.length);
    return isThere;
  }

  expectSign(sign: string): void {
    if (!this.takeSign(sign)) this.fail(`"${sign}"`);
  }

  /** What `read` finds between commas, up to a closing sign. */
  itemsUpTo<Item>(closing: string, read: () => Item): Item[] {
    const items: Item[] = [];
    while (!this.takeSign(closing)) {
      items.push(read());
      if (this.takeSign(',')) continue;
      this.expectSign(closing);
      break;
    }
    return items;
  }

  nested<Result>(read: () => Result): Result {
    if (++this.depth > DEEPEST_NESTING)
      throw new InputError(`it is nested more than ${DEEPEST_NESTING} deep`);
    const result = read();
    this.depth--;
    return result;
  }

  fail(expected: string): never {
    const [rest = ''] = this.text.slice(this.position, this.position + QUOTED_LENGTH).split('\n');
    throw new InputError(`expected ${expected} ${this.isAtEnd ? 'at the end' : `before "${rest}"`}`);
  }

  private advance(length: number): void {
    this.tokenEnd = this.position += length;
    this.position += this.sees(this.gap)?.[0].length ?? 0;
  }
}
