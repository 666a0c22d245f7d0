// How other people's code gets into dist/.
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';

const { dependencies, optionalDependencies } = JSON.parse(
  readFileSync(join(import.meta.dirname, '../package.json'), 'utf8'),
);

/** Node loads these from node_modules, when asked. What every build needs is a devDependency, and compiled in. */
const INSTALLED = Object.keys({ ...dependencies, ...optionalDependencies });

const FIELD_DEFINITION = /_defineProperty\(\s*this,\s*(?:\/\*\*[^]*?\*\/\s*)?"(\w+)",/g;

/**
 * markdown-it's published build sets each field of each token through a helper, which costs more than 5% of a
 * cold build. Plain assignments do the same.
 */
function withPlainFields(source) {
  const patched = source.replace(FIELD_DEFINITION, '(this.$1 =');
  if (patched === source || /_defineProperty\(\s*this/.test(patched))
    throw new Error('markdown-it has changed: adapt or remove the patch in scripts/build-libraries.js.');
  return patched;
}

/** An esbuild plugin. */
export const libraries = {
  name: 'libraries',
  resolveId(path, importer) {
    // gray-matter is always given our engines, so its older js-yaml would only be loaded to lie idle.
    if (path === 'js-yaml' && importer.includes('gray-matter'))
      return this.resolve(path, import.meta.filename, { kind: 'import-statement' });
    const isInstalled = INSTALLED.some((name) => path === name || path.startsWith(`${name}/`));
    return isInstalled && !relative('.', importer).includes('node_modules') ? false : undefined;
  },
  load(path) {
    return path.endsWith('markdown-it.mjs') ? withPlainFields(readFileSync(path, 'utf8')) : undefined;
  },
};

/** The licences of the packages in which these files lie. */
export function licenceNotices(files) {
  const folders = files.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []);
  const notices = [...new Set(folders)].sort().map((folder) => {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    if (!file) throw new Error(`${folder} has no licence file.`);
    return `${folder.split('node_modules/').at(-1)}\n\n${readFileSync(join(folder, file), 'utf8').trim()}\n`;
  });
  return notices.join(`\n${'-'.repeat(80)}\n`);
}

/** The files of an esbuild result. They are copied into sites, so each ends with the licences of what it holds. */
export function withLicences({ outputFiles, metafile }) {
  return outputFiles.map(({ path, text }) => {
    const { inputs } = metafile.outputs[fromRoot(path)];
    const notices = licenceNotices(Object.keys(inputs)).replaceAll('*/', '* /');
    return {
      path,
      contents: notices === '' ? text : `${text}/*! This file holds code of:\n\n${notices}*/\n`,
    };
  });
}

export function fromRoot(file) {
  return relative('.', file).replaceAll(sep, '/');
}
