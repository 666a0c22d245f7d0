// What can be told from the wiki's PHP settings without running them.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decodeText } from '../../../src/encoding/decode.js';

export interface SiteConfig {
  title?: string;
  language?: string;
  scriptUrl?: string;
  defaultGroup: string;
  defaultName: string;
  homePage?: string;
  linkWikiWords: boolean;
  spaceWikiWords: boolean;
  lineBreaks: boolean;
  /** The whole site asks for a password, unless a page or group says otherwise. */
  hasReadPassword: boolean;
  /** In lower case: groups and pages whose own file in local/ sets a read password. */
  readProtected: ReadonlySet<string>;
  /** The styles that are defined there to hide text. */
  hidingStyles: string[];
  /** Patterns and their replacements, which turn a page's name into `{$BaseName}`. */
  baseNamePatterns: [RegExp, string][];
  hasCreole: boolean;
  /** The markup for `'~italic~'` and `'*bold*'` that sample-config.php offers. */
  hasQuoteMarks: boolean;
  /** The files of cookbook/ that are loaded, without their ending. */
  recipes: string[];
  /** The text of the InterMap files. */
  interMap: string;
}

export const DEFAULT_CONFIG: SiteConfig = {
  defaultGroup: 'Main',
  defaultName: 'HomePage',
  linkWikiWords: false,
  spaceWikiWords: false,
  lineBreaks: false,
  hasReadPassword: false,
  readProtected: new Set(),
  hidingStyles: [],
  baseNamePatterns: [],
  hasCreole: false,
  hasQuoteMarks: false,
  recipes: [],
  interMap: '',
};

const SITE_FILES = ['farmconfig.php', 'config.php'];
const INTERMAP_FILES = ['scripts/intermap.txt', 'local/farmmap.txt', 'local/localmap.txt'];
const STRING_OR_COMMENT = /('(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")|\/\*.*?\*\/|(?:#|\/\/)[^\n]*/gs;
const READ_PASSWORD = /\$DefaultPasswords\s*(?:\[\s*['"]?read['"]?\s*\]|=[^;]*['"]read['"]\s*=>)([^;]*)/g;
const HIDING_STYLE = /\$WikiStyle\s*\[\s*['"]([\w-]+)['"]\s*\][^;]*display[^;]*none/g;
const BASE_NAME_PATTERN = /\$BaseNamePatterns\s*\[\s*(['"])(.+?)\1\s*\]\s*=\s*(['"])(.*?)\3\s*;/g;
const LOADED_FILE = /\b(?:include|require)(?:_once)?\b[^;]{0,200}?\b(scripts|cookbook)\/([\w/.-]+)\.php/g;
const NO_PASSWORD = /^\s*[=,]?\s*(['"])(?:@nopass)?\1\s*(?:[,)]|$)/;

/** A file that is there but cannot be read stops the import, since it may hold a password. */
function readIfThere(path: string): string {
  return existsSync(path) ? decodeText(readFileSync(path)) : '';
}

function readCode(path: string): string {
  return readIfThere(path).replace(STRING_OR_COMMENT, '$1');
}

/** Any such line counts, also one inside an `if`. */
function setsReadPassword(code: string): boolean {
  return [...code.matchAll(READ_PASSWORD)].some(([, value = '']) => !NO_PASSWORD.test(value));
}

/** The last plain string or number that the variable is set to. */
function setting(code: string, variable: string): string | undefined {
  const assignment = new RegExp(String.raw`\$${variable}\s*=\s*(?:'([^'\n]*)'|"([^"$\n]*)"|(\w+))\s*;`, 'g');
  const last = [...code.matchAll(assignment)].at(-1);
  return last && (last[1] ?? last[2] ?? last[3]);
}

/** From the text of a PHP string such as `/-Talk$/i`. Nothing where JavaScript cannot read the pattern. */
function patternFrom(written: string): RegExp[] {
  const literal = written.replace(/\\([\\'"])/g, '$1');
  const [, , source, flags = ''] = /^(.)(.*)\1([a-z]*)$/is.exec(literal) ?? [];
  try {
    return source ? [new RegExp(source, flags.includes('i') ? 'gi' : 'g')] : [];
  } catch {
    return [];
  }
}

function baseNamePatternsIn(code: string): SiteConfig['baseNamePatterns'] {
  return [...code.matchAll(BASE_NAME_PATTERN)].flatMap(([, , written = '', , replacement = '']) =>
    patternFrom(written).map((pattern): [RegExp, string] => [
      pattern,
      replacement.replace(/\\+(?=\d)/g, '$'),
    ]),
  );
}

export function readSiteConfig(root: string | undefined): SiteConfig {
  if (root === undefined) return DEFAULT_CONFIG;
  const local = join(root, 'local');
  const code = SITE_FILES.map((name) => readCode(join(local, name))).join('\n');
  const isOn = (variable: string): boolean => !/^(?:0|false|)$/i.test(setting(code, variable) ?? '');
  const readProtected = (existsSync(local) ? readdirSync(local) : [])
    .filter((name) => name.endsWith('.php') && setsReadPassword(readCode(join(local, name))))
    .map((name) => name.slice(0, -'.php'.length).normalize('NFC'));
  // A file that is not named after a group is one that config.php loads.
  const isForWholeSite = (name: string): boolean => /^\p{Ll}/u.test(name);
  const loadedFrom = (wanted: string): string[] =>
    [...code.matchAll(LOADED_FILE)].flatMap(([, folder, name = '']) => (folder === wanted ? name : []));
  return {
    title: setting(code, 'WikiTitle'),
    language: /\bXLPage\s*\(\s*['"]([a-z]{2,3})['"]/.exec(code)?.[1],
    scriptUrl: setting(code, 'ScriptUrl'),
    defaultGroup: setting(code, 'DefaultGroup') ?? DEFAULT_CONFIG.defaultGroup,
    defaultName: setting(code, 'DefaultName') ?? DEFAULT_CONFIG.defaultName,
    homePage: setting(code, 'DefaultPage')?.replace('/', '.'),
    linkWikiWords: isOn('EnableWikiWords') || isOn('LinkWikiWords'),
    spaceWikiWords: isOn('SpaceWikiWords'),
    lineBreaks: isOn('HTMLPNewline'),
    hasReadPassword: readProtected.some(isForWholeSite),
    readProtected: new Set(readProtected.map((name) => name.toLowerCase())),
    hidingStyles: Array.from(code.matchAll(HIDING_STYLE), ([, name = '']) => name),
    baseNamePatterns: baseNamePatternsIn(code),
    hasCreole: loadedFrom('scripts').includes('creole'),
    hasQuoteMarks: /\bMarkup\s*\(\s*"'[~*]"/.test(code),
    recipes: [...new Set(loadedFrom('cookbook'))],
    interMap: INTERMAP_FILES.map((name) => readIfThere(join(root, name))).join('\n'),
  };
}
