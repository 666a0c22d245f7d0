import { join } from 'node:path';
import { Refusal } from '../problems/problems.js';
import { textProperty, type Properties } from '../settings/properties.js';
import type { Closed } from '../source/scan.js';
import type { FolderKind, Places, Warn } from './flavor.js';
import { firstExisting, pathBetween, readJson, readText } from './tool-files.js';

export const VAULT_MARKER = '.obsidian';
export const IN_TEMPLATES = "is in the vault's folder of templates";

/** Where Obsidian and its Templater plugin name their folders of templates. */
const TEMPLATE_SETTINGS = [
  { file: 'templates.json', key: 'folder' },
  { file: 'plugins/templater-obsidian/data.json', key: 'templates_folder' },
];

function hasDataview(home: string): boolean {
  const isSwitchedOn = readText(home, VAULT_MARKER, 'community-plugins.json').includes('"dataview"');
  return isSwitchedOn || firstExisting(join(home, VAULT_MARKER), ['plugins/dataview']) !== undefined;
}

function hasStrictLineBreaks({ home, source }: Places, warn: Warn): boolean {
  const location = join(home, VAULT_MARKER, 'app.json');
  const settings = readJson(location, (reason) => {
    warn(pathBetween(source, location), `${reason}; Obsidian's defaults are used`);
  });
  return settings.strictLineBreaks === true;
}

function readTemplateSettings(location: string): Properties {
  return readJson(location, (reason) => {
    throw new Refusal(`${location}: ${reason}. It names a folder of templates, which must not be published.`);
  });
}

export const obsidian: FolderKind = {
  name: 'obsidian',
  description: 'an Obsidian vault',
  findTelltale: ({ home }) => firstExisting(home, [VAULT_MARKER]),

  readRules: ({ home, source }, warn) => ({
    pages: {
      dialect: {
        lineBreaks: !hasStrictLineBreaks({ home, source }, warn),
        lazyQuotes: true,
        anyTaskMark: true,
        wideTags: true,
        headingTrails: true,
        wikilinkTarget: 'left',
        vaultImages: true,
        pluginBlocks: true,
        dataview: true,
        listFacts: hasDataview(home),
      },
      showsProperties: 'sparse',
    },
    vaultFolder: pathBetween(home, source),
    links: { byName: true, rootPaths: home === source ? [] : [pathBetween(home, source)] },
  }),

  findClosed(folder, has) {
    if (!has(VAULT_MARKER)) return [];
    return TEMPLATE_SETTINGS.flatMap(({ file, key }): Closed[] => {
      const templates = textProperty(readTemplateSettings(join(folder, VAULT_MARKER, file)), key)?.replace(
        /^\/+|\/+$/g,
        '',
      );
      return templates ? [[join(folder, templates), IN_TEMPLATES]] : [];
    });
  },
};
