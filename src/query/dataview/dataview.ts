// What a Dataview query means: its rows, signs and functions.
import { once } from '../../algorithms/memoize.js';
import { compile, type Builtin, type Semantics, type Evaluate } from '../compile.js';
import { Duration, fieldOfTime, hasTimeOfDay, inCalendar, Moment } from '../dates.js';
import { APPLY, type Expression } from '../expression.js';
import { FileRows, type FileRow } from '../file-fields.js';
import type { FileRecord, Library } from '../library.js';
import { spend } from '../limits.js';
import { add, divide, multiply, remainder, subtract, type Operator } from '../operators.js';
import { ROW_ID, type Query, type Result } from '../query.js';
import { runQuery } from '../run-query.js';
import type { Spelling } from '../value-text.js';
import { asList, compare, entriesOf, equals, Fields, isTruthy, LinkValue, type Value } from '../values.js';
import { listFunctions } from './list-functions.js';
import { NOTE_READERS } from './note-fields.js';
import { Sources } from './sources.js';
import { TEXT_FUNCTIONS } from './text-functions.js';
import { valueFunctions, wholeValueFunctions } from './value-functions.js';

/** Given lists, it works on their items, side by side. */
function forEachItem(builtin: Builtin): Builtin {
  const spread: Builtin = (...values) => {
    if (!values.some(Array.isArray)) return builtin(...values);
    const length = Math.min(...values.map((value) => (Array.isArray(value) ? value.length : Infinity)));
    spend(length);
    return Array.from({ length }, (_, at) => {
      return spread(...values.map((value) => (Array.isArray(value) ? (value[at] ?? null) : value)));
    });
  };
  return spread;
}

function choice(test: Value = null, yes: Value = null, no: Value = null): Value {
  if (!Array.isArray(test)) return isTruthy(test) ? yes : no;
  spend(test.length);
  return test.map((item) => choice(item, yes, no));
}

function operatorsFor(spelling: Spelling): Map<string, Operator> {
  const operators: Record<string, Operator> = {
    '=': equals,
    '!=': (a, b) => !equals(a, b),
    '<': (a, b) => compare(a, b) < 0,
    '<=': (a, b) => compare(a, b) <= 0,
    '>': (a, b) => compare(a, b) > 0,
    '>=': (a, b) => compare(a, b) >= 0,
    '+': (a, b) => add(a, b, spelling),
    '-': subtract,
    '*': multiply,
    '/': divide,
    '%': remainder,
    '&': (a, b) => isTruthy(a) && isTruthy(b),
    '|': (a, b) => isTruthy(a) || isTruthy(b),
  };
  return new Map(Object.entries(operators));
}

/** Null is less than all else, so `level + 1 < 5` would hold without a level. In Dataview that sum fails instead. */
function compareSum(expression: Expression, dialect: Semantics): Evaluate | undefined {
  if (expression.type !== 'operator' || !/^[<>]/.test(expression.sign)) return undefined;
  const sides = [expression.left, expression.right];
  const isSum = sides.map((side) => side.type === 'operator' && /^[-+*/%]/.test(side.sign));
  const operate = dialect.operator(expression.sign);
  if (!operate || !isSum.includes(true)) return undefined;
  const [left, right] = sides.map((side) => compile(side, dialect)) as [Evaluate, Evaluate];
  return (row) => {
    const [a, b] = [left(row), right(row)];
    const hasFailed =
      (isSum[0] && a === null && typeof b === 'number') || (isSum[1] && b === null && typeof a === 'number');
    return !hasFailed && operate(a, b);
  };
}

function special(expression: Expression, dialect: Semantics): Evaluate | undefined {
  if (expression.type !== 'name') return compareSum(expression, dialect);
  if (expression.name === 'row') return (row) => row;
  return expression.name === ROW_ID ? (row) => row.link ?? row.get(ROW_ID) ?? null : undefined;
}

/** A task also has the fields of its note. */
function taskRows(note: FileRow): Fields[] {
  const tasks = asList(note.file.get('tasks') ?? null).filter((task) => task instanceof Fields);
  spend(tasks.length);
  return tasks.map((task) => new Fields(new Map(entriesOf(task)), note));
}

export class Dataview {
  private readonly rows: FileRows;
  private readonly sources: Sources;
  private readonly spelling: Spelling;
  private readonly operators: Map<string, Operator>;
  /** The functions that do not depend on the page that asks. */
  private readonly builtins: Map<string, Builtin>;

  constructor(private readonly library: Library) {
    const { locale } = library.options;
    const date = (moment: Moment): string => {
      return inCalendar(moment, locale).toFormat(
        hasTimeOfDay(moment) ? 'h:mm a - MMMM dd, yyyy' : 'MMMM dd, yyyy',
      );
    };
    this.rows = new FileRows(library, NOTE_READERS);
    this.sources = new Sources(this.rows);
    this.spelling = { nothing: '-', date, locale };
    this.operators = operatorsFor(this.spelling);
    this.builtins = new Map([
      ...Object.entries(TEXT_FUNCTIONS).map(([name, builtin]) => [name, forEachItem(builtin)] as const),
      ...Object.entries(listFunctions(this.spelling, (sign) => this.operators.get(sign))),
      ...Object.entries(wholeValueFunctions(this.spelling)),
      ['choice', choice],
      [APPLY, (lambda, ...values) => (typeof lambda === 'function' ? lambda(...values) : null)],
    ]);
  }

  run(query: Query, here: FileRecord): Result {
    const dialect = this.dialectAt(here);
    if (query.layout.type === 'value') return runQuery(query, [dialect.here], dialect);
    const notes = query.source ? this.sources.notesFrom(query.source, here) : this.sources.allNotes();
    return runQuery(query, query.layout.type === 'tasks' ? notes.flatMap(taskRows) : notes, dialect);
  }

  private dialectAt(here: FileRecord): Semantics {
    const { spelling, library } = this;
    const link = (typed: string): LinkValue => library.readLink(typed, here);
    const member = (of: Value, key: Value): Value => this.member(of, key, here);
    const own = once(() => valueFunctions({ spelling, link, member, today: library.options.today }));
    const builtin = (name: string): Builtin | undefined => {
      const found = this.builtins.get(name);
      return found ?? (Object.hasOwn(own(), name) ? forEachItem(own()[name] as Builtin) : undefined);
    };
    return {
      here: this.rows.of(here),
      link,
      member,
      builtin,
      special,
      operator: (sign) => this.operators.get(sign),
    };
  }

  private member(of: Value, key: Value, here: FileRecord): Value {
    if (typeof key === 'number')
      return typeof of === 'string' || Array.isArray(of) ? (of[key] ?? null) : null;
    if (typeof key !== 'string' || typeof of !== 'object' || of === null) return null;
    if (of instanceof Fields) return of.get(key) ?? null;
    if (of instanceof LinkValue) return this.rows.reachedBy(of, here)?.get(key) ?? null;
    if (of instanceof Moment || of instanceof Duration) return fieldOfTime(of, key);
    if (!Array.isArray(of)) return null;
    spend(of.length);
    return of.map((item) => this.member(item, key, here));
  }
}
