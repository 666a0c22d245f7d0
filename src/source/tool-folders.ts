// Folders in which other tools keep what is not for readers.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { decodeText } from '../encoding/decode.js';
import { isMapping, textProperty } from '../settings/properties.js';

export const VAULT_MARKER = '.obsidian';

/** Where Obsidian and its Templater plugin name their folders of templates. */
const TEMPLATE_SETTINGS = [
  { file: 'templates.json', key: 'folder' },
  { file: 'plugins/templater-obsidian/data.json', key: 'templates_folder' },
];

function settingIn(file: string, key: string): string | undefined {
  try {
    const settings: unknown = JSON.parse(decodeText(readFileSync(file)));
    return isMapping(settings) ? textProperty(settings, key) : undefined;
  } catch {
    return undefined;
  }
}

/** The vault that holds a folder without being it. */
export function enclosingVault(folder: string): string | undefined {
  const parent = dirname(folder);
  if (parent === folder) return undefined;
  return existsSync(join(parent, VAULT_MARKER)) ? parent : enclosingVault(parent);
}

/** Locations, each with the reason to withhold what lies there. `names` are those of the folder's entries. */
export function toolFolders(folder: string, names: string[]): [location: string, reason: string][] {
  const found: [string, string][] = [];
  for (const { file, key } of names.includes(VAULT_MARKER) ? TEMPLATE_SETTINGS : []) {
    const templates = settingIn(join(folder, VAULT_MARKER, file), key)?.replace(/^\/+|\/+$/g, '');
    if (templates) found.push([join(folder, templates), "is in the vault's folder of templates"]);
  }
  const logseq = join(folder, 'logseq');
  if (
    names.includes('logseq') &&
    ['config.edn', 'bak', 'version-files'].some((name) => existsSync(join(logseq, name)))
  ) {
    found.push([logseq, "is among Logseq's settings and backups"]);
  }
  return found;
}
