// Scripts that only some pages need. The feature `x` is x.js, with x.css if there is one, and any
// x-* files, which its script loads itself.
import { readdirSync } from 'node:fs';
import { once } from '../algorithms/memoize.js';
import { packageFile } from '../disk/package-files.js';
import type { Url } from '../names/paths.js';

const browserFiles = once(() => readdirSync(packageFile('dist/browser')).sort());

/** They are copied to `public/`. */
export function filesOfFeature(name: string): string[] {
  return browserFiles().filter((file) => file.startsWith(`${name}.`) || file.startsWith(`${name}-`));
}

export function featureTags(names: Iterable<string>, root: Url): string {
  let tags = '';
  for (const name of names) {
    const files = filesOfFeature(name);
    if (files.includes(`${name}.css`)) tags += `<link rel="stylesheet" href="${root}public/${name}.css">\n`;
    if (files.includes(`${name}.js`)) tags += `<script src="${root}public/${name}.js" defer></script>\n`;
  }
  return tags;
}
