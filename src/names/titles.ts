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

/** Orders as people do, ignoring case and accents and putting 2 before 10, alike on every machine. */
export function sortKeyOf(label: string): string {
  const lower = label.toLowerCase();
  const unaccented = /\P{ASCII}/u.test(lower)
    ? lower.replace(/\p{Script=Latin}|ё/gu, (letter) => letter.normalize('NFD').charAt(0))
    : lower;
  return unaccented.replace(/\d+/g, (digits) => digits.padStart(12, '0'));
}
