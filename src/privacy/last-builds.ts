// What the last build to each output kept from the public, and by which filters. It lies in .ursa/ but is
// no cache: --clean and new releases keep it, since nothing else can tell that a flag was forgotten.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Fingerprint } from '../algorithms/fingerprint.js';
import type { SourcePath } from '../names/paths.js';
import type { Filters } from './filters.js';

export const LAST_BUILD_PREFIX = 'last-build-';
const VERSION = 1;

export interface LastBuild {
  /** Absolute, with symbolic links resolved. */
  output: string;
  filters: Filters;
  /** The real locations of the whitelist and the exclude lists. */
  listFiles?: string[];
  /** As --encoding named it. */
  encoding?: string;
  /** The audience of secrets that name none. */
  firstAudience?: string;
  /**
   * Each page that was locked or withheld, with a hash of its content and the reason. Pages that held
   * secrets are here too, with the number of those.
   */
  privatePages: [path: SourcePath, hash: number, reason: string, secrets?: number][];
}

interface StoredBuild extends Omit<LastBuild, 'filters'> {
  version: number;
  filters: Omit<Filters, 'excluded'> & { excluded: string[] };
}

export function lastBuildName(output: string): string {
  return `${LAST_BUILD_PREFIX}${new Fingerprint().text(output).value.toString(36)}.json`;
}

export function encodeLastBuild(build: LastBuild): string {
  const filters = { ...build.filters, excluded: [...build.filters.excluded] };
  return JSON.stringify({ version: VERSION, ...build, filters } satisfies StoredBuild);
}

export function readLastBuild(source: string, name: string): LastBuild | undefined {
  try {
    const { version, filters, ...rest } = JSON.parse(
      readFileSync(join(source, '.ursa', name), 'utf8'),
    ) as StoredBuild;
    return version === VERSION
      ? { ...rest, filters: { ...filters, excluded: new Set(filters.excluded) } }
      : undefined;
  } catch {
    return undefined;
  }
}

/** One for each output that the source was built to. */
export function readLastBuilds(source: string): LastBuild[] {
  try {
    const names = readdirSync(join(source, '.ursa')).filter((name) => name.startsWith(LAST_BUILD_PREFIX));
    return names.flatMap((name) => readLastBuild(source, name) ?? []);
  } catch {
    return [];
  }
}
