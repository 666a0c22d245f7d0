import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { GenerateOptions } from './options.js';

/** Programs pass `./meta` by rote, whether or not they have a theme. Any other missing folder is a mistake. */
export function withoutAbsentMeta<Options extends GenerateOptions>(options: Options): Options {
  const meta = options.meta ?? options._meta;
  const isAbsent = meta && resolve(meta) === resolve('meta') && !existsSync(meta);
  return isAbsent ? { ...options, meta: undefined, _meta: undefined } : options;
}
