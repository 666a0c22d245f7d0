import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

const FEATURES = ['importers', 'build', 'serve', 'check', 'organize'];

function forbidImports(files, folders) {
  const regex = `^\\.\\.?/(.*/)?(${folders.join('|')})/`;
  const message = 'Imports run one way: cli -> features -> the rest. See docs/architecture.md.';
  return { files, rules: { 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] } };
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
  forbidImports(['src/*/**'], ['cli', ...FEATURES]),
  forbidImports(['importers/**', ...FEATURES.map((name) => `src/${name}/**`)], ['cli']),
  { files: ['src/cli/**'], rules: { 'no-restricted-imports': 'off' } },
];
