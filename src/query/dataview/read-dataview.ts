// Dataview's query language, as a Query.
import { InputError } from '../../problems/problems.js';
import { readDuration, readMoment } from '../dates.js';
import {
  constant,
  readExpression,
  readWholeExpression,
  type Expression,
  type Grammar,
} from '../expression.js';
import {
  ROW_ID,
  type Column,
  type ResultLayout,
  type Query,
  type SortKey,
  type Source,
  type Step,
} from '../query.js';
import { Scanner } from '../scanner.js';

const LETTER = String.raw`\p{L}\p{Extended_Pictographic}`;
const IN_NAME = String.raw`[${LETTER}\p{M}\p{N}\p{Join_Control}_-]`;
const NAME = `[${LETTER}_]${IN_NAME}*`;

function keyword(words: string): RegExp {
  return new RegExp(`(?:${words})(?!${IN_NAME})`, 'iuy');
}

const GAP = /\s*(?:\/\/.*\s*)*/y;
const TEXT = /"((?:[^"\\]|\\[^])*)"/y;
/** `[[1, 2], [3]]` and `[["a"]]` are lists. */
const LINK = /!?\[\[(?!")([^[\]\n]*)\]\]/y;
const LAMBDA_NAMES = new RegExp(String.raw`\(\s*(?:(${NAME}(?:\s*,\s*${NAME})*)\s*)?\)\s*=>`, 'uy');
const BARE_DATE =
  /date\(\s*(\d{4}-\d\d[\d:.+TZ-]*|now|today|tomorrow|yesterday|[se]o[wmy]|(?:start|end)-of-[a-z]+)\s*\)/y;
const BARE_DURATION = /dur\(\s*(-?\d[\w., -]{0,200})\)/y;
const TAG = /#([^\s'!"#$%&()*+,.:;<=>?@^`{|}~[\]\\]+)/y;
const AND_OR = new RegExp(`${keyword('and|or').source}|&&?|\\|\\|?`, 'iuy');
const LAYOUT = keyword('table|list|task|calendar');
const WITHOUT_ID = keyword(String.raw`without\s+id`);
const AS = keyword('as');
const DIRECTION = keyword('(?:asc|desc)(?:ending)?');
/** A field may be called `sort`, so that word opens a step only where a value follows it. */
const STEP = keyword(
  String.raw`from|where|limit|group\s+by|flatten|sort(?=\s+(?!as\s|from\s|where\s)[^\s,])`,
);

const BULLETS: ResultLayout = { type: 'list', markers: 'bullets', separator: ': ', isNested: false };

/** Any other backslash stays, for the regular expressions that such texts hold. */
function readText(scanner: Scanner): string | undefined {
  return scanner.take(TEXT)?.[1]?.replace(/\\(["\\])/g, '$1');
}

function readOwnValue(scanner: Scanner): Expression | undefined {
  const link = scanner.take(LINK);
  if (link) return { type: 'link', typed: link[0] };
  const lambda = scanner.take(LAMBDA_NAMES);
  if (lambda) return { type: 'lambda', names: lambda[1]?.split(/\s*,\s*/) ?? [], body: readValue(scanner) };
  const date = scanner.take(BARE_DATE)?.[1];
  if (date) return { type: 'call', name: 'date', values: [constant(readMoment(date) ?? date)] };
  const duration = readDuration(scanner.sees(BARE_DURATION)?.[1] ?? '');
  if (!duration) return undefined;
  scanner.take(BARE_DURATION);
  return { type: 'call', name: 'dur', values: [constant(duration)] };
}

const GRAMMAR: Grammar = {
  // In Dataview, AND binds no more than OR does.
  levels: [AND_OR, /[<>!=]=|[<>=]/y, /[+-]/y, /[*/%]/y],
  name: new RegExp(NAME, 'uy'),
  readText,
  readOwnValue,
  call: (name, values) => ({ type: 'call', name, values }),
};

function readValue(scanner: Scanner): Expression {
  return readExpression(scanner, GRAMMAR);
}

function readSeveral<Item>(scanner: Scanner, read: (scanner: Scanner) => Item): Item[] {
  const items = [read(scanner)];
  while (scanner.takeSign(',')) items.push(read(scanner));
  return items;
}

/** Without AS, its name is what was typed. */
function readNamed(scanner: Scanner): { by: Expression; name: string } {
  const start = scanner.position;
  const by = readValue(scanner);
  const typed = scanner.text.slice(start, scanner.tokenEnd).replace(/\s+/g, ' ');
  if (!scanner.take(AS)) return { by, name: typed };
  return { by, name: readText(scanner) ?? scanner.take(GRAMMAR.name)?.[0] ?? scanner.fail('a name') };
}

function readSortKey(scanner: Scanner): SortKey {
  const by = readValue(scanner);
  return { by, isDescending: /^d/i.test(scanner.take(DIRECTION)?.[0] ?? '') };
}

function readOneSource(scanner: Scanner): Source {
  if (scanner.take(/[!-]/y)) return { type: 'not', of: scanner.nested(() => readOneSource(scanner)) };
  if (scanner.takeSign('(')) {
    const inner = scanner.nested(() => readSource(scanner));
    scanner.expectSign(')');
    return inner;
  }
  if (scanner.take(/outgoing\(/y)) {
    const name = scanner.take(LINK)?.[0] ?? scanner.fail('a [[link]]');
    scanner.expectSign(')');
    return { type: 'linked-from', name };
  }
  const link = scanner.take(LINK);
  if (link) return { type: 'links-to', name: link[0] };
  const tag = scanner.take(TAG)?.[1];
  if (tag) return { type: 'tag', name: tag };
  return { type: 'folder', name: readText(scanner) ?? scanner.fail('a #tag, a "folder" or a [[link]]') };
}

function readSource(scanner: Scanner): Source {
  let left = readOneSource(scanner);
  for (let sign = scanner.take(AND_OR); sign; sign = scanner.take(AND_OR)) {
    left = { type: /^[a&]/i.test(sign[0]) ? 'and' : 'or', left, right: readOneSource(scanner) };
  }
  return left;
}

function readStep(scanner: Scanner): Step {
  if (scanner.take(/where\b/iy)) return { type: 'where', test: readValue(scanner) };
  if (scanner.take(/limit\b/iy)) return { type: 'limit', count: readValue(scanner) };
  if (scanner.take(/sort\b/iy)) return { type: 'sort', keys: readSeveral(scanner, readSortKey) };
  if (scanner.take(/group\s+by\b/iy)) return { type: 'group', ...readNamed(scanner) };
  if (scanner.take(/flatten\b/iy)) return { type: 'flatten', ...readNamed(scanner) };
  return scanner.fail('WHERE, SORT, GROUP BY, FLATTEN or LIMIT');
}

export function readDataview(text: string): Query {
  const scanner = new Scanner(text, GAP);
  const kind = scanner.take(LAYOUT)?.[0].toLowerCase() ?? scanner.fail('LIST, TABLE or TASK');
  if (kind === 'calendar') throw new InputError('a CALENDAR cannot be drawn');
  const showsId = !scanner.take(WITHOUT_ID);
  const hasColumns = kind !== 'task' && !scanner.isAtEnd && !scanner.sees(STEP);
  const named = hasColumns ? readSeveral(scanner, readNamed) : [];
  const source = scanner.take(/from\b/iy) ? readSource(scanner) : undefined;
  const steps: Step[] = [];
  while (!scanner.isAtEnd) steps.push(readStep(scanner));

  if (kind === 'task') {
    const task: Column = { heading: undefined, value: { type: 'name', name: 'row' } };
    return { layout: { type: 'tasks' }, source, steps, columns: [task] };
  }
  const columns = named.map(({ by, name }): Column => ({ heading: name, value: by }));
  if (showsId || columns.length === 0) {
    const grouping = steps.findLast(({ type }) => type === 'group');
    const heading = grouping && 'name' in grouping ? grouping.name : undefined;
    columns.unshift({ heading, value: { type: 'name', name: ROW_ID } });
  }
  return { layout: kind === 'list' ? BULLETS : { type: 'table' }, source, steps, columns };
}

/** What follows the sign in `= this.key`. */
export function readInlineQuery(text: string): Query {
  const value = readWholeExpression(new Scanner(text, GAP), GRAMMAR);
  return { layout: { type: 'value' }, steps: [], columns: [{ heading: undefined, value }] };
}
