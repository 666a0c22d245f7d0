// How other people's code gets into dist/.
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';

/** Compiled in, since every build needs them. Node loads the rest from node_modules, when asked. */
const COMPILED_IN = new Set([
  ...[
    'commander',
    'picocolors',
    'js-yaml',
    'gray-matter',
    'entities/decode',
    'github-slugger',
    'markdown-it',
  ],
  ...['container', 'deflist', 'footnote', 'mark', 'sup'].map((plugin) => `markdown-it-${plugin}`),
]);

const FIELD_DEFINITION = /_defineProperty\(\s*this,\s*(?:\/\*\*[^]*?\*\/\s*)?"(\w+)",/g;

/** An esbuild plugin. */
export const libraries = {
  name: 'libraries',
  setup(build) {
    build.onResolve({ filter: /^[^./]/ }, ({ path, importer, kind }) => {
      const isCompiledIn =
        kind === 'entry-point' || COMPILED_IN.has(path) || relative('.', importer).includes('node_modules');
      return isCompiledIn ? undefined : { external: true };
    });
    // gray-matter is always given our YAML engine, so its own, an older js-yaml, need not load.
    build.onLoad({ filter: /gray-matter.lib.engines\.js$/ }, () => ({ contents: 'module.exports = {};' }));
    // markdown-it's published build sets each field of each token through a helper, which is a large
    // part of the time that parsing takes. Plain assignments do the same.
    build.onLoad({ filter: /markdown-it\.mjs$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace(FIELD_DEFINITION, '(this.$1 ='),
    }));
  },
};

/** The licences of the packages that esbuild's results hold code of. */
export function licenceNotices(results) {
  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const folders = inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []);
  const notices = [...new Set(folders)].sort().map((folder) => {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    return `${folder.split('node_modules/').at(-1)}\n\n${readFileSync(join(folder, file), 'utf8').trim()}\n`;
  });
  return notices.join(`\n${'-'.repeat(80)}\n`);
}
