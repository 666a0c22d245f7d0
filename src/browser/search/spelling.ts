// How words resemble one another.

export function fitsPattern(word: string, pattern: string): boolean {
  const [first = '', ...middle] = pattern.split('*');
  const last = middle.pop() ?? '';
  if (!word.startsWith(first)) return false;
  let at = first.length;
  for (const piece of middle) {
    at = word.indexOf(piece, at);
    if (at < 0) return false;
    at += piece.length;
  }
  return word.slice(at).endsWith(last);
}

/** One letter added, dropped or changed, or two neighbours swapped. */
export function isOneTypoAway(one: string, other: string): boolean {
  if (one === other || Math.abs(one.length - other.length) > 1) return false;
  let shared = 0;
  while (one[shared] === other[shared]) shared++;
  const [a, b] = [one.slice(shared), other.slice(shared)];
  if (a.length !== b.length) return a.slice(1) === b || b.slice(1) === a;
  return a.slice(1) === b.slice(1) || (a[0] === b[1] && a[1] === b[0] && a.slice(2) === b.slice(2));
}
