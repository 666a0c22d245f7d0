const SMALL_WORDS = new Set(['a', 'an', 'and', 'at', 'for', 'in', 'of', 'on', 'or', 'the', 'to']);

/** `tide-table` gives "Tide Table". A name with capitals was typed with care, and keeps its hyphens and case. */
export function readableName(name: string): string {
  const spaced = name.replaceAll('_', ' ').trim();
  if (spaced !== spaced.toLowerCase()) return spaced;
  const words = spaced.split(name.includes(' ') ? / +/ : / +|(?<!\d)-+|-+(?!\d)/).filter(Boolean);
  const capitalised = words.map((word, index) => {
    return index > 0 && SMALL_WORDS.has(word) ? word : word.replace(/^./u, (first) => first.toUpperCase());
  });
  return capitalised.join(' ') || name;
}

/** Sorts below all that a name may hold. */
const BEFORE_ACCENTED = '\t';

const LARGEST_ORDER = 1e9;

/** What has a number comes first, the lowest at the top. */
function orderKey(order: number | undefined): string {
  if (order === undefined) return '';
  const fromZero = LARGEST_ORDER + Math.max(-LARGEST_ORDER, Math.min(LARGEST_ORDER, order));
  return `!${Math.round(fromZero * 1000)
    .toString()
    .padStart(13, '0')}`;
}

/**
 * Orders as people do in English, ignoring case and accents and putting 2 before 10, alike on every machine.
 * Other languages need the accents, so a name that has any follows once more with them.
 */
export function sortKeyOf(label: string, order?: number): string {
  const key = orderKey(order) + label.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(12, '0'));
  if (!/\P{ASCII}/u.test(key)) return key;
  const unaccented = key.replace(/\p{Script=Latin}|ё/gu, (letter) => letter.normalize('NFD').charAt(0));
  return unaccented === key ? key : unaccented + BEFORE_ACCENTED + key;
}

export function accentedIn(sortKey: string): string {
  return sortKey.slice(sortKey.indexOf(BEFORE_ACCENTED) + 1);
}
