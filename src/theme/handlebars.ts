// Handlebars as Plaf's templates expect it.
import { compileFunction } from 'node:vm';
import type Handlebars from 'handlebars';
import { scriptJson } from '../html/escape.js';
import { packageFile, requireLater } from '../disk/package-files.js';
import type { WordKey } from '../languages/english.js';
import { word } from '../languages/words.js';
import { encodePath } from '../names/paths.js';
import type { TemplateContext } from './template-context.js';

export type Engine = typeof Handlebars;
type Comparable = string | number;

/** Front matter gives 3 and true where a template can only have written "3" and "true". */
function isSame(a: unknown, b: unknown): boolean {
  const isScalar = (value: unknown): boolean => ['string', 'number', 'boolean'].includes(typeof value);
  return a === b || (isScalar(a) && isScalar(b) && String(a) === String(b));
}

const COMPARISONS: Record<string, (a: Comparable, b: Comparable) => boolean> = {
  eq: isSame,
  ne: (a, b) => !isSame(a, b),
  gt: (a, b) => a > b,
  ge: (a, b) => a >= b,
  lt: (a, b) => a < b,
  le: (a, b) => a <= b,
};

function ursaWord(key: string, options?: Handlebars.HelperOptions): string {
  if (!options) throw new Error('"ursaWord" needs the name of a word');
  const { words } = (options.data.root as TemplateContext).ursa;
  if (!Object.hasOwn(words.table, key)) throw new Error(`the theme has no word called "${key}"`);
  return word(words, key as WordKey, options.hash);
}

export function createEngine(): Engine {
  const engine = (requireLater('handlebars/dist/handlebars.runtime.js') as Engine).create();
  for (const [name, compare] of Object.entries(COMPARISONS)) {
    engine.registerHelper(
      name,
      function (this: unknown, a: Comparable, b: Comparable, options?: Handlebars.HelperOptions) {
        if (!options) throw new Error(`"${name}" needs two values`);
        if (!options.fn) return compare(a, b);
        return compare(a, b) ? options.fn(this) : options.inverse(this);
      },
    );
  }
  engine.registerHelper('ursaWord', ursaWord);
  engine.registerHelper('json', (value: unknown) => scriptJson(value ?? null));
  engine.registerHelper('encodePath', (path: unknown) => encodePath(String(path ?? '').toWellFormed()));
  return engine;
}

/** Reads `{{#if eq a b}}` as `{{#if (eq a b)}}`. */
function bracketConditions(program: hbs.AST.Program | undefined): void {
  for (const statement of program?.body ?? []) {
    if (statement.type !== 'BlockStatement') continue;
    const block = statement as hbs.AST.BlockStatement;
    const [path, ...params] = block.params;
    if (
      ['if', 'unless'].includes(block.path.original) &&
      path?.type === 'PathExpression' &&
      params.length > 0
    ) {
      block.params = [{ type: 'SubExpression', path, params, loc: block.loc } as hbs.AST.SubExpression];
    }
    bracketConditions(block.program);
    bracketConditions(block.inverse);
  }
}

function precompile(source: string): TemplateSpecification {
  const compiler = requireLater('handlebars/dist/handlebars.js') as Engine;
  const program = compiler.parseWithoutProcessing(source);
  bracketConditions(program);
  // Indenting a partial would also indent the lines inside its <pre>.
  const code = compiler.precompile(program, { preventIndent: true });
  return compileFunction(`return ${String(code)}`)() as TemplateSpecification;
}

type Partials = Record<string, Handlebars.TemplateDelegate>;

/** What scripts/build-templates.js makes of a built-in template. It needs none of the setting up that others get. */
type DirectTemplate = (context: unknown, engine: Engine, partials: Partials, data: unknown) => string;

export function compile(engine: Engine, source: string, isBuiltIn: boolean): Handlebars.TemplateDelegate {
  const builtIn = requireLater(packageFile('dist/templates.cjs')) as Map<string, DirectTemplate>;
  const direct = isBuiltIn && builtIn.get(source);
  if (!direct) return engine.template(precompile(source));
  return (context, options) =>
    direct(
      context,
      engine,
      (options?.partials ?? engine.partials) as Partials,
      options?.data ?? { root: context },
    );
}
