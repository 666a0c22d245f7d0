// Loads the user's own ES modules: plugins and template helpers.
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';

/** The module's default export. A new `version` loads it anew, though not the files that it imports. */
export async function importUserModule(location: string, version: number): Promise<unknown> {
  const code = readFileSync(location, 'utf8');
  // From a data URL a module loads whatever the package.json around it says, but can import no files.
  const standsAlone = /^\s*export\s/m.test(code) && !/\bimport\b|\bfrom\s*["']/.test(code);
  const url = standsAlone
    ? `data:text/javascript,${encodeURIComponent(`${code}\n//# sourceURL=${pathToFileURL(location).href}`)}`
    : `${pathToFileURL(location).href}?${version}`;
  return ((await import(url)) as { default?: unknown }).default;
}
