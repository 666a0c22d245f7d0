import { readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PROJECT } from '../support/cli.js';

const LOADED_PACKAGE = /\b(?:require|requireLater|import)\(\s*["`](?!data:)((?:@[\w.-]+\/)?\w[\w.:-]*)/g;
const read = (path) => readFileSync(join(PROJECT, path), 'utf8');

// No other test can tell: here the devDependencies are installed too.
test('the dependencies are exactly the packages that Node loads at run time', () => {
  const { name, dependencies, optionalDependencies } = JSON.parse(read('package.json'));
  const bundles = readdirSync(join(PROJECT, 'dist')).filter((file) => file.endsWith('.cjs'));
  const code = bundles.map((file) => read(`dist/${file}`)).join('\n');
  const loaded = Array.from(code.matchAll(LOADED_PACKAGE), ([, found]) => found);
  expect(new Set(loaded.filter((found) => found !== name && !isBuiltin(found)))).toEqual(
    new Set(Object.keys({ ...dependencies, ...optionalDependencies })),
  );
});
