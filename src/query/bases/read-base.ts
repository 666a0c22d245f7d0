// A base is YAML with views. Each view is one Query.
import { InputError } from '../../problems/problems.js';
import { isMapping, type Properties } from '../../settings/properties.js';
import { parseYaml } from '../../settings/yaml.js';
import { constant, member, type Expression } from '../expression.js';
import { LONGEST_QUERY } from '../limits.js';
import type { Column, ResultLayout, Query, SortKey, Step } from '../query.js';
import { readFormula } from './read-formula.js';

const MOST_VIEWS = 100;
const MOST_FILTERS = 1000;
const BASE_KEYS = ['filters', 'formulas', 'properties', 'summaries', 'views'];
const NUMBERS = 'values.filter(value.isType("number"))';
const FILLED = 'values.filter(!value.isEmpty())';
const SUMMARIES = new Map(
  Object.entries({
    Average: `${NUMBERS}.mean().round(2)`,
    Median: `${NUMBERS}.median()`,
    Stddev: `${NUMBERS}.stddev().round(2)`,
    Sum: `${NUMBERS}.sum()`,
    Min: `${NUMBERS}.min()`,
    Max: `${NUMBERS}.max()`,
    Range: `${FILLED}.max() - ${FILLED}.min()`,
    Earliest: 'values.filter(value.isType("date")).min()',
    Latest: 'values.filter(value.isType("date")).max()',
    Checked: 'values.filter(value == true).length',
    Unchecked: 'values.filter(value == false).length',
    Empty: 'values.filter(value.isEmpty()).length',
    Filled: `${FILLED}.length`,
    Unique: `${FILLED}.unique().length`,
  }),
);

export interface Base {
  settings: Properties;
  views: Properties[];
}

function mappingOf(value: unknown): Map<string, unknown> {
  return new Map(isMapping(value) ? Object.entries(value) : []);
}

function listOf(value: unknown): unknown[] {
  return [value ?? []].flat();
}

function textOf(value: unknown): string | undefined {
  return typeof value === 'string' || typeof value === 'number' ? String(value) : undefined;
}

function positive(value: unknown): number | undefined {
  const number = Number(textOf(value));
  return number > 0 && Number.isFinite(number) ? number : undefined;
}

/** `firstLine` is where the text starts in its file. */
export function readBase(text: string, firstLine = 1): Base {
  if (text.length > LONGEST_QUERY) throw new InputError('it is longer than 100,000 characters', firstLine);
  const [settings = {}] = parseYaml(text, firstLine).filter(
    (document) => document !== null && document !== undefined,
  );
  const keys = [...mappingOf(settings).keys()];
  if (!isMapping(settings) || (keys.length > 0 && !keys.some((key) => BASE_KEYS.includes(key)))) {
    throw new InputError('a base must have "filters:" or "views:"', firstLine);
  }
  const views = listOf(settings.views);
  if (!views.every(isMapping)) throw new InputError('each view must start with "- type:"', firstLine);
  if (views.length > MOST_VIEWS) throw new InputError(`it has more than ${MOST_VIEWS} views`, firstLine);
  return { settings, views: views.length > 0 ? views : [{}] };
}

export function viewName({ name }: Properties): string {
  return textOf(name)?.trim() ?? '';
}

function joined(type: 'and' | 'or', tests: Expression[]): Expression {
  return tests.length > 0 ? tests.reduce((left, right) => ({ type, left, right })) : constant(true);
}

function readFilter(filter: unknown, counter: { filters: number }): Expression {
  if (++counter.filters > MOST_FILTERS) throw new InputError('it has more than 1,000 filters');
  if (typeof filter === 'string' && filter.trim() !== '') return readFormula(filter);
  if (typeof filter !== 'object' || filter === null) return constant(filter !== false);
  const groups = Array.isArray(filter) ? [['and', filter]] : Object.entries(filter);
  const tests = groups.map(([kind, filters]): Expression => {
    const parts = listOf(filters).map((part) => readFilter(part, counter));
    if (kind === 'and' || kind === 'or') return joined(kind, parts);
    if (kind === 'not')
      return joined(
        'and',
        parts.map((of) => ({ type: 'not', of })),
      );
    throw new InputError(`filters are joined by "and", "or" or "not", and not by "${String(kind)}"`);
  });
  return joined('and', tests);
}

/** A name such as `note.hit points`, which is no formula. */
function splitProperty(id: string): [owner: string, key: string] {
  const [, owner = 'note', key = id] = /^(note|file|formula)\.(.*)$/s.exec(id) ?? [];
  return [owner, key];
}

function propertyValue(id: string): Expression {
  const [name, key] = splitProperty(id);
  return member({ type: 'name', name }, key);
}

function settingFor(id: string, settings: unknown): unknown {
  const [owner, key] = splitProperty(id);
  const byId = mappingOf(settings);
  return byId.get(`${owner}.${key}`) ?? (owner === 'note' ? byId.get(key) : undefined);
}

function readSummary(id: string, view: Properties, { settings }: Base): Column['summary'] {
  const name = textOf(settingFor(id, view.summaries));
  if (name === undefined) return undefined;
  const formula = textOf(mappingOf(settings.summaries).get(name)) ?? SUMMARIES.get(name);
  if (formula === undefined) throw new InputError(`the summary "${name}" is not known`);
  return { name, value: readFormula(formula) };
}

function readColumn(id: string, view: Properties, base: Base): Column {
  const [owner, key] = splitProperty(id);
  const heading = textOf(mappingOf(settingFor(id, base.settings.properties)).get('displayName'));
  const summary = readSummary(id, view, base);
  const isName = owner === 'file' && ['name', 'basename', 'file'].includes(key);
  return {
    heading: heading ?? (isName ? undefined : key),
    value: propertyValue(isName ? 'file.file' : id),
    summary,
  };
}

function readSortKey(setting: unknown): SortKey[] {
  const keys = mappingOf(setting);
  const id = textOf(keys.get('property') ?? keys.get('column') ?? setting);
  const isDescending = textOf(keys.get('direction'))?.toUpperCase() === 'DESC';
  return id ? [{ by: propertyValue(id), isDescending, putsEmptyLast: true }] : [];
}

function readLayout(view: Properties): ResultLayout {
  const type = textOf(view.type) ?? 'table';
  if (type === 'table') return { type };
  if (type === 'list') {
    const markers = textOf(view.markers) ?? '';
    return {
      type,
      markers: markers === 'none' ? 'none' : markers.startsWith('number') ? 'numbers' : 'bullets',
      separator: textOf(view.separator) ?? ', ',
      isNested: view.indentProperties === true,
    };
  }
  if (type !== 'cards') throw new InputError(`a view of the type "${type}" cannot be drawn`);
  const image = textOf(view.image);
  return {
    type,
    image: image ? propertyValue(image) : undefined,
    isContained: view.imageFit === 'contain',
    aspectRatio: positive(view.imageAspectRatio) ?? 1,
    width: positive(view.cardSize),
  };
}

export function readView(base: Base, place: number): Query {
  const view = base.views[place] ?? {};
  const layout = readLayout(view);
  const keys = listOf(view.sort).flatMap(readSortKey);
  const limit = positive(view.limit);
  const steps: Step[] = [
    {
      type: 'where',
      test: readFilter([base.settings.filters, view.filters].filter(Boolean), { filters: 0 }),
    },
    { type: 'sort', keys: keys.length > 0 ? keys : readSortKey('file.name') },
  ];
  if (limit) steps.push({ type: 'limit', count: constant(limit) });

  const ids = listOf(view.order).flatMap((id) => textOf(id) ?? []);
  const columns = (ids.length > 0 ? ids : ['file.name']).map((id) => readColumn(id, view, base));
  // A fault in a formula matters only to the views that use it.
  const formulas = new Map(
    Array.from(mappingOf(base.settings.formulas), ([name, text]) => {
      return [name, (): Expression => readFormula(textOf(text)?.trim() || 'null')] as const;
    }),
  );
  return { layout, steps, columns, sections: readSortKey(view.groupBy)[0], formulas };
}
