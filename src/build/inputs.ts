// Everything a build reads before it parses: the filters, the source's listing and the theme's.
import { basename } from 'node:path';
import { isWithin, realLocation } from '../disk/containment.js';
import { Fingerprint } from '../algorithms/fingerprint.js';
import { buildId } from '../disk/package-files.js';
import { Refusal, warning } from '../problems/problems.js';
import { findThemeFiles, type ThemeFiles } from '../theme/theme-files.js';
import type { Site } from '../site/graph.js';
import { readableName } from '../names/titles.js';
import { readExclusions } from '../source/exclude.js';
import { textProperty } from '../settings/properties.js';
import { scan, type SourceTree } from '../source/scan.js';
import { describeFile, type SourceFile } from '../source/source-file.js';
import { readWhitelist } from '../source/whitelist.js';
import { checkedSiteUrl, type BuildSettings } from './settings.js';

export interface Inputs {
  tree: SourceTree;
  theme: ThemeFiles;
  site: Pick<Site, 'name' | 'url' | 'lang'>;
  /** The whitelist and exclude files. */
  listFiles: string[];
}

function siteSettings(settings: BuildSettings, tree: SourceTree): Inputs['site'] {
  const config = tree.settings.get('')?.properties ?? {};
  const url = textProperty(config, 'url');
  const configuredName =
    textProperty(config, 'name') ?? textProperty(config, 'label') ?? textProperty(config, 'title');
  return {
    name: settings.name ?? configuredName ?? readableName(basename(settings.sourceAsGiven)),
    url: settings.siteUrl ?? (url && checkedSiteUrl(url, 'config.json')),
    lang: textProperty(config, 'lang') ?? 'en',
  };
}

export function readInputs(settings: BuildSettings): Inputs {
  const { source, sourceAsGiven, output, meta, template, templateFolder, whitelist, followSymlinks } =
    settings;
  const exclusions = readExclusions(settings.exclude, source);
  const listFiles = whitelist ? [realLocation(whitelist), ...exclusions.listFiles] : exclusions.listFiles;
  if (listFiles.some((file) => isWithin(output, file))) {
    throw new Refusal(`${output}: the output folder holds the exclude list. Choose another with --output.`);
  }
  const tree = scan({
    source,
    passOver: [output, meta, template, templateFolder, ...listFiles].filter((path) => path !== undefined),
    isExcluded: exclusions.has,
    isWhitelisted: whitelist ? readWhitelist(whitelist, [source, sourceAsGiven]) : undefined,
    followSymlinks,
  });
  tree.problems = [...exclusions.problems, ...tree.problems];
  if (tree.texts.length + tree.files.length === tree.onRequest.size) {
    tree.problems.push(warning(whitelist ?? basename(source), 'no page was found to publish'));
  }
  return { tree, theme: findThemeFiles(settings), site: siteSettings(settings, tree), listFiles };
}

/** Where only pages that are already known have changed, notes that without a new scan, and returns them. */
export function refreshPages({ tree }: Inputs, changed: string[]): SourceFile[] | undefined {
  const locations = new Set(changed);
  const seen = new Set<string>();
  const refreshed: SourceFile[] = [];
  try {
    tree.texts = tree.texts.map((file) => {
      if (typeof file.location !== 'string' || !locations.has(file.location)) return file;
      // It may have been swapped for a link, which only the scan can judge.
      if (realLocation(file.location) === file.location) seen.add(file.location);
      const fresh = describeFile(file.path, file.location);
      refreshed.push(fresh);
      return fresh;
    });
  } catch {
    return undefined;
  }
  return seen.size === locations.size ? refreshed : undefined;
}

/** Of Ursa's own code and the options that shape the output. */
export function settingsKey(settings: BuildSettings): number {
  const { drafts, json, password, markdownExtensions, search, generateSearch } = settings;
  return new Fingerprint()
    .text(buildId())
    .json([drafts, json, password, markdownExtensions, search, generateSearch]).value;
}

/** Of all that the site is made from, but for what the texts say. */
export function listingKey({ tree, theme, site }: Inputs, settings: BuildSettings): number {
  const key = new Fingerprint().number(settingsKey(settings)).number(theme.key).json(site);
  key.json([[...tree.settings], [...tree.onRequest], tree.hiddenFolders, tree.isVault, tree.problems]);
  key.text(tree.texts.map((file) => file.path).join('\0'));
  for (const { path, stamp } of tree.files) key.text(path).number(stamp);
  for (const [path, { stamp }] of theme.statics) key.text(path).number(stamp);
  return key.value;
}
