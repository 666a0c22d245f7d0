import yaml from 'js-yaml';
import { InputError } from '../problems/problems.js';

/** Aliases let a few lines stand for billions of values, or for a circle. */
const MOST_VALUES = 1_000_000;
const MOST_CHARACTERS = 50_000_000;
const DEEPEST_NESTING = 100;

function plainScalar(
  name: string,
  fits: (text: string) => boolean,
  read: (text: string) => unknown,
): yaml.Type {
  const resolve = (text: string | null): boolean => fits(text ?? '');
  return new yaml.Type(`tag:yaml.org,2002:${name}`, { kind: 'scalar', resolve, construct: read });
}

/** A value is a number only if it prints back as typed: 0451, 1.10 and dates stay text. */
const LOSSLESS = yaml.FAILSAFE_SCHEMA.extend({
  implicit: [
    plainScalar(
      'null',
      (text) => /^(?:|~|null|Null|NULL)$/.test(text),
      () => null,
    ),
    plainScalar(
      'bool',
      (text) => /^(?:true|True|TRUE|false|False|FALSE)$/.test(text),
      (text) => text.toLowerCase() === 'true',
    ),
    plainScalar('float', (text) => Number.isFinite(Number(text)) && String(Number(text)) === text, Number),
    plainScalar('merge', (text) => text === '<<', String),
  ],
});

function checkExpansion(documents: unknown[], firstLine: number): void {
  let values = 0;
  let characters = 0;
  const visit = (value: unknown, depth: number): void => {
    if (typeof value === 'string') characters += value.length;
    if (++values > MOST_VALUES || characters > MOST_CHARACTERS || depth > DEEPEST_NESTING) {
      throw new InputError(
        'the YAML is too large or too deeply nested once its aliases are filled in',
        firstLine,
      );
    }
    if (typeof value !== 'object' || value === null) return;
    for (const [key, child] of Object.entries(value)) {
      characters += key.length;
      visit(child, depth + 1);
    }
  };
  visit(documents, 0);
}

function load(text: string, schema: yaml.Schema, firstLine: number): unknown[] {
  try {
    return yaml.loadAll(text, null, { schema });
  } catch (error) {
    if (error instanceof RangeError) throw new InputError('the YAML is too deeply nested', firstLine);
    if (!(error instanceof yaml.YAMLException)) throw error;
    const lastLine = text.trimEnd().split('\n').length - 1;
    // Only the reason: the library's full message quotes the text, which may hold a password.
    const reason = error.reason.replace(/\s*(?:".*"|!<.*>)/, '');
    throw new InputError(`bad YAML (${reason})`, firstLine + Math.min(error.mark?.line ?? 0, lastLine));
  }
}

/** Every document of a YAML text. `firstLine` is where the text starts in its file. */
export function parseYaml(text: string, firstLine = 1): unknown[] {
  const documents = load(text, LOSSLESS, firstLine);
  checkExpansion(documents, firstLine);
  return documents;
}

export function writeYaml(document: unknown): string {
  return yaml.dump(document, { lineWidth: -1 });
}

/** The text as it is if it has no comment, or else its data written again. */
export function withoutYamlComments(text: string): string {
  if (!/(?:^|\s)#/.test(text)) return text;
  return parseYaml(text).map(writeYaml).join('---\n');
}

/** The same as parseYaml, with every scalar left as the text that was typed. */
export function parseYamlAsTyped(text: string, firstLine = 1): unknown[] {
  return load(text, yaml.FAILSAFE_SCHEMA, firstLine);
}
