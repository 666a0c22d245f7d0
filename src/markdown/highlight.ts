import type { HLJSApi, LanguageFn } from 'highlight.js';
import { requireLater } from '../disk/package-files.js';

/** Some grammars slow down sharply on long or unbroken text, which is then shown without colours. */
const LONGEST_BLOCK = 50_000;
const LONGEST_LINE = 2000;
const PLAIN_NAMES = new Set(['', 'text', 'txt', 'plain', 'plaintext', 'none']);

/** The frequent short names, which would otherwise cost loading every grammar to look up. */
const SHORT_NAMES: Record<string, string> = {
  js: 'javascript',
  ts: 'typescript',
  py: 'python',
  sh: 'bash',
  yml: 'yaml',
  md: 'markdown',
  html: 'xml',
};

/** Grammars that colour parts of their text with other grammars. */
const COMPANIONS: Record<string, string[]> = {
  xml: ['css', 'javascript'],
  markdown: ['xml'],
  javascript: ['xml', 'css', 'graphql'],
  typescript: ['xml', 'css', 'graphql'],
  css: [],
  graphql: [],
  bash: [],
  json: [],
  python: [],
  lua: [],
  sql: [],
  c: [],
  cpp: [],
  ini: [],
  diff: [],
  ruby: [],
  rust: [],
  yaml: ['ruby'],
};

let small: HLJSApi | undefined;

/** A grammar always comes with its companions, so a block's colours never depend on other pages. */
function register(name: string, highlighter: HLJSApi): void {
  if (highlighter.listLanguages().includes(name)) return;
  highlighter.registerLanguage(name, requireLater(`highlight.js/lib/languages/${name}`) as LanguageFn);
  for (const companion of COMPANIONS[name] ?? []) register(companion, highlighter);
}

function highlighterFor(name: string): HLJSApi {
  if (!Object.hasOwn(COMPANIONS, name)) return requireLater('highlight.js') as HLJSApi;
  small ??= (requireLater('highlight.js/lib/core') as HLJSApi).newInstance();
  register(name, small);
  return small;
}

function fullName(typed: string): string {
  return Object.hasOwn(SHORT_NAMES, typed) ? (SHORT_NAMES[typed] ?? typed) : typed;
}

/** `name` is in lower case. */
export function isKnownLanguage(name: string): boolean {
  return PLAIN_NAMES.has(name) || highlighterFor(fullName(name)).getLanguage(fullName(name)) !== undefined;
}

/** Highlighted HTML, or '' for code that gets no colours. */
export function highlight(code: string, languageName: string): string {
  const typed = languageName.toLowerCase();
  if (PLAIN_NAMES.has(typed) || code.length > LONGEST_BLOCK) return '';
  if (code.split('\n').some((line) => line.length > LONGEST_LINE)) return '';
  const language = fullName(typed);
  const highlighter = highlighterFor(language);
  return highlighter.getLanguage(language) ? highlighter.highlight(code, { language }).value : '';
}
