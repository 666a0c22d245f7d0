// What the view of a base means: its rows, names and formulas.
import { memoize, once } from '../../algorithms/memoize.js';
import { nameOf, withoutExtension } from '../../names/paths.js';
import { InputError } from '../../problems/problems.js';
import { compile, type Builtin, type Semantics, type Evaluate } from '../compile.js';
import { Duration, fieldOfTime, isoText, Moment, readMoment } from '../dates.js';
import type { Expression } from '../expression.js';
import { COMMON_FILE_FIELDS, FileRows, type FieldReader, type FileRow } from '../file-fields.js';
import type { FileRecord, Library } from '../library.js';
import type { Operator } from '../operators.js';
import type { Query, Result } from '../query.js';
import { runQuery } from '../run-query.js';
import type { Spelling } from '../value-text.js';
import { asList, Fields, isTruthy, LinkValue, type Value } from '../values.js';
import { functions } from './functions.js';
import { methods } from './methods.js';
import { operatorsFor } from './signs.js';

function asTag(tag: Value): Value {
  return typeof tag === 'string' ? tag.replace(/^#?/, '#') : tag;
}

function propertiesOf(file: FileRecord, library: Library): Map<string, Value> {
  const values = new Map<string, Value>();
  for (const [key, given] of Object.entries(file.properties)) {
    const value = library.readProperty(given, file, readMoment);
    values.set(key, key === 'tags' ? asList(value).map(asTag) : value);
  }
  return values;
}

const FILE_FIELDS: Record<string, FieldReader> = {
  ...COMMON_FILE_FIELDS,
  basename: ({ source }) => withoutExtension(nameOf(source)),
  fullname: ({ source }) => nameOf(source),
  file: (file, library) => library.linkTo(file),
  tags: ({ tags }) => tags.map(asTag),
  links: (file, library) => library.linksFrom(file),
  backlinks: (file, library) => library.linkingTo(library.linkTo(file)).map((other) => library.linkTo(other)),
  embeds: (file, library) => {
    const embeds = file.links().filter(({ isEmbed }) => isEmbed);
    return embeds.map(({ typed, source }) => library.linkFound(typed, source, file));
  },
  properties: (file, library) => new Fields(propertiesOf(file, library)),
};

function memberOf(of: Value, key: Value, rowAt: (link: LinkValue) => FileRow | undefined): Value {
  if (typeof of === 'string' || Array.isArray(of)) {
    if (typeof key === 'number') return of.at(key) ?? null;
    return key === 'length' ? of.length : null;
  }
  if (typeof key !== 'string') return null;
  if (of instanceof Fields) return of.get(key) ?? null;
  if (of instanceof LinkValue) return rowAt(of)?.file.get(key) ?? null;
  return of instanceof Moment || of instanceof Duration ? fieldOfTime(of, key) : null;
}

function formulaName(expression: Expression): string | undefined {
  if (expression.type !== 'member' || expression.of.type !== 'name' || expression.of.name !== 'formula')
    return;
  const { key } = expression;
  return key.type === 'value' && typeof key.value === 'string' ? key.value : undefined;
}

/** Each is worked out once for a file, however many others use it. */
function formulaCompiler({ formulas }: Query, dialect: () => Semantics): (name: string) => Evaluate {
  const begun = new Set<string>();
  return memoize((name) => {
    if (begun.has(name)) throw new InputError(`the formula "${name}" uses itself`);
    begun.add(name);
    const read = formulas?.get(name);
    const evaluate = read ? compile(read(), dialect()) : () => null;
    const values = new Map<LinkValue | undefined, Value>();
    return (row: Fields): Value => {
      if (!values.has(row.link)) values.set(row.link, evaluate(row));
      return values.get(row.link) ?? null;
    };
  });
}

export class Bases {
  private readonly rows: FileRows;
  private readonly spelling: Spelling;
  private readonly operators: Map<string, Operator>;
  private readonly methods: Map<string, Builtin>;
  private readonly allRows = once(() => this.library.files.map((file) => this.rows.of(file)));

  constructor(private readonly library: Library) {
    const { locale, today } = library.options;
    this.rows = new FileRows(library, {
      file: new Map(Object.entries(FILE_FIELDS)),
      properties: propertiesOf,
    });
    this.spelling = { nothing: '', date: isoText, locale };
    this.operators = operatorsFor(this.spelling);
    this.methods = new Map(
      Object.entries(methods(this.spelling, today)).map(([name, call]) => [`.${name}`, call]),
    );
  }

  run(query: Query, here: FileRecord): Result {
    const { library, spelling } = this;
    const link = memoize((typed: string) => library.readLink(typed, here));
    const rowAt = (to: LinkValue): FileRow | undefined => this.rows.reachedBy(to, here);
    const own = new Map(Object.entries(functions({ library, spelling, link, rowAt })));
    const formula = formulaCompiler(query, () => dialect);

    const special = (expression: Expression): Evaluate | undefined => {
      const name = formulaName(expression);
      if (name !== undefined) return formula(name);
      if (expression.type === 'name' && expression.name === 'note') return (row) => row;
      if (expression.type !== 'call' || expression.name !== 'if') return undefined;
      const [test, yes, no] = expression.values.map((value) => compile(value, dialect));
      return (row) => (isTruthy(test?.(row) ?? null) ? yes?.(row) : no?.(row)) ?? null;
    };
    const dialect: Semantics = {
      here: this.rows.of(here),
      link,
      special,
      member: (of, key) => memberOf(of, key, rowAt),
      operator: (sign) => this.operators.get(sign),
      builtin: (name) => own.get(name) ?? this.methods.get(name),
    };
    return runQuery(query, this.allRows(), dialect);
  }
}
