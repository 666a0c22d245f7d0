import { createRequire } from 'node:module';
import { compileFunction } from 'node:vm';
import type { HelperDelegate } from 'handlebars';
import { importUserModule } from '../disk/user-modules.js';
import { InputError } from '../problems/problems.js';
import type { ThemeFile } from './theme-files.js';

function evaluate(filename: string, code: string): unknown {
  const module: { exports: { default?: unknown } } = { exports: {} };
  const isCommonJs = /\bmodule\.exports\b|\bexports\.default\b/.test(code);
  const body = isCommonJs ? code : `return (${code.trimEnd().replace(/;$/, '')}\n);`;
  const run = compileFunction(body, ['module', 'exports', 'require'], { filename });
  return run(module, module.exports, createRequire(filename)) ?? module.exports.default ?? module.exports;
}

/** A helper file holds a bare function, as in Plaf, or is a module that exports one. */
export async function loadHelper(file: ThemeFile, code: string): Promise<HelperDelegate> {
  const filename = String(file.location);
  let helper: unknown;
  try {
    helper = /^\s*export\s/m.test(code)
      ? await importUserModule(filename, file.stamp)
      : evaluate(filename, code);
  } catch (error) {
    const afterName = error instanceof Error ? error.stack?.split(`${filename}:`)[1] : undefined;
    throw new InputError(String(error), afterName === undefined ? undefined : parseInt(afterName));
  }
  if (typeof helper !== 'function')
    throw new InputError('it must hold one function, or export one as its default');
  return helper as HelperDelegate;
}
