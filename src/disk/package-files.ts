import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { digest } from '../algorithms/digest.js';
import { once } from '../algorithms/memoize.js';

interface PackageJson {
  version: string;
  dependencies?: Record<string, string>;
  optionalDependencies?: Record<string, string>;
}

/** Loads a dependency at the moment of need, from code that cannot await. */
export const requireLater = createRequire(import.meta.url);

const root = dirname(requireLater.resolve('ursa-ssg/package.json'));

/** A file that ships with Ursa, such as `meta` or `dist/browser/site.js`. */
export function packageFile(path: string): string {
  return join(root, path);
}

function ownPackage(): PackageJson {
  return requireLater('ursa-ssg/package.json') as PackageJson;
}

export function packageVersion(): string {
  return ownPackage().version;
}

function installedVersion(name: string): string {
  const manifests = (requireLater.resolve.paths(name) ?? []).map((folder) =>
    join(folder, name, 'package.json'),
  );
  const manifest = manifests.find((file) => existsSync(file));
  return manifest ? (JSON.parse(readFileSync(manifest, 'utf8')) as PackageJson).version : 'missing';
}

/** Changes with any code that a build runs: Ursa's own, Node's, and that of the installed libraries. */
export const codeId = once((): string => {
  const { dependencies, optionalDependencies } = ownPackage();
  const versions = Object.keys({ ...dependencies, ...optionalDependencies }).map(installedVersion);
  return digest([readFileSync(packageFile('dist/build-id'), 'utf8'), process.version, versions]).toString(36);
});
