// The engine: rows go through a query's steps, and its columns are read from those that are left.
import { InputError } from '../problems/problems.js';
import { compile, type Semantics, type Evaluate } from './compile.js';
import { MOST_ROWS, spend } from './limits.js';
import { ROW_ID, type Query, type Result, type Section, type SortKey, type Step } from './query.js';
import { compare, equals, fieldsOf, Fields, isEmpty, isTruthy, type Value } from './values.js';

/** Up to this limit, picking the first rows is quicker than sorting all. */
const MOST_PICKED = 100;
/** A new row takes memory, which should run out later than steps do. */
const STEPS_FOR_A_ROW = 10;

interface Group {
  key: Value;
  rows: Fields[];
}

function firstInOrder<Item>(items: Item[], order: (a: Item, b: Item) => number, count: number): Item[] {
  if (count > MOST_PICKED) return items.sort(order);
  const picked: Item[] = [];
  for (const item of items) {
    let at = picked.length;
    while (at > 0 && order(item, picked[at - 1] as Item) < 0) at--;
    if (at < count) picked.splice(at, 0, item);
    if (picked.length > count) picked.pop();
  }
  return picked;
}

function compareBy({ isDescending, putsEmptyLast }: SortKey, a: Value, b: Value): number {
  if (putsEmptyLast && (isEmpty(a) || isEmpty(b))) return Number(isEmpty(a)) - Number(isEmpty(b));
  return isDescending ? compare(b, a) : compare(a, b);
}

/** Only the first `needed` rows are sure to be returned. */
function sortRows(rows: Fields[], keys: SortKey[], dialect: Semantics, needed: number): Fields[] {
  const readers = keys.map(({ by }) => compile(by, dialect));
  const keyed = rows.map((row) => ({ row, values: readers.map((read) => read(row)) }));
  const order = (a: { values: Value[] }, b: { values: Value[] }): number => {
    for (let at = 0; at < keys.length; at++) {
      const difference = compareBy(keys[at] as SortKey, a.values[at] ?? null, b.values[at] ?? null);
      if (difference !== 0) return difference;
    }
    return 0;
  };
  return firstInOrder(keyed, order, needed).map(({ row }) => row);
}

function groupRows(rows: Fields[], keyOf: Evaluate): Group[] {
  const keyed = rows.map((row) => ({ row, key: keyOf(row) })).sort((a, b) => compare(a.key, b.key));
  const groups: Group[] = [];
  for (const { row, key } of keyed) {
    const last = groups.at(-1);
    if (last && equals(last.key, key)) last.rows.push(row);
    else groups.push({ key, rows: [row] });
  }
  return groups;
}

function flattenRows(rows: Fields[], name: string, listOf: Evaluate): Fields[] {
  return rows.flatMap((row) => {
    const value = listOf(row);
    const items = Array.isArray(value) ? value : [value];
    spend(items.length * STEPS_FOR_A_ROW);
    return items.map((item) => new Fields(new Map([[name, item]]), row));
  });
}

function limitOf(step: Step | undefined, dialect: Semantics): number {
  if (step?.type !== 'limit') return Infinity;
  const count = compile(step.count, dialect)(fieldsOf({}));
  if (typeof count !== 'number' || count < 0) throw new InputError('the limit must be a number of rows');
  return Math.floor(count);
}

function takeStep(rows: Fields[], step: Step, next: Step | undefined, dialect: Semantics): Fields[] {
  spend(rows.length);
  switch (step.type) {
    case 'where': {
      const test = compile(step.test, dialect);
      return rows.filter((row) => isTruthy(test(row)));
    }
    case 'limit':
      return rows.slice(0, limitOf(step, dialect));
    case 'sort':
      return sortRows(rows, step.keys, dialect, limitOf(next, dialect));
    case 'flatten':
      return flattenRows(rows, step.name, compile(step.by, dialect));
    case 'group':
      return groupRows(rows, compile(step.by, dialect)).map(({ key, rows }) => {
        return fieldsOf({ key, rows, [step.name]: key, [ROW_ID]: key });
      });
  }
}

/** A grouped TASK query shows the tasks of each group, and not a row for the group. */
function tasksIn(row: Fields): Fields[] {
  const members = row.link ? undefined : row.get('rows');
  return Array.isArray(members) ? members.filter((task) => task instanceof Fields).flatMap(tasksIn) : [row];
}

function sectionsOf(rows: Fields[], query: Query, dialect: Semantics): Partial<Group>[] {
  if (query.layout.type === 'tasks' && query.steps.some(({ type }) => type === 'group')) {
    return rows.map((group) => ({ key: group.get('key') ?? null, rows: tasksIn(group) }));
  }
  const { sections } = query;
  if (!sections) return [{ rows }];
  return groupRows(rows, compile(sections.by, dialect)).sort((a, b) => compareBy(sections, a.key, b.key));
}

export function runQuery(query: Query, startingRows: Fields[], dialect: Semantics): Result {
  const { steps, columns, layout } = query;
  const readers = columns.map(({ value }) => compile(value, dialect));
  const summarizers = columns.map(({ summary }) => summary && compile(summary.value, dialect));
  const imageOf = layout.type === 'cards' && layout.image ? compile(layout.image, dialect) : () => null;
  const found = steps.reduce((rows, step, at) => takeStep(rows, step, steps[at + 1], dialect), startingRows);

  let room = MOST_ROWS;
  const sections: Section[] = [];
  for (const { key, rows = [] } of sectionsOf(found, query, dialect)) {
    const shown = rows.slice(0, Math.max(0, room));
    room -= rows.length;
    if (shown.length === 0) continue;
    spend(shown.length * columns.length);
    sections.push({
      heading: key,
      rows: shown.map((row) => ({ cells: readers.map((read) => read(row)), image: imageOf(row) })),
      summaries: readers.map((read, at) => summarizers[at]?.(fieldsOf({ values: rows.map(read) })) ?? null),
    });
  }
  return { query, sections, leftOut: Math.max(0, -room) };
}
