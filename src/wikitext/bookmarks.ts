// A bookmark says where in the page something stood that is no part of its text: an editor's
// comment, or the start or end of what a template gave. Unlike a marker it takes no room, so it
// is taken out of a tag, a link or a line before that is read.
import type { Comment } from '../document/tree.js';

/** One call on the page. Two calls of one template are two origins. */
export interface Origin {
  type: 'origin';
  template: string;
}

export type Bookmark = Comment | Origin | { type: 'end' };

const SIGN = '\x02';
// eslint-disable-next-line no-control-regex -- no page may hold this character
const BOOKMARK = /\x02(\d+)\x02/g;

/** The text without its bookmarks, and those by themselves. */
export function splitBookmarks(text: string): [text: string, bookmarks: string] {
  if (!text.includes(SIGN)) return [text, ''];
  return [text.replace(BOOKMARK, ''), text.match(BOOKMARK)?.join('') ?? ''];
}

export class Bookmarks {
  private readonly all: Bookmark[] = [];
  private readonly unplaced = new Set<Comment>();
  /** Those whose place has been reached. */
  private due: Comment[] = [];

  add(bookmark: Bookmark): string {
    if (bookmark.type === 'comment') this.unplaced.add(bookmark);
    return `${SIGN}${this.all.push(bookmark) - 1}${SIGN}`;
  }

  in(text: string): Bookmark[] {
    return Array.from(text.matchAll(BOOKMARK)).flatMap((match) => this.all[Number(match[1])] ?? []);
  }

  /** The comment belongs with the line that is being read. */
  reach(comment: Comment): void {
    this.unplaced.delete(comment);
    this.due.push(comment);
  }

  takeDue(): Comment[] {
    return this.due.splice(0);
  }

  /** For the end of the page, so that no comment is lost with its bookmark. */
  takeRest(): Comment[] {
    return [...this.takeDue(), ...this.unplaced];
  }
}
