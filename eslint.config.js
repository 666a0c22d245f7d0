import { readdirSync } from 'node:fs';
import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The folders of src/, lowest first. Each may import only from those before it. */
const LAYERS = `
  algorithms problems names languages disk encoding html settings page
  secrets resolve document markdown wikitext source flavors output search lock query canvas pictures
  plugins parse cache privacy theme render site views
  build serve check organize importers cli browser`
  .trim()
  .split(/\s+/);

const unplaced = readdirSync(new URL('src', import.meta.url)).filter(
  (name) => ![...LAYERS, 'index.ts'].includes(name),
);
if (unplaced.length > 0)
  throw new Error(`Give src/${unplaced[0]} its place among the LAYERS of eslint.config.js.`);

function importsOneWay(layer, at) {
  const regex = `^(\\.\\./)+(src/)?((${LAYERS.slice(at + 1).join('|')})/|index\\.js)`;
  const message = 'Imports run one way: see LAYERS in eslint.config.js.';
  return {
    files: [layer === 'importers' ? 'importers/**' : `src/${layer}/**`],
    rules: { 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] },
  };
}

export default [
  { ignores: ['dist/', 'output/', '**/fixtures/'] },
  js.configs.recommended,
  ...typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['**/*.cjs', 'bin/**'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  { files: ['src/browser/**', 'test/**', 'example-site/**'], languageOptions: { globals: globals.browser } },
  {
    files: ['src/**/*.ts', 'importers/**/*.ts'],
    rules: {
      'no-console': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  ...LAYERS.slice(0, -1).map(importsOneWay),
];
