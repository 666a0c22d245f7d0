// Decides a condition as for an anonymous reader.
import { createContext, Script } from 'node:vm';
import { DEEPEST_NESTING } from '../limits.js';
import type { View } from '../view.js';
import { pageNameTest, splitPatterns, wildcardTest } from '../wildcards.js';
import { splitValues } from './arguments.js';
import { periodOf } from './dates.js';
import { ABOUT_THE_READER } from './members-only.js';
import { readTrail } from './trails.js';

/** Undefined where it cannot be decided; then the text stays hidden, negated or not. */
type Verdict = boolean | undefined;
type Condition = (argument: string, view: View) => Verdict;

const ABOUT_THE_PAGE = /^(?:name|match|ontrail)$/i;
const MATCH_TIMEOUT_MS = 200;
const matching = { script: new Script('new RegExp(pattern).test(name)'), context: createContext() };

/** The pattern is the wiki author's, and could run for ever. */
function matchesName(pattern: string, view: View): Verdict {
  Object.assign(matching.context, { pattern, name: view.page.name });
  try {
    return Boolean(matching.script.runInContext(matching.context, { timeout: MATCH_TIMEOUT_MS }));
  } catch {
    return undefined;
  }
}

function isInPeriod(argument: string, view: View): Verdict {
  const [range = '', ...when] = splitValues(argument);
  const [first = '', last = first] = range.split('..');
  const { today } = view.site;
  const time = periodOf(when.join(' '), today)?.[0];
  const start = first === '' ? -Infinity : periodOf(first, today)?.[0];
  const end = last === '' ? Infinity : periodOf(last, today)?.[1];
  if (time === undefined || start === undefined || end === undefined) return undefined;
  return time >= start && time < end;
}

function exists(argument: string, view: View): boolean {
  const { pages } = view.site.wiki;
  if (!/[*?,]/.test(argument)) return pages.has(view.resolve(argument) ?? '');
  return [...pages.keys()].some(pageNameTest(argument, 'name'));
}

const CONDITIONS = new Map<string, Condition>(
  Object.entries<Condition>({
    true: () => true,
    false: () => false,
    group: (argument, view) => pageNameTest(argument, 'group')(view.page.name),
    name: (argument, view) => pageNameTest(argument, 'name')(view.page.name),
    match: matchesName,
    date: isInPeriod,
    exists,
    equal: (argument) => {
      const [one = '', other = ''] = splitValues(argument);
      return one === other;
    },
    enabled: () => false,
    authid: () => false,
    action: (argument) => wildcardTest(splitPatterns(argument))('browse'),
    auth: (argument, view) => {
      const [level, page] = splitValues(argument);
      return (
        level === 'read' && (page === undefined || !view.site.wiki.isProtected(view.resolve(page) ?? ''))
      );
    },
    attachments: (argument, view) => {
      const [patterns = '*', page] = splitValues(argument);
      const keys = view.site.uploads.listFor((page && view.resolve(page)) || view.page.name);
      return keys
        .map((key) => key.slice(key.lastIndexOf('/') + 1))
        .some(wildcardTest(splitPatterns(patterns)));
    },
    ontrail: (argument, view) => {
      const [trail = '', page] = splitValues(argument);
      const wanted = page ? view.resolve(page) : view.page.name;
      return readTrail(trail, view).some((stop) => stop.name === wanted);
    },
  }),
);

/** Loosest first, as in PHP, which evaluates them for PmWiki. */
const OPERATORS: [string, (one: boolean, other: boolean) => boolean][] = [
  ['or', (one, other) => one || other],
  ['xor', (one, other) => one !== other],
  ['and', (one, other) => one && other],
  ['||', (one, other) => one || other],
  ['&&', (one, other) => one && other],
];

function isOperator(word: string): boolean {
  return OPERATORS.some(([name]) => name === word.toLowerCase());
}

/** Words, with brackets and operators standing alone. */
function evaluate(words: string[], view: View): Verdict {
  let at = 0;
  const operand = (depth: number): Verdict => {
    if (depth > DEEPEST_NESTING) return undefined;
    const word = words[at] ?? '';
    if (/^(?:!|!?[[(])$/.test(word)) {
      at++;
      const verdict = word === '!' ? operand(depth + 1) : combination(0, depth + 1);
      if (word !== '!') at++;
      return verdict === undefined ? undefined : verdict !== word.startsWith('!');
    }
    const start = at;
    while (at < words.length && !isOperator(words[at] ?? '') && !/^[\])]$/.test(words[at] ?? '')) at++;
    return single(words.slice(start, at).join(' '), view);
  };
  const combination = (level: number, depth: number): Verdict => {
    const operator = OPERATORS[level];
    if (!operator) return operand(depth);
    let verdict = combination(level + 1, depth);
    while (words[at]?.toLowerCase() === operator[0]) {
      at++;
      const other = combination(level + 1, depth);
      verdict = verdict === undefined || other === undefined ? undefined : operator[1](verdict, other);
    }
    return verdict;
  };
  const verdict = combination(0, 0);
  return at < words.length ? undefined : verdict;
}

function split(condition: string): { isNegated: boolean; name: string; argument: string } {
  const [opening = '', not, name = ''] = /^\s*(!?)\s*(\S*)/.exec(condition) ?? [];
  return { isNegated: not === '!', name, argument: condition.slice(opening.length).trim() };
}

function single(condition: string, view: View): Verdict {
  const { isNegated, name, argument } = split(condition);
  const known = CONDITIONS.get(name.toLowerCase());
  if (known) {
    if (view.isShared && ABOUT_THE_PAGE.test(name)) view.varyingPart();
    const verdict = known(argument, view);
    return verdict === undefined ? undefined : verdict !== isNegated;
  }
  if (name === '') return true;
  // A bracket without its spaces is a slip of the pen in a condition that was meant to hide.
  if (!/^[\w-]+$/.test(name)) return undefined;
  const isAboutReader = ABOUT_THE_READER.test(name);
  const verdict = isAboutReader ? isNegated : true;
  view.note('unknown-condition', `the condition "${name}" is unknown, and counts as ${!isAboutReader}`);
  return verdict;
}

export function holds(written: string, view: View): boolean {
  const condition = view.kept.restore(written);
  const { isNegated, name, argument } = split(condition);
  const expression = name === 'expr' ? `( ${argument} )` : `${name} ${argument}`;
  const words = expression.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? [];
  const isCompound = name === 'expr' || name === '[' || name === '(';
  const verdict = isCompound ? evaluate(isNegated ? ['!', ...words] : words, view) : single(condition, view);
  if (verdict === undefined)
    view.note('unknown-condition', 'a condition could not be decided; its text is left out');
  return verdict ?? false;
}
