// Some signs are syntax only in pairs. Where a block holds no pair of one, it needs no backslash.

/** What may open, and what may close further on. Each finds at least all that Markdown would. */
const PAIRS: Record<string, [opener: RegExp, closer: RegExp]> = {
  _: [/(?<![\p{L}\p{N}_])_+(?![\s_])/u, /(?<![\s_])_+(?![\p{L}\p{N}_])/gu],
  '*': [/(?<!\*)\*+(?![\s*])/, /(?<![\s*])\*/g],
  $: [/\$(?!\s)/, /(?<!\s)\$(?!\d)|\$\$/g],
  '=': [/(?<!=)==+(?![\s=])/, /(?<![\s=])==/g],
  '^': [/\^/, /\^/g],
  // A line that opens with a bracket may define a link or a footnote.
  ':': [/^\[/m, /\]:/g],
};
/** These need no partner: a run that may hold two delimiters, an arrow, a footnote, a block's id, a formula's fence. */
const ALONE: Record<string, RegExp> = {
  '*': /\*\*/,
  '=': /==>|<==/,
  '^': /\^\[|\[\^|(?:^|[\s\]])\^/,
  $: /\$\$/,
};

export const PAIRED_SIGNS: readonly string[] = Object.keys(PAIRS);

export function mayPair(sign: string, markdown: string): boolean {
  const [opener, closer] = PAIRS[sign] ?? [];
  if (!opener || !closer || !markdown.includes(sign)) return false;
  if (ALONE[sign]?.test(markdown)) return true;
  const opening = opener.exec(markdown);
  if (!opening) return false;
  closer.lastIndex = opening.index + opening[0].length;
  return closer.test(markdown);
}
