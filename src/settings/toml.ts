import type * as Toml from 'smol-toml';
import { requireLater } from '../disk/package-files.js';
import { InputError } from '../problems/problems.js';
import { isMapping, isPasswordKey, type Properties } from './properties.js';

const DEEPEST_NESTING = 100;

/** The same kinds of value that YAML gives: dates and numbers too large for JavaScript are text. */
function plainValue(value: unknown): unknown {
  if (value instanceof Date) return value.toISOString().replace('.000', '');
  if (typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value)))
    return String(value);
  if (Array.isArray(value)) return value.map(plainValue);
  if (!isMapping(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, child]) => [key, plainValue(child)]));
}

export function parseToml(text: string, firstLine: number): Properties {
  const { parse, TomlError } = requireLater('smol-toml') as typeof Toml;
  try {
    return plainValue(parse(text, { integersAsBigInt: 'asNeeded', maxDepth: DEEPEST_NESTING })) as Properties;
  } catch (error) {
    if (error instanceof RangeError) throw new InputError('the TOML is too deeply nested', firstLine);
    if (!(error instanceof TomlError)) throw error;
    // Only the reason: the library's full message quotes the text, which may hold a password.
    const reason = /: (.*)/.exec(error.message)?.[1];
    throw new InputError(`bad TOML (${reason})`, firstLine + error.line - 1);
  }
}

/** With quotes put around passwords that lack them, so that 1.10 keeps its zero. */
export function parseTomlAsTyped(text: string, firstLine: number): Properties {
  const quoted = text.replace(/^([^=\n]+)=(.*)/gm, (line, key: string, value: string) => {
    if (!isPasswordKey(key.replace(/["']/g, ''))) return line;
    return `${key}=${value.replace(/"(?:\\.|[^"])*"|'[^']*'|#.*|([^\s,[\]"'#]+)/g, (token, bare) => (bare ? `'${token}'` : token))}`;
  });
  return parseToml(quoted, firstLine);
}
