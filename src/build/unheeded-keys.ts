// Keys of config.json that have no effect, though they look meant to have one.
import { readFileSync } from 'node:fs';
import { joinPath, type SourcePath } from '../names/paths.js';
import { filterKeyIn } from '../privacy/filters.js';
import { warning, type Problem } from '../problems/problems.js';
import { FOLDER_KEYS, SITE_KEYS } from '../settings/config-keys.js';
import type { FolderSettings } from '../settings/folder-settings.js';
import { looksMistyped } from '../settings/mistyped-keys.js';
import { plainKey, type Properties } from '../settings/properties.js';
import type { ThemeFiles } from '../theme/theme-files.js';

const KEYS = [...SITE_KEYS, ...FOLDER_KEYS];

/** What our flags and other tools call a setting. */
const OTHER_NAMES = new Map([
  ['siteurl', 'url'],
  ['baseurl', 'url'],
  ['sitename', 'name'],
  ['sitetitle', 'name'],
  ['language', 'lang'],
  ['logo', 'icon'],
  ['favicon', 'icon'],
  ['charset', 'encoding'],
]);

function isAmong(keys: string[], key: string): boolean {
  return keys.some((known) => plainKey(known) === plainKey(key));
}

function faultOf(key: string, config: Properties, isTop: boolean): string | undefined {
  // These have messages of their own, where they are at fault.
  if (['words', 'audience'].includes(plainKey(key)) || filterKeyIn({ [key]: true })) return undefined;
  if (!isTop && isAmong(SITE_KEYS, key)) {
    const remedy = plainKey(key) === 'name' ? '; a folder is named with "label"' : '';
    return `"${key}" is read only from the config.json of the top folder${remedy}`;
  }
  if (isAmong(KEYS, key)) return undefined;
  const meant = OTHER_NAMES.get(plainKey(key)) ?? KEYS.find((known) => looksMistyped(key, known));
  // Beside the right key, it must be for something else.
  if (meant === undefined || isAmong(Object.keys(config), meant)) return undefined;
  return `"${key}" has no effect: did you mean "${meant}"?`;
}

/** Templates and their helpers get a folder's keys, so a key that they name is the user's own. */
function isNamedByTheme(key: string, { templates, partials, helpers }: ThemeFiles): boolean {
  return [...templates.values(), ...partials.values(), ...helpers.values()].some((file) => {
    if (file.isBuiltIn) return false;
    try {
      const text = readFileSync(file.location, 'utf8');
      return text.split(/[^\p{L}\p{N}_-]+/u).includes(key);
    } catch {
      // That is reported where the file is loaded.
      return false;
    }
  });
}

export function unheededKeys(
  settings: ReadonlyMap<SourcePath, FolderSettings>,
  theme: ThemeFiles,
): Problem[] {
  const problems: Problem[] = [];
  for (const [folder, { properties, configLines }] of settings) {
    for (const [key, line] of Object.entries(configLines ?? {})) {
      const fault = faultOf(key, properties, folder === '');
      if (fault && !isNamedByTheme(key, theme))
        problems.push(warning(joinPath(folder, 'config.json'), fault, line));
    }
  }
  return problems;
}
