// Everything a build reads before it parses, as plain data. While its digest is the same, so is the site.
import { basename } from 'node:path';
import { shared } from '../algorithms/digest.js';
import { memoize } from '../algorithms/memoize.js';
import { isWithin, realLocation } from '../disk/containment.js';
import type { Flavor } from '../flavors/flavor.js';
import { closedAbove, closedIn, recogniseFolder } from '../flavors/recognise.js';
import { folderOf, type SourcePath } from '../names/paths.js';
import { readableName } from '../names/titles.js';
import type { ParseOptions, ParseRequest } from '../parse/parse-options.js';
import { findPlugins } from '../plugins/find-plugins.js';
import type { PluginFile } from '../plugins/load-plugins.js';
import { saltFrom } from '../lock/locksmith.js';
import { readAudiences, secrecyOf, type Audiences } from '../privacy/audiences.js';
import type { Reader } from '../privacy/readers.js';
import { excludeListFiles } from '../privacy/exclude.js';
import { readFilters, type Filters } from '../privacy/filters.js';
import { Policy } from '../privacy/policy.js';
import { Refusal, type Problem } from '../problems/problems.js';
import { languageIn, readLanguages, type FolderLanguages } from '../settings/language-settings.js';
import { textProperty, type Properties } from '../settings/properties.js';
import { readFeatures, type SiteFeatures } from '../settings/site-features.js';
import { scan, type SourceTree } from '../source/scan.js';
import { describeFile } from '../source/source-file.js';
import { findThemeFiles, type ThemeFiles } from '../theme/theme-files.js';
import { checkedSiteUrl, type BuildSettings } from './settings.js';
import { unheededKeys } from './unheeded-keys.js';

export interface Inputs {
  settings: Omit<BuildSettings, 'onProgress' | 'clean'>;
  tree: SourceTree;
  flavor: Flavor;
  /** Which kind of folder it is taken for, and why. */
  readAs: string | undefined;
  filters: Filters;
  audiences: Audiences;
  /** Set by the user, in place of the one in the cache. */
  salt: string | undefined;
  theme: ThemeFiles;
  plugins: PluginFile[];
  site: { name: string; url: string | undefined; lang: string; languages: FolderLanguages };
  features: SiteFeatures;
  /** The whitelist and exclude files. */
  listFiles: string[];
  problems: Problem[];
}

function siteSettings(
  settings: BuildSettings,
  config: Properties,
  languages: FolderLanguages,
  { siteName }: Flavor,
): Inputs['site'] {
  const url = textProperty(config, 'url');
  const configuredName =
    textProperty(config, 'name') ?? textProperty(config, 'label') ?? textProperty(config, 'title');
  return {
    name: settings.name ?? configuredName ?? siteName ?? readableName(basename(settings.sourceAsGiven)),
    url: settings.siteUrl ?? (url && checkedSiteUrl(url, 'config.json')),
    lang: languageIn(languages, '').lang,
    languages,
  };
}

export function readInputs(settings: BuildSettings): Inputs {
  const { source, output, meta, template, templateFolder, whitelist, followSymlinks, encoding } = settings;
  const listFiles = [
    ...(whitelist ? [realLocation(whitelist)] : []),
    ...excludeListFiles(settings.exclude, source),
  ];
  if (listFiles.some((file) => isWithin(output, file))) {
    throw new Refusal(`${output}: the output folder holds the exclude list. Choose another with --output.`);
  }
  const passOver = [output, meta, template, templateFolder, ...listFiles, ...settings.plugins];
  const tree = scan({
    source,
    passOver: passOver.filter((path) => path !== undefined),
    followSymlinks,
    encoding,
    closed: { above: closedAbove, in: closedIn },
  });
  const config = tree.settings.get('')?.properties ?? {};
  const { flavor, readAs, problems } = recogniseFolder(source, config);
  const salt = process.env.URSA_SALT || textProperty(config, 'salt');
  const theme = findThemeFiles(settings);
  problems.push(...unheededKeys(tree.settings, theme));
  return {
    settings: { ...settings, ...{ onProgress: undefined, clean: undefined } },
    tree,
    flavor,
    readAs,
    filters: readFilters(settings, config, problems),
    audiences: readAudiences(config, settings.audience),
    salt: salt && saltFrom(salt),
    theme,
    plugins: findPlugins(theme.plugins, settings.plugins, problems),
    site: siteSettings(settings, config, readLanguages(tree.settings, problems), flavor),
    features: readFeatures(config, settings.keepMetadata, problems),
    listFiles,
    problems,
  };
}

/** Where only known pages have changed, notes that without a new scan. False where a scan is needed. */
export function refreshPages({ tree }: Inputs, changed: string[]): boolean {
  const locations = new Set(changed);
  const unexplained = new Set(changed);
  try {
    tree.texts = tree.texts.map((file) => {
      if (typeof file.location !== 'string' || !locations.has(file.location)) return file;
      // It may have been swapped for a link, which only the scan can judge.
      if (realLocation(file.location) === file.location) unexplained.delete(file.location);
      return describeFile(file.path, file.location);
    });
  } catch {
    return false;
  }
  return unexplained.size === 0;
}

export function policyOf({ tree, filters, flavor, settings }: Inputs, reader: Reader): Policy {
  return new Policy({
    settings: tree.settings,
    closedFolders: tree.closedFolders,
    closedFiles: tree.closedFiles,
    filters,
    flavor,
    password: settings.password,
    reader,
  });
}

/** `plugins` are those that set up markdown-it. */
export function parseRequests(
  { tree, flavor, settings, site, audiences }: Inputs,
  plugins: PluginFile[],
): ParseRequest[] {
  const { markdownExtensions, search, encoding } = settings;
  const ofSite = shared({
    markdownExtensions,
    search,
    rules: flavor.pages,
    secrecy: secrecyOf(audiences),
    encoding,
    plugins: plugins.length > 0 ? plugins : undefined,
  });
  const optionsIn = memoize((folder: SourcePath): ParseOptions => {
    const inherited: ParseOptions = folder === '' ? ofSite : optionsIn(folderOf(folder));
    const own = tree.settings.get(folder)?.encoding;
    const language = site.languages.get(folder);
    if (!own && !language) return inherited;
    return shared({
      ...inherited,
      encoding: own ?? inherited.encoding,
      language: language ?? inherited.language,
    });
  });
  return tree.texts.map((file) => ({ file, options: optionsIn(folderOf(file.path)) }));
}
