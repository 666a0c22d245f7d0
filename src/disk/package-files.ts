import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

/** Loads a dependency at the moment of need, from code that cannot await. */
export const requireLater = createRequire(import.meta.url);

const root = dirname(requireLater.resolve('ursa-ssg/package.json'));

/** A file that ships with Ursa, such as `meta` or `dist/browser/site.js`. */
export function packageFile(path: string): string {
  return join(root, path);
}

export function packageVersion(): string {
  return (requireLater('ursa-ssg/package.json') as { version: string }).version;
}

/** Changes whenever Ursa's own code does. */
export function buildId(): string {
  return readFileSync(packageFile('dist/build-id'), 'utf8');
}
