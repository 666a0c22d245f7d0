// From the options that callers give to checked settings with real locations.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { isWithin, realLocation } from '../disk/containment.js';
import { packageFile } from '../disk/package-files.js';
import { locatePlugin } from '../plugins/find-plugins.js';
import { checkedEncoding } from '../encoding/decode.js';
import { describeError, Refusal, type ProgressListener } from '../problems/problems.js';
import { THEME_FOLDERS } from '../theme/theme-files.js';
import { pageFormat } from '../names/file-kinds.js';
import { refuseSwappedFolders, refuseToClean } from '../output/clean.js';
import { MANIFEST_NAME } from '../source/scan.js';
import type { GenerateOptions } from './options.js';

export interface BuildSettings {
  source: string;
  /** The source as it was named, made absolute. A whitelist may spell it this way. */
  sourceAsGiven: string;
  output: string;
  meta?: string;
  template?: string;
  templateFolder?: string;
  whitelist?: string;
  exclude: string[];
  clean: boolean;
  drafts: boolean;
  onlyMarked: boolean;
  audience?: string;
  encoding?: string;
  /** Locations. */
  plugins: string[];
  json: boolean;
  name?: string;
  siteUrl?: string;
  password?: string;
  markdownExtensions: boolean;
  search: boolean;
  generateSearch: boolean;
  keepMetadata: boolean;
  followSymlinks: boolean;
  onProgress?: ProgressListener;
}

function existing(path: string, kind: 'file' | 'folder', role: string): string {
  if (!existsSync(path)) throw new Refusal(`${path}: the ${role} does not exist.`);
  if (statSync(path).isDirectory() !== (kind === 'folder'))
    throw new Refusal(`${path}: the ${role} must be a ${kind}.`);
  return realLocation(path);
}

function holdsMarkdown(folder: string): boolean {
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  return paths.some(
    (path) => pageFormat(path) === 'markdown' && basename(path).toLowerCase() !== 'readme.md',
  );
}

/** ./meta counts only if it is a theme: a wiki may well have a folder of pages by that name. */
function defaultMeta(source: string): string | undefined {
  const meta = realLocation('meta');
  if (isWithin(meta, source) || !THEME_FOLDERS.some((name) => existsSync(join(meta, name)))) return undefined;
  return isWithin(source, meta) && holdsMarkdown(meta) ? undefined : meta;
}

function checkOutput(settings: BuildSettings, shown: string): void {
  const { output, source, meta, template, templateFolder, whitelist, clean } = settings;
  const inputs = { source, 'meta folder': meta, template, 'template folder': templateFolder, whitelist };
  for (const [role, input] of Object.entries({ ...inputs, 'built-in theme': packageFile('meta') })) {
    if (input && isWithin(output, realLocation(input))) {
      throw new Refusal(
        `${shown}: the output folder is, or holds, the ${role}. Choose another with --output.`,
      );
    }
  }
  if (!existsSync(output)) return;
  existing(shown, 'folder', 'output');
  refuseSwappedFolders(output, source, shown, clean);
  if (isWithin(source, output) && !existsSync(join(output, MANIFEST_NAME)) && holdsMarkdown(output)) {
    throw new Refusal(`${shown}: the output folder holds pages of the source. Choose another with --output.`);
  }
  if (!clean) return;
  refuseToClean(output, source, shown);
  const list = settings.exclude.find(
    (path) => existsSync(path) && statSync(path).isFile() && isWithin(output, realLocation(path)),
  );
  if (list)
    throw new Refusal(`${shown}: --clean will not empty a folder that holds the exclude list, ${list}.`);
}

export function checkedSiteUrl(text: string, origin: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !['http:', 'https:'].includes(url.protocol)) {
    throw new Refusal(`${origin}: "${text}" must be a full address, such as https://example.org/wiki/.`);
  }
  return url.origin + url.pathname.replace(/\/?$/, '/');
}

function sitePassword(given: string | undefined): string | undefined {
  const password = given ?? process.env.URSA_PASSWORD;
  if (password === undefined) return undefined;
  if (String(password).trim() === '')
    throw new Refusal('The site password (--password or URSA_PASSWORD) is empty.');
  return String(password);
}

function statedEncoding(name: string | undefined): string | undefined {
  try {
    return name === undefined ? undefined : checkedEncoding(name);
  } catch (error) {
    throw new Refusal(`--encoding: ${describeError(error)}.`);
  }
}

export function resolveSettings(options: GenerateOptions): BuildSettings {
  const givenSource = options.source ?? options._source;
  if (!givenSource) throw new Refusal('Name the folder to build, for example: ursa notes');
  const source = existing(givenSource, 'folder', 'source folder');
  const givenMeta = options.meta ?? options._meta;
  const meta = givenMeta ? existing(givenMeta, 'folder', 'meta folder') : defaultMeta(source);
  const output = options.output ?? options._output ?? 'output';
  const { template, templateFolder, siteUrl } = options;

  const settings: BuildSettings = {
    source,
    sourceAsGiven: resolve(givenSource),
    output: realLocation(output),
    meta: meta === realLocation(packageFile('meta')) ? undefined : meta,
    template: template && existing(template, 'file', 'template'),
    templateFolder: templateFolder && existing(templateFolder, 'folder', 'template folder'),
    whitelist: options.whitelist ?? options._whitelist ?? undefined,
    exclude: [options.exclude ?? options._exclude ?? []].flat(),
    clean: options.clean ?? options._clean ?? false,
    drafts: options.drafts ?? false,
    audience: options.audience,
    onlyMarked: options.onlyMarked ?? false,
    encoding: statedEncoding(options.encoding),
    plugins: (options.plugins ?? []).map(locatePlugin),
    json: options.json ?? false,
    name: options.name,
    siteUrl: siteUrl && checkedSiteUrl(siteUrl, '--site-url'),
    password: sitePassword(options.password),
    markdownExtensions: options.markdownExtensions ?? true,
    search: options.search ?? true,
    generateSearch: options.generateSearch ?? false,
    keepMetadata: options.keepMetadata ?? false,
    followSymlinks: options.followSymlinks ?? false,
    onProgress: options.onProgress,
  };
  if (settings.whitelist === '') throw new Refusal('The name of the whitelist is empty.');
  checkOutput(settings, output);
  return settings;
}
