import { readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PROJECT } from '../support/cli.js';

const read = (...path) => readFileSync(join(PROJECT, ...path), 'utf8');
/** Long lines are wrapped anywhere, also inside a string. */
const LOADING = /\b(?:require|requireLater(?:\.resolve)?|import)\(\s*["`]((?:@[\w-]+\/)?\w[\w.:-]*)/g;

test('the dependencies are just the packages that the compiled code loads', () => {
  const { name, dependencies, optionalDependencies } = JSON.parse(read('package.json'));
  const code = readdirSync(join(PROJECT, 'dist'))
    .filter((file) => file.endsWith('.cjs'))
    .map((file) => read('dist', file).replaceAll('\\\n', ''));
  const loaded = Array.from(code.join('\n').matchAll(LOADING), ([, loaded]) => loaded);
  const packages = new Set(loaded.filter((loaded) => !isBuiltin(loaded) && loaded !== name));
  expect([...packages].sort()).toEqual(Object.keys({ ...dependencies, ...optionalDependencies }).sort());
});

test.each([
  ['lock-fallback.js', 'crypto-js'],
  ['search-engine.js', 'lunr'],
])('%s, which is copied into sites, carries the licence of %s', (script, library) => {
  expect(read('dist/browser', script)).toContain(read('node_modules', library, 'LICENSE').trim());
});
