// Which pages a page list names, and in what order.
import { compareText } from '../../../src/algorithms/compare-text.js';
import { groupOf, nameFromWords } from '../page-names.js';
import type { PmWikiPage } from '../store/read-pages.js';
import type { View } from '../view.js';
import { pageNameTest, splitPatterns, wildcardTest } from '../wildcards.js';
import type { Arguments } from './arguments.js';
import { holds } from './conditions.js';
import { setAsideEscapes } from './escapes.js';
import { evaluateExpressions } from './expressions.js';
import { readTrail } from './trails.js';
import { fillVariables, titleOf, variableValue } from './variables.js';

type PageTest = (page: PmWikiPage) => boolean;

const SEVERAL = /[*?,[\s]|^[-+]/;

/** The wanted link targets as patterns of full names. */
function linkPatterns({ named }: Arguments, view: View): string[] {
  const links = named.get('link') ?? named.get('links') ?? '';
  const categories = splitPatterns(named.get('category') ?? '').map((name) => name.replace(/^[-+]?/, '$&!'));
  return [...(/[*?,]|^[-+]/.test(links) ? splitPatterns(links) : [links]), ...categories]
    .filter(Boolean)
    .map((pattern) => {
      const [, sign = '', name = ''] = /^([-+]?)(.*)/s.exec(pattern) ?? [];
      const isWild = /[*?]/.test(name);
      if (name.startsWith('!')) return `${sign}Category.${isWild ? name.slice(1) : nameFromWords(name)}`;
      if (!isWild) return sign + (view.resolve(name) ?? '.');
      return sign + (/[./]/.test(name) ? name.replace('/', '.') : `*.${name}`);
    });
}

function linkTest(patterns: string[], view: View): PageTest {
  const signed = (sign: string): string[] =>
    patterns.filter((pattern) => pattern.startsWith(sign)).map((pattern) => pattern.slice(1));
  const alternatives = patterns.filter((pattern) => !/^[-+]/.test(pattern));
  const needed = [alternatives, ...signed('+').map((pattern) => [pattern])].filter((list) => list.length > 0);
  const [wanted, unwanted] = [
    needed.map(wildcardTest),
    signed('-').map((pattern) => wildcardTest([pattern])),
  ];
  return (page) => {
    const targets = view.site.index.targetsOf(page.name) ?? [];
    return wanted.every((test) => targets.some(test)) && !unwanted.some((test) => targets.some(test));
  };
}

function wordTest({ plain, negated }: Arguments): PageTest {
  if (plain.length + negated.length === 0) return () => true;
  return ({ name, targets, text }) => {
    const searched = `${name}\n${targets?.join(',') ?? ''}\n${text}`.toLowerCase();
    const occurs = (term: string): boolean => searched.includes(term.toLowerCase());
    return plain.every(occurs) && !negated.some(occurs);
  };
}

function optionTest(key: string, value: string, view: View): PageTest | undefined {
  if (key === 'group' || key === 'name') {
    const test = pageNameTest(value, key);
    return (page) => test(page.name);
  }
  if (key.startsWith('$')) {
    const test = wildcardTest(value.split(',').map((pattern) => pattern.trim()));
    return (page) => test(variableValue(page.name, key, view));
  }
  if (key === 'if') {
    return ({ name }) => {
      const condition = setAsideEscapes(
        value.replaceAll('{=$', () => `{${name}$`),
        view,
      );
      return holds(evaluateExpressions(fillVariables(condition, view), view), view);
    };
  }
  if (key === 'passwd') return () => false;
  if (key !== 'list') return undefined;
  if (value === 'grouphomes') return ({ name }) => name === view.site.wiki.homeOf(groupOf(name));
  return (page) => value !== 'normal' || page.name !== view.page.name;
}

/** Starts from an index where it can, since large wikis have a list on every page. */
function candidates({ named }: Arguments, links: string[], view: View): PmWikiPage[] {
  const { index, wiki } = view.site;
  const [trail, group = '*', link = '*'] = [
    named.get('trail'),
    named.get('group'),
    links.join(',') || undefined,
  ];
  if (trail) {
    const stops = readTrail(trail, view).filter(({ name }) => index.targetsOf(name));
    return stops.flatMap(({ name }) => wiki.pages.get(name) ?? []);
  }
  if (!SEVERAL.test(link)) return index.linkingTo(link);
  return SEVERAL.test(group) || /^$|[.!/]/.test(group) ? index.listable : index.inGroup(group);
}

function sortKey(page: PmWikiPage, order: string, view: View): string | number {
  if (order === 'time') return page.time ?? 0;
  if (order === 'ctime') return page.created ?? 0;
  if (order === 'size') return page.text.length;
  if (order === 'title') return titleOf(page.name, view).toLowerCase();
  if (order === 'group') return groupOf(page.name).toLowerCase();
  return (order.startsWith('$') ? variableValue(page.name, order, view) : page.name).toLowerCase();
}

function sorted(pages: PmWikiPage[], orders: string[], view: View): PmWikiPage[] {
  const keyed = pages.map((page) => ({
    page,
    keys: orders.map((order) => sortKey(page, order.replace(/^-/, ''), view)),
  }));
  keyed.sort((a, b) => {
    const at = a.keys.findIndex((key, index) => key !== b.keys[index]);
    const [one = 0, other = 0] = [a.keys[at], b.keys[at]];
    const difference = typeof one === 'number' ? one - Number(other) : compareText(one, String(other));
    return orders[at]?.startsWith('-') ? -difference : difference;
  });
  return keyed.map(({ page }) => page);
}

export function selectPages(options: Arguments, view: View): PmWikiPage[] {
  const links = linkPatterns(options, view);
  const tests = [...options.named].flatMap(([key, value]) => optionTest(key, value, view) ?? []);
  tests.push(linkTest(links, view), wordTest(options));
  const pages = candidates(options, links, view).filter(
    (page) => view.read(page.name) && tests.every((test) => test(page)),
  );
  const order = options.named.get('order') ?? (options.named.has('trail') ? '' : 'name');
  return sorted(pages, splitPatterns(order), view);
}

/** `5` is the first five, `-5` the last five, and `2..4` a range, which may run backwards. */
export function withinCount<Item>(items: Item[], count = ''): Item[] {
  const [first = 0, last] = count.split('..').map((number) => parseInt(number) || 0);
  if (last === undefined) return first < 0 ? items.slice(first) : items.slice(0, first || undefined);
  const position = (number: number): number => Math.max(1, number < 0 ? items.length + number + 1 : number);
  const [from, to] = [position(first), last === 0 ? Math.max(items.length, first) : position(last)];
  return from <= to ? items.slice(from - 1, to) : items.slice(to - 1, from).reverse();
}
