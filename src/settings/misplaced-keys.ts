// A wish for privacy that stands where settings are not read. Its page must not go out as plain text.
import { InputError } from '../problems/problems.js';
import { meaningOf, type Meaning } from './privacy-settings.js';
import { countLines, plainKey } from './properties.js';

const KEYS =
  'passwords?|draft|publish(?:ed)?|private|public|visibility|dg[-_]?(?:publish|hide)|hidden|unlisted|secret';
/** In YAML, TOML, JSON or Dataview's `key:: value`, or with the colon forgotten; perhaps in a list item or a comment. */
const PRIVACY_LINE = new RegExp(
  String.raw`^([ \t]*(?:(?:<!--|%%|[-{])[ \t]*)?)["']?(?:\w+\.)?(${KEYS})["']?[ \t]*(::|[:=：]|(?<= )(?=(?:true|false) *$))(.*)`,
  'gim',
);
const VALUE_END = /\s#|-->|%%|[,}]/;
/** Themes have switches of these names for a picture or a menu entry, and games have such statistics. */
const EVERYDAY_WORDS = new Set(['hidden', 'unlisted', 'public', 'visibility']);

/** Also dashes that an editor "improved". */
const FENCE = /^\s*(?:-{2,}|\+{2,}|;{3}|[–—][-–—]*)[a-z]*\s*$/i;
/** A key with its value, or a line that goes on from one: indented, a list item, a TOML table, a brace. */
const SETTING = /^(?:["']?[\p{L}_][\p{L}\p{N}_. -]{0,40}["']?[ \t]*[:：]|[\w.-]+[ \t]*=|\s|- |\[.*\]$|[{}])/u;
/** What editors and their templates put above a header: a comment, a Templater command, the title. */
const PREAMBLE = /\s*(?:<!--[^]*?-->|%%[^]*?%%|<%[^]*?%>|#{1,6} .*|=.*=[ \t]*$|.+\n=+[ \t]*$)/my;
const MOST_PREAMBLES = 5;
/** Finding a line's place reads those around it, which a page of nothing but such lines cannot afford. */
const MOST_PLACED_LINES = 1000;
/** In characters. */
const LONGEST_HEADER = 5000;
const CODE_FENCE =
  /^[ \t>]*(`{3,}(?!.*`)|~{3,})|<(\/?)(?:pre|nowiki|syntaxhighlight|source|script|style)(?=[\s>])/gim;

interface PrivacyLine {
  index: number;
  /** What stands before the key. */
  lead: string;
  key: string;
  sign: string;
  value: string;
  meaning: Meaning | 'password';
}

/** The lines that set a privacy key to anything but a clear "go ahead". */
function* privacyLines(text: string): Generator<PrivacyLine> {
  for (const { index, 1: lead = '', 2: key = '', 3: sign = '', 4: rest = '' } of text.matchAll(
    PRIVACY_LINE,
  )) {
    const [typed = ''] = rest.split(VALUE_END, 1);
    const value = typed.trim().replace(/^["']|["']$/g, '');
    const meaning = /^password/i.test(key) ? 'password' : meaningOf(key, value);
    if (meaning !== 'nothing' && meaning !== 'marked') yield { index, lead, key, sign, value, meaning };
  }
}

export function hasPrivacyLine(text: string): boolean {
  return !privacyLines(text).next().done;
}

/** Tells whether an offset lies in a code block. It must be asked in rising order. */
function codeFinder(text: string): (offset: number) => boolean {
  const marks = text.matchAll(CODE_FENCE);
  let next = marks.next();
  let fence: string | undefined;
  let isInTag = false;
  return (offset) => {
    for (; !next.done && next.value.index < offset; next = marks.next()) {
      const [, run, slash] = next.value;
      if (fence !== undefined) fence = run?.startsWith(fence) ? undefined : fence;
      else if (run === undefined) isInTag = slash === '';
      else fence = run;
    }
    return fence !== undefined || isInTag;
  };
}

function endOfPreambles(text: string): number {
  let end = 0;
  for (let skipped = 0; skipped < MOST_PREAMBLES; skipped++) {
    PREAMBLE.lastIndex = end;
    if (!PREAMBLE.test(text)) break;
    end = PREAMBLE.lastIndex;
  }
  return end;
}

/** Follows a run of settings away from a line, to a fence, to prose or to the end of the text. */
function edgeOf(lines: string[]): { kind: 'fence' | 'prose' | 'end'; run: string[] } {
  const at = lines.findIndex((line) => line.trim() !== '' && (FENCE.test(line) || !SETTING.test(line)));
  if (at < 0) return { kind: 'end', run: lines };
  return { kind: FENCE.test(lines[at] ?? '') ? 'fence' : 'prose', run: lines.slice(0, at) };
}

/** A header is settings right below a fence, `top` the first paragraph, and `ruled` lies loosely between two rules. */
type Place = 'opening header' | 'header' | 'top' | 'ruled' | 'text';

/** `top` is where the text starts, after its title and comments. */
function placeOf(text: string, index: number, top: number): Place {
  const start = index < top ? 0 : Math.max(top, index - LONGEST_HEADER);
  const before = text.slice(start, index).trimStart().split('\n').slice(0, -1);
  const above = edgeOf(before.toReversed());
  const below = edgeOf(text.slice(index, index + LONGEST_HEADER).split('\n'));
  const isFirstParagraph = start <= top && above.kind === 'end' && !above.run.includes('');
  const followsFence = above.kind === 'fence' && above.run.at(-1) !== '';
  const followsFirstLine = start <= top && above.run.length === before.length - 1;
  if (followsFence && followsFirstLine) return 'opening header';
  if (isFirstParagraph && below.kind === 'fence' && !below.run.includes('')) return 'opening header';
  if (isFirstParagraph || index < top) return 'top';
  if (above.kind !== 'fence' || below.kind !== 'fence') return 'text';
  return followsFence ? 'header' : 'ruled';
}

/** The less a line's place looks like front matter, the plainer its wish must be. */
function isMeantAsSetting(
  { lead, key, sign, value, meaning }: PrivacyLine,
  place: Place,
  hasTitle: boolean,
): boolean {
  if (place === 'opening header') return true;
  const isIndentedCode = /^(?: {4}|\t)/.test(lead) && sign !== '::';
  if (meaning === 'unreadable' || sign === '' || isIndentedCode) return false;
  if (place === 'header') return true;
  // Below a title, "Password: guest" and "Hidden: yes" are how a page tells of something else.
  const isWrittenAsKey = key === key.toLowerCase() || (place === 'top' && !hasTitle);
  // A character's notes may well open with "Secret: she is the heir".
  if (meaning === 'secret') return place !== 'text' && key === 'secret' && /^[\w-]+$/.test(value);
  if (meaning === 'password') return place === 'top' && isWrittenAsKey && /^\S+$/.test(value);
  const isEveryday = EVERYDAY_WORDS.has(plainKey(key));
  if (place !== 'text' || sign === '::') return isWrittenAsKey || !isEveryday;
  return !isEveryday && lead.trim() !== '-' && (isWrittenAsKey || /^(?:true|false)$/i.test(value));
}

export interface Search {
  /** The page is locked, so a further password would not be shown. */
  isLocked?: boolean;
  /** The text may be a program or data, where only something like a header counts. */
  onlyHeaders?: boolean;
}

export function findMisplacedKey(
  text: string,
  { isLocked, onlyHeaders = false }: Search,
): PrivacyLine | undefined {
  let placed = 0;
  let top: number | undefined;
  let isInCode: ((offset: number) => boolean) | undefined;
  for (const line of privacyLines(text)) {
    top ??= endOfPreambles(text);
    isInCode ??= codeFinder(text);
    if ((isLocked && line.meaning === 'password') || isInCode(line.index)) continue;
    const place = ++placed > MOST_PLACED_LINES ? 'text' : placeOf(text, line.index, top);
    if (!(onlyHeaders && place === 'text') && isMeantAsSetting(line, place, top > 0)) return line;
  }
  return undefined;
}

export function refuseKeysInBody(body: string, bodyLine: number, isLocked: boolean): void {
  const found = findMisplacedKey(body, { isLocked });
  if (!found) return;
  throw new InputError(
    `this looks like front matter, but "${found.key}" is heeded only in one block between two --- lines at the top of the file (an example belongs in a code block)`,
    bodyLine + countLines(body.slice(0, found.index)),
  );
}

/** A key below another has no effect. `heeded` is what the top level says already. */
export function refuseNestedKeys(
  text: string,
  firstLine: number,
  heeded: { password: boolean; switches: boolean },
): void {
  // JSON may have all its keys on one line.
  const spread = text.replace(/[{,](?=[ \t]*"?[\w-]+"?[ \t]*[:=])/g, '\r ');
  for (const { index, key, meaning } of privacyLines(spread)) {
    const isSwitch =
      !['unreadable', 'hidden', 'secret'].includes(meaning) && !EVERYDAY_WORDS.has(plainKey(key));
    if (meaning === 'password' ? heeded.password : heeded.switches || !isSwitch) continue;
    const line = firstLine + countLines(spread.slice(0, index));
    throw new InputError(`"${key}" must start its line, as a key of its own and not below another`, line);
  }
}
