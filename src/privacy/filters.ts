// What flags and the root's config.json say of which pages are published.
import type { SourcePath } from '../names/paths.js';
import { formatProblem, InputError, Refusal, failureFrom, type Problem } from '../problems/problems.js';
import { flagProperty, property, type Properties } from '../settings/properties.js';
import { readExclusions, type Exists } from './exclude.js';
import { plainPath, readListFile } from './list-file.js';

interface Whitelist {
  patterns: string[];
  /** A path is tried behind each of these: the source's absolute path, or nothing. */
  roots: string[];
}

/** Plain data, so that a move can learn what the last build used. */
export interface Filters {
  /** Files and folders, in lower case. */
  excluded: ReadonlySet<string>;
  /** A page must be on each. */
  whitelists: Whitelist[];
  onlyMarked: boolean;
  drafts: boolean;
}

export interface FilterOptions {
  /** Absolute, with symbolic links resolved. */
  source: string;
  /** The source as it was named, made absolute. A whitelist may spell it this way. */
  sourceAsGiven?: string;
  whitelist?: string;
  exclude?: string[];
  onlyMarked?: boolean;
  drafts?: boolean;
  /** In place of the disk, for a source as it would be after a move. */
  exists?: Exists;
}

export const CONFIG_NAME = 'config.json';

export function isExcluded({ excluded }: Filters, path: SourcePath): boolean {
  return excluded.size > 0 && excluded.has(path.toLowerCase());
}

export function isWhitelisted({ whitelists }: Filters, path: SourcePath): boolean {
  return whitelists.every(({ patterns, roots }) => {
    return roots.some((root) => patterns.some((pattern) => `${root}/${path}`.includes(pattern)));
  });
}

function whitelistOf(entries: string[], roots: string[], origin: string): Whitelist {
  const patterns = entries.map((entry) => entry.replace(/^\.\/(?=.)/, ''));
  if (patterns.length === 0) {
    throw new Refusal(`${origin}: the whitelist has no patterns, so nothing would be published.`);
  }
  return { patterns, roots: [...new Set(roots.map(plainPath))] };
}

/** A list that cannot be read might have kept something private, so nothing is built. */
function configuredList(config: Properties, key: string): string[] | undefined {
  const value = property(config, key);
  if (value === undefined) return undefined;
  const entries: unknown[] = [value].flat();
  if (entries.every((entry) => typeof entry === 'string')) return entries.map(plainPath).filter(Boolean);
  const fault = new InputError(`"${key}" must be a list of paths in quotes`);
  throw new Refusal(formatProblem(failureFrom(CONFIG_NAME, fault, 'nothing is published')));
}

/** The first of a folder's settings that only the root may have. */
export function filterKeyIn(config: Properties): string | undefined {
  const list = ['exclude', 'whitelist', 'audiences', 'secretHeadings'].find(
    (key) => property(config, key) !== undefined,
  );
  return list ?? (flagProperty(config, 'onlyMarked') ? 'onlyMarked' : undefined);
}

/** `config` is the root's settings. What it says and what the options say both hold. */
export function readFilters(options: FilterOptions, config: Properties, problems: Problem[]): Filters {
  const { source, sourceAsGiven = source, whitelist, exclude = [] } = options;
  const whitelists: Whitelist[] = [];
  if (whitelist) {
    const entries = readListFile(whitelist, 'whitelist').map(({ text }) => text);
    whitelists.push(whitelistOf(entries, [source, sourceAsGiven], whitelist));
  }
  const configured = configuredList(config, 'whitelist');
  if (configured) whitelists.push(whitelistOf(configured, [''], CONFIG_NAME));

  const inConfig = { origin: CONFIG_NAME, entries: configuredList(config, 'exclude') ?? [] };
  return {
    excluded: readExclusions(exclude, inConfig, source, problems, options.exists),
    whitelists,
    onlyMarked: options.onlyMarked === true || flagProperty(config, 'onlyMarked'),
    drafts: options.drafts ?? false,
  };
}

/** Filters that pass a file only if both of these do. */
export function bothFilters(some: Filters, others: Filters): Filters {
  return {
    excluded: new Set([...some.excluded, ...others.excluded]),
    whitelists: [...some.whitelists, ...others.whitelists],
    onlyMarked: some.onlyMarked || others.onlyMarked,
    drafts: some.drafts && others.drafts,
  };
}

/** What flags added to `configured`. Only a whitelist from the settings has no root. */
export function withoutConfigured(filters: Filters, configured: Filters): Filters {
  return {
    ...filters,
    excluded: new Set([...filters.excluded].filter((path) => !configured.excluded.has(path))),
    whitelists: filters.whitelists.filter(({ roots }) => !roots.includes('')),
  };
}
