// Keeps literal text literal. A character gets a backslash only where it could start some syntax,
// since people will edit the result.

/** `plain` is CommonMark with tables and strikethrough: no HTML, and none of Ursa's extensions. */
export type Flavour = 'ursa' | 'plain';

export interface TextNeighbours {
  flavour: Flavour;
  /** The Markdown characters on either side of the text; a newline stands for the edge of a block. */
  before: string;
  after: string;
  /** Between the brackets of a link or an image. */
  inLabel?: boolean;
  /** Signs that have no partner in this block: see pairs.ts. */
  unpaired?: readonly string[];
}

/** Whether the sign would be read as syntax, given the character before it and the text after it. */
type Rule = (previous: string, rest: string) => boolean;

/** Further than any rule needs to see: the longest entity name has 31 letters. */
const LOOKAHEAD = 40;
const SIGNS = /[!#$%&(*:<=>@[\\\]^_`{~/-]/g;
/** What a line must not open with. */
const BLOCK_SYNTAX = [
  /[>:~*]|\|\s*[:-]/,
  /(?:[+-]|#+)(?:\s|$)/,
  // A rule, the underline of a heading, or the second line of a table.
  /[-_=][-_=|: ]*(?:\n|$)/,
  // A task, a callout, or a word such as [TOC].
  /\[(?:.\]|!|\w*\] *(?:\n|$))/u,
  /===|!!!|\?\?\?/,
];
const LINE_OPENER = new RegExp(
  String.raw`(^|\n)(?:(\d{1,9})(?=[.)](?:\s|$))|(?=${BLOCK_SYNTAX.map(({ source }) => source).join('|')}))`,
  'gu',
);
/** A label may hold brackets that close, away from its own. */
const INNER_BRACKETS = /^[^[\]\n]+(?:\[[^[\]^\n]*\][^[\]\n]+)*$/;
const WORD_START = /^[\p{L}\p{N}]/u;
const INVISIBLE = /[\u00a0\u00ad\u1680\u2000-\u200b\u200e\u200f\u2028-\u202f\u205f\u3000\ufeff]/g;

const always: Rule = () => true;

const COMMONMARK: Record<string, Rule> = {
  '\\': (_, rest) => !/^[\p{L}\p{N} ]/u.test(rest),
  '`': always,
  '*': (previous, rest) => previous !== ' ' || !rest.startsWith(' '),
  _: (previous, rest) => !WORD_START.test(previous) || !WORD_START.test(rest),
  '~': (previous, rest) => previous === '~' || rest.startsWith('~'),
  '<': (_, rest) => /^(?:[a-z/!?<]|--|->|==|=>)/i.test(rest),
  '&': (_, rest) => /^#?\w+;/.test(rest),
  '!': (_, rest) => rest.startsWith('['),
  '(': (previous) => previous === ']',
  ':': (previous, rest) => rest.startsWith('//') || previous === ']',
};

const URSA: Record<string, Rule> = {
  ...COMMONMARK,
  $: always,
  '^': always,
  '[': (previous, rest) => previous === '[' || /^[[^]/.test(rest),
  '(': (previous, rest) => previous === ']' || /^\[ref/i.test(rest),
  '%': (previous, rest) => previous === '%' || rest.startsWith('%'),
  '#': (previous, rest) =>
    /\s/.test(previous) && /^(?!\d+(?![\p{L}\p{N}\p{M}\p{So}_/-]))[\p{L}\p{N}_]/u.test(rest),
  '{': (_, rest) => /^\s*(?:[#.](?![^{}]*\|)|[\w-]+=)/.test(rest),
  '=': (_, rest) => rest.startsWith('='),
  '>': (_, rest) => rest.startsWith('>'),
  '-': (previous, rest) => rest.startsWith('->') || (/\s/.test(previous) && /^--?\s/.test(rest)),
  '@': (previous, rest) => !/[\s([]/.test(previous) && /^[^\s}]/.test(rest),
  '/': (previous, rest) => previous !== ':' && !WORD_START.test(previous) && /^\/\S/.test(rest),
};

/** Spaces that look like any other, and characters with no look at all, are spelled out. */
function spellInvisible(value: string): string {
  return value.replace(INVISIBLE, (sign) => (sign === '\u00a0' ? '&nbsp;' : `&#${sign.charCodeAt(0)};`));
}

export function escapeText(
  value: string,
  { flavour, before, after, inLabel, unpaired }: TextNeighbours,
): string {
  const rules = flavour === 'ursa' ? URSA : COMMONMARK;
  // An address in a link's label makes no link of its own, but can swallow brackets and backticks after it.
  const isSimpleLabel = inLabel && after === ']' && /[\w/]$/.test(value) && !/[[\]`(){}<>\\]/.test(value);
  const escapesBrackets = inLabel && !INNER_BRACKETS.test(value);
  const whole = before + value + after;
  let escaped = value.replace(SIGNS, (sign, offset: number) => {
    const at = before.length + offset;
    if (escapesBrackets && (sign === '[' || sign === ']')) return `\\${sign}`;
    if (isSimpleLabel && ':@/'.includes(sign)) return sign;
    const rest = whole.slice(at + 1, at + LOOKAHEAD);
    if (unpaired?.includes(sign) && !(sign === ':' && rest.startsWith('//'))) return sign;
    return rules[sign]?.(whole.charAt(at - 1), rest) ? `\\${sign}` : sign;
  });
  // After the attributes of an image, a brace would be taken for their end.
  if (before === '}' && escaped.startsWith('}')) escaped = `\\${escaped}`;
  const opensLine = before.endsWith('\n');
  return spellInvisible(
    escaped.replace(LINE_OPENER, (opening, newline: string) =>
      newline || opensLine ? `${opening}\\` : opening,
    ),
  );
}

/** For text in raw HTML, where a backslash means nothing but `%%` still opens a comment. */
export function escapeRawHtml(value: string): string {
  const entities: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '%': '&#37;' };
  return spellInvisible(value.replace(/[&<>]|%(?=%)/g, (sign) => entities[sign] ?? sign));
}

export function escapeAttribute(value: string): string {
  return escapeRawHtml(value.replace(/\s*\n\s*/g, ' '))
    .replaceAll('"', '&quot;')
    .replaceAll('`', '&#96;');
}

function hasBalancedBrackets(url: string): boolean {
  return !/[()]/.test(url.replace(/\([^()]*\)/g, ''));
}

/** Percent-encodes what would end the URL, or be read as something else, in Markdown or HTML. */
export function escapeUrl(url: string): string {
  const encoded = url.toWellFormed().replace(/[\s\p{Cc}<>"`\\|]|%(?![\da-f]{2})/giu, encodeURIComponent);
  return hasBalancedBrackets(encoded) ? encoded : encoded.replaceAll('(', '%28').replaceAll(')', '%29');
}
