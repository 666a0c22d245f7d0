import matter from 'gray-matter';
import { InputError } from '../problems/problems.js';
import { outlineOfObject } from './json.js';
import { readSettings, type Language, type Settings } from './languages.js';
import { hasPrivacyLine, refuseKeysInBody } from './misplaced-keys.js';
import { isPrivacyKey, NO_PRIVACY } from './privacy-settings.js';
import { countLines, isPasswordKey } from './properties.js';
import { writeYaml } from './yaml.js';

export { readProperties } from './languages.js';

export interface FrontMatter extends Settings {
  /** Of the header, where there is one. */
  language?: Language;
  /** The text between the fences, and the line of the file on which it starts. */
  header: string;
  headerLine: number;
  body: string;
  bodyLine: number;
}

interface Fence {
  /** The language where the opening line names none. */
  language: Language;
  closing: RegExp;
}

const FENCES: Record<string, Fence> = {
  '---': { language: 'yaml', closing: /^(---|\.\.\.)[ \t]*$/m },
  '+++': { language: 'toml', closing: /^(\+\+\+)[ \t]*$/m },
  ';;;': { language: 'json', closing: /^(;;;)[ \t]*$/m },
};
const LANGUAGES = new Map<string, Language>([
  ['yaml', 'yaml'],
  ['yml', 'yaml'],
  ['toml', 'toml'],
  ['json', 'json'],
]);

const OPENING = /^(\s*)(---|\+\+\+|;;;)[ \t]*([a-z]*)[ \t]*(?:\n|$)/i;
const JSON_OPENING = /^(\s*)\{\s*"[^"\n]+"\s*:/;
const KEY_LINE = /^\s*["']?[\p{L}_][\p{L}\p{N}_-]*["']?[ \t]*:(?:\s|$)/u;
const TOML_KEY_LINE = /^\s*["']?[\p{L}_][\p{L}\p{N}_.-]*["']?[ \t]*=/u;
/** gray-matter's test for an empty header is quadratic in a run of blank lines. */
const LONG_GAP = /(?:\n[ \t]*){500}/;

function withoutFrontMatter(text: string): FrontMatter {
  return { properties: {}, privacy: NO_PRIVACY, header: '', headerLine: 1, body: text, bodyLine: 1 };
}

function opensWithKey(text: string, language: Language): boolean {
  return KEY_LINE.test(text) || (language === 'toml' && TOML_KEY_LINE.test(text));
}

/** The other thing that stands between two lines of dashes is prose between two rules. */
function isMeantAsHeader(header: string, language: Language): boolean {
  if (hasPrivacyLine(header) || header.trimStart().startsWith('{')) return true;
  return header.split('\n').some((line) => opensWithKey(line, language));
}

/** `text` starts at the opening fence. */
function splitAtFences(
  text: string,
  delimiters: [string, string],
  language: Language,
  headerLine: number,
): FrontMatter {
  const engine = (block: string): Settings => {
    const header = `${block.slice(block.indexOf('\n') + 1)}\n`;
    // Hexo leaves out the braces.
    const isBare = language === 'json' && !header.trimStart().startsWith('{');
    const settings = readSettings(language, isBare ? `{${header}}` : header, headerLine);
    if (settings) return settings;
    throw new InputError('front matter needs "key: value" lines, with a space after the colon', headerLine);
  };
  // gray-matter takes the engine's name from the opening line. With options it keeps no cache.
  const named = text.slice(delimiters[0].length, text.indexOf('\n')).trim();
  const file = matter(text, { delimiters, language, engines: { [named || language]: engine } });

  const [rest = ''] = text
    .slice(text.indexOf('\n') + file.matter.replace(/^[ \t]+/, '').length + 1)
    .split('\n', 1);
  if (rest.trimEnd() !== delimiters[1]) {
    throw new InputError(
      `the closing ${delimiters[1]} must stand alone on its line`,
      headerLine + countLines(file.matter),
    );
  }
  const header = file.matter.includes('\n') ? `${file.matter.slice(file.matter.indexOf('\n') + 1)}\n` : '';
  const body = rest === delimiters[1] ? file.content : file.content.replace(/^[ \t]*\n?/, '');
  const bodyLine = headerLine + countLines(header) + 1;
  return Object.assign(withoutFrontMatter(body), file.data, { language, header, headerLine, bodyLine });
}

function readFencedHeader(text: string): FrontMatter | undefined {
  const [opening, gap = '', mark = '', named = ''] = OPENING.exec(text) ?? [];
  const fence = FENCES[mark];
  if (opening === undefined || !fence) return undefined;

  const fenceLine = countLines(gap) + 1;
  const rest = text.slice(opening.length);
  const closing = fence.closing.exec(rest);
  if (!closing?.[1]) {
    if (!opensWithKey(rest, fence.language)) return undefined;
    throw new InputError(`the front matter has no closing ${mark} line`, fenceLine);
  }
  // This also keeps gray-matter from its engine for ---js, which runs the page as a program.
  const language = named === '' ? fence.language : LANGUAGES.get(named.toLowerCase());
  if (!language) throw new InputError(`front matter must be YAML, TOML or JSON, not "${named}"`, fenceLine);

  const header = rest.slice(0, closing.index);
  try {
    if (LONG_GAP.test(header))
      throw new InputError('the front matter has hundreds of blank lines', fenceLine);
    // gray-matter copies all that it is given, so it gets the page only as far as the closing fence.
    const end = opening.length + closing.index + closing[0].length + 1;
    const split = splitAtFences(text.slice(gap.length, end), [mark, closing[1]], language, fenceLine + 1);
    split.body += text.slice(end);
    return split;
  } catch (error) {
    if (error instanceof InputError && !isMeantAsHeader(header, language)) return undefined;
    throw error;
  }
}

/** Hugo's form, which has no fences: the page opens with a JSON object. */
function readJsonHeader(text: string): FrontMatter | undefined {
  const gap = JSON_OPENING.exec(text)?.[1];
  if (gap === undefined) return undefined;
  const { end = text.length, keys } = outlineOfObject(text);
  const header = text.slice(gap.length, end);
  const headerLine = countLines(gap) + 1;
  const after = text.slice(end);
  const lineEnd = /^[ \t]*(?:\n|$)/.exec(after)?.[0];
  // A page may also just show some JSON.
  const isSettings = keys.some((key) => isPrivacyKey(key) || isPasswordKey(key) || /^title$/i.test(key));
  if (!isSettings && (lineEnd === undefined || after.trim() === '')) return undefined;
  if (lineEnd === undefined) {
    throw new InputError(
      'the closing } of the front matter must end its line',
      headerLine + countLines(header),
    );
  }
  return {
    ...withoutFrontMatter(after.slice(lineEnd.length)),
    ...readSettings('json', header, headerLine),
    language: 'json',
    header,
    headerLine,
    bodyLine: headerLine + countLines(header) + 1,
  };
}

/** Does not look at the body. */
export function readFrontMatter(text: string): FrontMatter {
  return readFencedHeader(text) ?? readJsonHeader(text) ?? withoutFrontMatter(text);
}

/** Throws for a header that cannot be read, and for a page that asks for privacy anywhere else. */
export function splitFrontMatter(text: string): FrontMatter {
  const frontMatter = readFrontMatter(text);
  refuseKeysInBody(frontMatter.body, frontMatter.bodyLine, frontMatter.passwords !== undefined);
  return frontMatter;
}

/** The header as typed if it is YAML, and otherwise its keys and passwords written as YAML. */
export function headerAsYaml({ language, header, properties, passwords }: FrontMatter): string {
  if (language === undefined || language === 'yaml') return header;
  return writeYaml(passwords ? { ...properties, password: passwords } : properties);
}
