// Compiles the package into dist/. With --types it also writes the type declarations.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { build } from 'esbuild';
import { writeEntries, writeTypes } from './build-entries.js';
import { libraries, licenceNotices, withLicences } from './build-libraries.js';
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

// One CommonJS file for each entry. Node starts that much sooner than a graph of modules, and what the
// source imports dynamically is still run, and its dependencies loaded, only when asked for.
const forNode = await build({
  entryPoints: { library: 'src/index.ts', cli: 'src/cli/main.ts', ...entryPoints(workers, '.ts') },
  outdir: 'dist',
  outExtension: { '.js': '.cjs' },
  bundle: true,
  minifyWhitespace: true,
  lineLimit: 200,
  define: { 'import.meta.url': '__filename' },
  plugins: [libraries],
  metafile: true,
  platform: 'node',
  format: 'cjs',
  target: 'node20',
  write: false,
});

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

// Caches are keyed by this id, so that changed code never reuses what older code made.
const buildId = createHash('sha256').update(readFileSync('package.json'));
for (const file of [...forNode.outputFiles, ...withLicences(forBrowser), ...styles.outputFiles, mermaid]) {
  mkdirSync(dirname(file.path), { recursive: true });
  writeFileSync(file.path, file.contents);
  buildId.update(file.contents);
}
writeFileSync('dist/build-id', buildId.digest('hex').slice(0, 16));
writeFileSync('dist/templates.cjs', precompiledTemplates(filesIn('meta', '.handlebars')));
writeFileSync(
  'dist/third-party-licences.txt',
  licenceNotices([forNode, forBrowser].flatMap(({ metafile }) => Object.keys(metafile.inputs))),
);

const library = createRequire(import.meta.url)('../dist/library.cjs');
writeEntries(library);
if (process.argv.includes('--types')) await writeTypes(library);
