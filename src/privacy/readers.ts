// Readers differ by the keys that they hold. The site is decided and linked once for each kind of reader.
import { compareText } from '../algorithms/compare-text.js';
import type { SecretMark } from '../page/secret-marks.js';
import { namesIn, type Audiences } from './audiences.js';
import { opensFor } from './fate.js';

/** What one of these passwords opens: an audience's secrets, or else pages with just this list of passwords. */
export interface Key {
  audience?: string;
  passwords: string[];
}

export interface Reader {
  /** The audiences by which this reader may see a secret. None means that it stays hidden. */
  admittedAs(mark: SecretMark): string[];
  opens(passwords: string[]): boolean;
}

/** Keys that a reader may hold together, in the order of the site's list. */
export type Circle = Key[];

export const THE_PUBLIC: Reader = { admittedAs: () => [], opens: () => false };

/** Sees every secret. Nothing is written for this reader: it tells which links are broken, and which only hidden. */
export const THE_AUTHOR: Reader = { admittedAs: () => ['author'], opens: () => false };

/** Each audience doubles the number of circles. With more, a reader of several sees one's version of a page at a time. */
const MOST_AUDIENCES_COMBINED = 4;
const MOST_WAYS_INTO_A_SECRET = 64;

export function readerWith(circle: Circle, audiences: Audiences): Reader {
  return {
    admittedAs: (mark) =>
      namesIn(mark, audiences).filter((name) => circle.some(({ audience }) => audience === name)),
    opens: (needed) => circle.some(({ audience, passwords }) => !audience && opensFor(needed, passwords)),
  };
}

/** Each way to pick one key from every list. */
function waysInto(lists: Key[][]): Key[][] {
  let ways: Key[][] = [[]];
  for (const keys of lists)
    ways = ways.flatMap((way) => keys.map((key) => [...way, key])).slice(0, MOST_WAYS_INTO_A_SECRET);
  return ways;
}

/**
 * The circles that get an edition of the site, smallest first. A text has one of `demands`: a list
 * of keys for each secret or lock around it, of which any one will do.
 */
export function circlesFor(keys: Key[], demands: Key[][][]): Circle[] {
  const circles = new Map<string, Circle>();
  const add = (some: Key[]): void => {
    const circle = keys.filter((key) => some.includes(key));
    if (circle.length > 0) circles.set(circle.map((key) => keys.indexOf(key)).join(), circle);
  };
  const withPassword = (password: string): Key[] =>
    keys.filter(({ passwords }) => passwords.includes(password));

  const audiences = keys.filter(({ audience }) => audience);
  const audiencePasswords = [...new Set(audiences.flatMap(({ passwords }) => passwords))];
  for (const password of audiencePasswords) {
    const earlier = audiences.length <= MOST_AUDIENCES_COMBINED ? [...circles.values()] : [];
    for (const others of [[], ...earlier]) add([...others, ...withPassword(password)]);
  }
  for (const password of new Set(keys.flatMap(({ passwords }) => passwords))) add(withPassword(password));
  for (const way of demands.filter((lists) => lists.length > 1).flatMap(waysInto)) add(way);

  const sorted = [...circles].sort(([one, a], [other, b]) => a.length - b.length || compareText(one, other));
  return sorted.map(([, circle]) => circle);
}
