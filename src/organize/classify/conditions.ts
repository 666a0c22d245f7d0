// The questions that a rule file can ask about a page. docs/organize-rules.md describes each.
import { InputError } from '../../problems/problems.js';
import { isMapping, type Properties } from '../../settings/properties.js';
import type { PageEvidence } from './page-facts.js';

/** Says in words what it found, or undefined if it does not hold. */
export type Condition = (page: PageEvidence) => string | undefined;

type Reach = 'anywhere' | 'ending' | 'whole';

const TEXTS: Record<string, [read: (page: PageEvidence) => string[], reach: Reach, wording: string]> = {
  title: [(page) => page.titles, 'anywhere', 'title has'],
  name: [(page) => [page.name], 'anywhere', 'file name has'],
  label: [(page) => page.labels, 'ending', 'labelled'],
  isA: [(page) => page.definitions, 'ending', 'said to be'],
  category: [(page) => page.categories, 'anywhere', 'category has'],
  listedIn: [(page) => page.listedIn, 'ending', 'listed under'],
  fields: [(page) => [...page.fields.keys()], 'whole', 'fields'],
  stats: [(page) => page.stats, 'whole', 'stats'],
  columns: [(page) => page.columns, 'whole', 'columns'],
  headings: [(page) => page.headings, 'anywhere', 'headings have'],
  lead: [(page) => [page.lead], 'anywhere', 'opens with'],
  text: [(page) => [page.text], 'anywhere', 'text has'],
};

const MEASURES: Record<string, [read: (page: PageEvidence) => number, wording: string]> = {
  words: [(page) => page.words, 'words'],
  links: [(page) => page.linksTo.size, 'links'],
  listedLinks: [(page) => page.linkPlaces.filter(({ isListed }) => isListed).length, 'listed links'],
  backlinks: [(page) => page.linkedFrom.size, 'backlinks'],
  externalLinks: [(page) => page.externalLinks, 'external links'],
  linkDensity: [(page) => page.linkDensity, 'link density'],
  statCount: [(page) => page.stats.length, 'numeric fields'],
  categoryCount: [(page) => page.categories.length, 'categories'],
};

const MOST_QUOTED = 4;
const BEYOND_ASCII = /\P{ASCII}|\\p\{/u;

export function compilePattern(patterns: string[], reach: Reach): RegExp {
  const either = `(?:${patterns.join('|')})`;
  // \b knows only ASCII letters, but is several times quicker.
  const isUnicode = BEYOND_ASCII.test(either);
  const [start, end] = isUnicode ? ['(?<![\\p{L}\\p{N}])', '(?![\\p{L}\\p{N}])'] : ['\\b', '(?!\\w)'];
  const source = {
    anywhere: start + either + end,
    ending: `${start}${either}(?:e?s)?$`,
    whole: `^${either}$`,
  }[reach];
  try {
    return new RegExp(source, isUnicode ? 'giu' : 'gi');
  } catch {
    // Alone, the pattern at fault names itself.
    if (patterns.length > 1) for (const pattern of patterns) compilePattern([pattern], reach);
    throw new InputError(`"${patterns.join('|')}" is not a regular expression`);
  }
}

export function patternList(value: unknown): string[] {
  const patterns: unknown[] = [value].flat(5);
  const isSound = patterns.length > 0 && patterns.every((item) => ['string', 'number'].includes(typeof item));
  if (!isSound)
    throw new InputError('give a pattern or a list of patterns (one with ": " in it needs quotes)');
  return patterns.map(String);
}

export function checkKeys(mapping: Properties, known: string[]): void {
  const stray = Object.keys(mapping).find((key) => !known.includes(key));
  if (stray !== undefined) throw new InputError(`"${stray}" is not known here; use ${known.join(', ')}`);
}

/** The different things that a pattern finds, up to `most`. */
function distinctMatches(pattern: RegExp, texts: string[], most: number): string[] {
  const found = new Set<string>();
  for (const text of texts) {
    pattern.lastIndex = 0;
    for (let match = pattern.exec(text); match?.[0]; match = pattern.exec(text)) {
      if (found.add(match[0].toLowerCase().slice(0, 40)).size >= most) return [...found];
    }
  }
  return [...found];
}

function textCondition(
  read: (page: PageEvidence) => string[],
  reach: Reach,
  wording: string,
  value: unknown,
): Condition {
  if (isMapping(value)) checkKeys(value, ['atLeast', 'of']);
  const atLeast = isMapping(value) ? (value.atLeast ?? 1) : 1;
  if (typeof atLeast !== 'number' || atLeast < 1) throw new InputError('"atLeast" must be a number from 1');
  const pattern = compilePattern(patternList(isMapping(value) ? value.of : value), reach);
  return (page) => {
    const found = distinctMatches(pattern, read(page), atLeast);
    return found.length < atLeast ? undefined : `${wording} "${found.slice(0, MOST_QUOTED).join('", "')}"`;
  };
}

function measureCondition(read: (page: PageEvidence) => number, wording: string, value: unknown): Condition {
  if (isMapping(value)) checkKeys(value, ['min', 'max']);
  const { min = -Infinity, max = Infinity } = isMapping(value) ? value : { min: value, max: value };
  if (typeof min !== 'number' || typeof max !== 'number')
    throw new InputError('give a number, or "min" and "max" numbers');
  return (page) => {
    const measure = read(page);
    return measure >= min && measure <= max ? `${wording}: ${Number(measure.toFixed(2))}` : undefined;
  };
}

/** `value: { school: [evocation, illusion] }`. The labels are patterns too. */
function valueCondition(value: unknown): Condition {
  if (!isMapping(value)) throw new InputError('give a label and a pattern for its value');
  const pairs = Object.entries(value).map(([label, patterns]) => {
    return [compilePattern([label], 'whole'), compilePattern(patternList(patterns), 'anywhere')] as const;
  });
  return ({ fields }) => {
    for (const [labelPattern, valuePattern] of pairs) {
      for (const label of distinctMatches(labelPattern, [...fields.keys()], Infinity)) {
        const [found] = distinctMatches(valuePattern, [fields.get(label) ?? ''], 1);
        if (found !== undefined) return `${label} is "${found}"`;
      }
    }
    return undefined;
  };
}

function compileOne(key: string, value: unknown): Condition {
  const [text, measure] = [TEXTS[key], MEASURES[key]];
  if (text) return textCondition(...text, value);
  if (measure) return measureCondition(...measure, value);
  if (key === 'value') return valueCondition(value);
  if (!isMapping(value)) throw new InputError('"unless" takes conditions');
  const opposite = compileCondition(value);
  return (page) => (opposite(page) === undefined ? '' : undefined);
}

/** All the keys of a mapping must hold, but for `ownKeys`, which the caller reads. */
export function compileCondition(mapping: Properties, ownKeys: string[] = []): Condition {
  checkKeys(mapping, [...ownKeys, ...Object.keys(TEXTS), ...Object.keys(MEASURES), 'value', 'unless']);
  const keys = Object.keys(mapping).filter((key) => !ownKeys.includes(key));
  const conditions = keys.map((key) => compileOne(key, mapping[key]));
  return (page) => {
    const findings: string[] = [];
    for (const condition of conditions) {
      const finding = condition(page);
      if (finding === undefined) return undefined;
      if (finding !== '') findings.push(finding);
    }
    return findings.join(', ');
  };
}
