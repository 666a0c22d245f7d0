// What `import` and `require` find: thin entries to dist/library.cjs, and their types.
import { writeFileSync } from 'node:fs';

export function writeEntries(library) {
  const names = Object.keys(library).filter((name) => name !== 'default');
  // As in @kenjura/ursa, require() gives generateSite itself. The named exports are its properties.
  writeFileSync(
    'dist/index.cjs',
    `const api = require('./library.cjs');
module.exports = Object.assign((options) => api.default(options), api);
`,
  );
  writeFileSync(
    'dist/index.js',
    `import api from './index.cjs';
export const { ${names.join(', ')} } = api;
export default api.default;
`,
  );
}

/** One file with only what src/index.ts exports, so that users' type checks never meet our internals. */
export async function writeTypes(library) {
  const { generateDtsBundle } = await import('dts-bundle-generator');
  const entry = { filePath: 'src/index.ts', output: { noBanner: true, exportReferencedTypes: false } };
  const [declarations] = generateDtsBundle([entry], { preferredConfigPath: 'tsconfig.json' });
  writeFileSync('dist/index.d.ts', declarations);

  const values = Object.keys(library);
  const types = Array.from(declarations.matchAll(/^export (?:interface|type) (\w+)/gm), ([, name]) => name);
  const members = [
    ...values.map((name) => `const _${name}: typeof Api.${name};`),
    `export { ${values.map((name) => `_${name} as ${name}`).join(', ')} };`,
    ...types.map((name) => `export type ${name} = Api.${name};`),
  ];
  writeFileSync(
    'dist/index.d.cts',
    `import type * as Api from './index.js' with { 'resolution-mode': 'import' };
declare function ursa(options: Api.GenerateOptions): Promise<Api.GenerateResult>;
declare namespace ursa {
  ${members.join('\n  ')}
}
export = ursa;
`,
  );
}
