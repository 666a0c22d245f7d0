// Compiles the package into dist/. With --types it also writes the type declarations.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { build } from 'esbuild';
import { build as rolldown } from 'rolldown';
import { writeEntries, writeTypes } from './build-entries.js';
import { fromRoot, libraries, licenceNotices, withLicences } from './build-libraries.js';
import { precompiledTemplates } from './build-templates.js';

process.chdir(join(import.meta.dirname, '..'));

function filesIn(folder, ending) {
  const names = existsSync(folder) ? readdirSync(folder, { recursive: true }) : [];
  return names.filter((name) => name.endsWith(ending)).map((name) => join(folder, name));
}

function entryPoints(files, ending) {
  return Object.fromEntries(files.map((file) => [basename(file, ending), file]));
}

const workers = filesIn('src', '-worker.ts').filter((file) => !file.startsWith(join('src', 'browser')));

/**
 * CommonJS, which Node starts sooner than modules. What the source imports dynamically lies in files of
 * its own, which are read only when asked for: esbuild splits no CommonJS.
 */
async function bundleForNode(input) {
  const { output } = await rolldown({
    input,
    platform: 'node',
    transform: { target: 'node20', define: { 'import.meta.url': '__filename' } },
    plugins: [libraries],
    // gray-matter's engine for ---js has one. It is never reached.
    checks: { eval: false },
    write: false,
    output: {
      format: 'cjs',
      exports: 'named',
      strict: true,
      comments: false,
      entryFileNames: '[name].cjs',
      chunkFileNames: '[name]-[hash].cjs',
    },
  });
  return output.map(({ fileName, code, moduleIds }) => {
    return { path: join('dist', fileName), contents: code, inputs: moduleIds.map(fromRoot) };
  });
}

// A worker has a bundle to itself, since it needs only a part of what it imports.
const entryLists = [
  { library: 'src/index.ts', cli: 'src/cli/main.ts' },
  ...workers.map((file) => entryPoints([file], '.ts')),
];
const forNode = (await Promise.all(entryLists.map(bundleForNode))).flat();

const forBrowser = await build({
  entryPoints: entryPoints(filesIn('src/browser', '.entry.ts'), '.entry.ts'),
  outdir: 'dist/browser',
  bundle: true,
  minify: true,
  metafile: true,
  legalComments: 'none',
  format: 'iife',
  target: 'es2020',
  write: false,
});

const styles = await build({
  entryPoints: entryPoints(
    ['ursa.css', 'ursa/ursa-base.css', 'ursa/ursa-blocks.css'].map((file) => `meta/styles/${file}`),
    '.css',
  ),
  outdir: 'dist/browser',
  bundle: true,
  minify: true,
  write: false,
});

// Mermaid's own bundle, which unlike its modules also runs from file://.
const MERMAID = 'node_modules/mermaid/dist/mermaid.min.js';
const mermaid = {
  path: 'dist/browser/diagram-mermaid.js',
  contents: `${readFileSync(MERMAID, 'utf8')}\n/*! ${licenceNotices([MERMAID])}*/\n`,
};

for (const file of filesIn('dist', '.cjs')) rmSync(file);

// Caches are keyed by this id, so that changed code never reuses what older code made.
const buildId = createHash('sha256').update(readFileSync('package.json'));
for (const file of [...forNode, ...withLicences(forBrowser), ...styles.outputFiles, mermaid]) {
  mkdirSync(dirname(file.path), { recursive: true });
  writeFileSync(file.path, file.contents);
  buildId.update(file.contents);
}
writeFileSync('dist/build-id', buildId.digest('hex').slice(0, 16));
writeFileSync('dist/templates.cjs', precompiledTemplates(filesIn('meta', '.handlebars')));
writeFileSync(
  'dist/third-party-licences.txt',
  licenceNotices([...forNode.flatMap(({ inputs }) => inputs), ...Object.keys(forBrowser.metafile.inputs)]),
);

const library = createRequire(import.meta.url)('../dist/library.cjs');
writeEntries(library);
if (process.argv.includes('--types')) await writeTypes(library);
