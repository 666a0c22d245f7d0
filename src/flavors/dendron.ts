import { join } from 'node:path';
import { describeError, Refusal } from '../problems/problems.js';
import { isMapping, listProperty, textProperty, type Properties } from '../settings/properties.js';
import { parseYaml } from '../settings/yaml.js';
import type { Closed } from '../source/scan.js';
import type { FolderKind } from './flavor.js';
import { firstExisting, pathBetween, readText } from './tool-files.js';

const SETTINGS_FILE = 'dendron.yml';

/** Older versions have the vaults at the top, and call the publishing section `site`. */
function readSettings(home: string): { vaults: Properties[]; publishing: Properties } {
  const mapping = (value: unknown): Properties => (isMapping(value) ? value : {});
  try {
    const settings = mapping(parseYaml(readText(home, SETTINGS_FILE))[0]);
    const vaults = [mapping(settings.workspace).vaults, settings.vaults].flat().filter(isMapping);
    return { vaults, publishing: mapping(settings.publishing ?? settings.site) };
  } catch (error) {
    throw new Refusal(
      `${join(home, SETTINGS_FILE)}: ${describeError(error)}. It says which vaults are private.`,
    );
  }
}

export const dendron: FolderKind = {
  name: 'dendron',
  description: 'a Dendron workspace',
  findTelltale: ({ home }) => firstExisting(home, [SETTINGS_FILE]),

  readRules({ home, source }, warn) {
    const { publishing } = readSettings(home);
    const hierarchies = listProperty(publishing, 'siteHierarchies');
    if (hierarchies.length > 0 && !hierarchies.includes('root')) {
      const message = `Dendron publishes only "siteHierarchies", and Ursa all notes: choose with a whitelist`;
      warn(pathBetween(source, join(home, SETTINGS_FILE)), message);
    }
    return {
      pages: {
        dialect: { wikilinkTarget: 'right', noteVariables: true, anyTaskMark: true, emojiCodes: true },
      },
      hasDottedNames: true,
      links: { byName: true, showsTitles: true, frontPage: textProperty(publishing, 'siteIndex') ?? 'root' },
    };
  },

  findClosed(folder, has) {
    if (!has(SETTINGS_FILE)) return [];
    const { vaults } = readSettings(folder);
    const paths = vaults
      .filter((vault) => textProperty(vault, 'visibility')?.toLowerCase() === 'private')
      .flatMap((vault) => textProperty(vault, 'fsPath') ?? []);
    return [
      [join(folder, SETTINGS_FILE), "is Dendron's settings"],
      ...paths.map((path): Closed => [
        join(folder, path),
        `is in a vault that ${SETTINGS_FILE} calls private`,
      ]),
    ];
  },
};
