// Which plugins a build has: those in <meta>/plugins, and those that a program names.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { relative, resolve } from 'node:path';
import { digest } from '../algorithms/digest.js';
import { Refusal, warning, type Problem } from '../problems/problems.js';
import { contentHash, type SourceFile } from '../source/source-file.js';
import type { PluginFile } from './load-plugins.js';

/** Node loads an imported file once, so this process runs each as it first found it. */
const firstHashes = new Map<string, number>();

function shownName(location: string): string {
  return relative('.', location).replaceAll('\\', '/');
}

function isPlugin({ path }: SourceFile): boolean {
  return /^[^/_][^/]*\.m?js$/.test(path);
}

/** A path, or the name of a package that is installed in the current folder. */
export function locatePlugin(name: string): string {
  if (existsSync(name)) return resolve(name);
  try {
    return createRequire(resolve('package.json')).resolve(name);
  } catch {
    throw new Refusal(`${name}: there is no such plugin.`);
  }
}

/** Of the files beside the plugins, which they may import or read. */
function versionOfOthers(files: SourceFile[], problems: Problem[]): number {
  const versions = files.map(({ location, path }) => {
    const hash = contentHash(readFileSync(location));
    const first = firstHashes.get(String(location)) ?? hash;
    firstHashes.set(String(location), first);
    if (first !== hash && /\.[cm]?js$/.test(path)) {
      problems.push(
        warning(shownName(String(location)), 'plugins will see this change when Ursa is started again'),
      );
    }
    return [first, hash];
  });
  return digest(versions);
}

/** `folder` is all that lies in <meta>/plugins, and `named` holds locations. */
export function findPlugins(folder: SourceFile[], named: string[], problems: Problem[]): PluginFile[] {
  const others = versionOfOthers(
    folder.filter((file) => !isPlugin(file)),
    problems,
  );
  const locations = new Set([...folder.filter(isPlugin).map(({ location }) => String(location)), ...named]);
  return Array.from(locations, (location) => {
    return {
      name: shownName(location),
      location,
      version: digest([contentHash(readFileSync(location)), others]),
    };
  });
}
