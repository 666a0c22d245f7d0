import matter from 'gray-matter';
import { InputError } from '../problems/problems.js';
import { readPlainHeader } from './plain-header.js';
import {
  hasPassword,
  isMapping,
  lineOfKey,
  passwordsIn,
  withoutPasswords,
  type Properties,
} from './properties.js';
import { parseYaml, parseYamlAsTyped } from './yaml.js';

export interface FrontMatter {
  /** Never holds the password. */
  properties: Properties;
  passwords?: string[];
  /** The text between the fences, and the line of the file on which it starts. */
  header: string;
  headerLine: number;
  body: string;
  bodyLine: number;
}

const OPENING = /^(\s*)---[ \t]*([a-z]*)[ \t]*(?:\n|$)/i;
const CLOSING = /^(?:---|\.\.\.)[ \t]*(?:\n|$)/m;
const KEY_LINE = /^\s*["']?[\p{L}_][\p{L}\p{N}_-]*["']?[ \t]*:(?:\s|$)/u;
const PRIVATE_KEY = /^[ \t]*["']?(?:passwords?|draft|hidden)["']?[ \t]*[:=：]/im;
/** Comes before a fence, or is one, in headers that went wrong: TOML, dashes that an editor "improved". */
const FENCE_LIKE = /^\s*(?:<!--[^]*?-->\s*)?(?:[-–—+]{2,}|[–—])/;
/** What editors and their templates put above a header: a comment, a Templater command, the title. */
const PREAMBLE = /\s*(?:<!--[^]*?-->|%%[^]*?%%|<%[^]*?%>|# .*)/y;
const MOST_PREAMBLES = 5;
const FENCED_BLOCK = /\s*---[ \t]*\n(\S[^]{0,5000}?)\n---/y;
/** A first paragraph that sets a key and does nothing else: front matter that lost its opening line. */
const BARE_KEYS = /\s*((?:[\w-]+:.*(?:\n|$)){1,50})(---|\n|$)/y;
/** Stricter than PRIVATE_KEY, since without any fence it may well be prose. */
const ASKS_FOR_PRIVACY = /^(?:passwords?::? *\S+ *$|(?:draft|hidden)::? *(?:true|yes) *$)/im;

function countLines(text: string): number {
  let lines = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) lines++;
  return lines;
}

/** The properties and passwords of YAML documents, given the text that they were read from. */
export function readProperties(
  documents: unknown[],
  text: string,
  firstLine: number,
): Pick<FrontMatter, 'properties' | 'passwords'> {
  const [first] = documents;
  const properties = isMapping(first) ? first : {};
  if (!documents.some(hasPassword)) return { properties };
  const passwords = passwordsIn(parseYamlAsTyped(text, firstLine), lineOfKey(text, 'password', firstLine));
  return { properties: withoutPasswords(properties), passwords };
}

function matchAt(text: string, at: number, pattern: RegExp): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

function opensWithPrivateKeys(text: string): boolean {
  const [, keys = '', ending] = matchAt(text, 0, BARE_KEYS) ?? [];
  return (ending === '---' ? PRIVATE_KEY : ASKS_FOR_PRIVACY).test(keys);
}

/** Front matter below a comment, a title or other front matter would be shown, password and all. */
function refuseLateHeader(body: string, bodyLine: number): void {
  let at = 0;
  for (let skipped = 0; skipped < MOST_PREAMBLES && matchAt(body, at, PREAMBLE); skipped++) {
    at = PREAMBLE.lastIndex;
  }
  const [whole, header = ''] = matchAt(body, at, FENCED_BLOCK) ?? [];
  if (whole && KEY_LINE.test(header) && PRIVATE_KEY.test(header)) {
    const line = bodyLine + countLines(body.slice(0, at + whole.indexOf('---')));
    throw new InputError(
      'this looks like front matter, which must be one block at the top of the file',
      line,
    );
  }
}

/** A page that seems to ask for privacy in a header that we cannot read must not go out as plain text. */
function withoutFrontMatter(text: string): FrontMatter {
  const start = FENCE_LIKE.exec(text)?.[0].length;
  const [opening = ''] =
    start === undefined
      ? []
      : text
          .slice(start)
          .trimStart()
          .split(/\n\s*\n/, 1);
  if (PRIVATE_KEY.test(opening) || opensWithPrivateKeys(text)) {
    throw new InputError(
      'this looks like front matter, but is not "key: value" lines between two --- lines',
      1,
    );
  }
  refuseLateHeader(text, 1);
  return { properties: {}, header: '', headerLine: 1, body: text, bodyLine: 1 };
}

/** For the start of a text that is not read as a page. */
export function opensWithPrivateHeader(text: string): boolean {
  const header = matchAt(text, 0, FENCED_BLOCK)?.[1] ?? '';
  return /^passwords?:/im.test(header) || ASKS_FOR_PRIVACY.test(header);
}

function parseHeader(header: string, headerLine: number): unknown[] {
  const plain = readPlainHeader(header);
  if (plain) return [plain];
  // Our own engine, and options of any kind, keep gray-matter from caching and from running code.
  const engines = { yaml: (): object => ({ documents: parseYaml(header, headerLine) }) };
  // Its test for an empty header is quadratic in a run of blank lines.
  const compact = header.replace(/\n\s*\n/g, '\n');
  const { documents = [] } = matter(`---\n${compact}---\n`, { engines }).data as { documents?: unknown[] };
  return documents;
}

export function splitFrontMatter(text: string): FrontMatter {
  const opening = OPENING.exec(text);
  if (!opening) return withoutFrontMatter(text);

  const headerLine = countLines(opening[0]) + 1;
  const rest = text.slice(opening[0].length);
  const closing = CLOSING.exec(rest);
  if (!closing) {
    if (!KEY_LINE.test(rest)) return withoutFrontMatter(text);
    throw new InputError('the front matter has no closing --- line', Math.max(1, headerLine - 1));
  }
  if (!['', 'yaml', 'yml', 'json'].includes(opening[2]?.toLowerCase() ?? '')) {
    throw new InputError(`front matter must be YAML, not "${opening[2]}"`, headerLine - 1);
  }

  const header = rest.slice(0, closing.index);
  let documents: unknown[];
  try {
    documents = parseHeader(header, headerLine);
  } catch (error) {
    const isMeantAsHeader =
      PRIVATE_KEY.test(header) || header.split('\n').some((line) => KEY_LINE.test(line));
    if (isMeantAsHeader || header.trimStart().startsWith('{')) throw error;
    return withoutFrontMatter(text);
  }
  if (documents[0] !== undefined && documents[0] !== null && !isMapping(documents[0])) {
    // Prose between two rules.
    if (!PRIVATE_KEY.test(header)) return withoutFrontMatter(text);
    throw new InputError('front matter needs "key: value" lines, with a space after the colon', headerLine);
  }

  const read = readProperties(documents, header, headerLine);
  if (!read.passwords && /^passwords?\s*[:=]|^[ \t]+passwords?:/im.test(header)) {
    const line = lineOfKey(header, 'password', headerLine);
    throw new InputError('"password" must start its line, as a key of its own', line);
  }
  const body = rest.slice(closing.index + closing[0].length);
  const bodyLine = headerLine + countLines(header) + 1;
  if (!read.passwords) refuseLateHeader(body, bodyLine);
  return { ...read, header, headerLine, body, bodyLine };
}
