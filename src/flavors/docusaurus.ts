import { readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { isSkippedName } from '../names/file-kinds.js';
import { joinPath, nameOf, type SourcePath } from '../names/paths.js';
import { readableName } from '../names/titles.js';
import { textProperty, type Properties } from '../settings/properties.js';
import type { FolderKind, Warn } from './flavor.js';
import { firstExisting, folderOutside, readJson, readText, settingIn } from './tool-files.js';

const SETTINGS = ['js', 'ts', 'mjs', 'cjs'].map((ending) => `docusaurus.config.${ending}`);

/** `02-guides` is the second folder, and is called "Guides". A date or a version is a name. */
const NUMBER_PREFIX = /^(\d+)\s*[-_.]+\s*(?=[^\d\s])/;

function readCategory(source: string, folder: SourcePath, warn: Warn): Properties {
  const file = joinPath(folder, '_category_.json');
  const json = readJson(join(source, file), (reason) => warn(file, `${reason}; it is not used`));
  const yaml = readText(source, folder, '_category_.yml');
  const [prefix, number] = NUMBER_PREFIX.exec(nameOf(folder)) ?? [];
  return {
    label: textProperty(json, 'label') ?? settingIn(yaml, 'label'),
    title: prefix && readableName(nameOf(folder).slice(prefix.length)),
    order: json.position ?? settingIn(yaml, 'position') ?? number,
  };
}

function subfoldersOf(location: string): string[] {
  try {
    const entries = readdirSync(location, { withFileTypes: true });
    return entries
      .filter((entry) => entry.isDirectory() && !isSkippedName(entry.name))
      .map(({ name }) => name);
  } catch {
    // The scan tells of a folder that cannot be read.
    return [];
  }
}

function* categoriesIn(source: string, parent: SourcePath, warn: Warn): Iterable<[SourcePath, Properties]> {
  for (const name of subfoldersOf(join(source, parent))) {
    const folder = joinPath(parent, name);
    yield [folder.normalize('NFC'), readCategory(source, folder, warn)];
    yield* categoriesIn(source, folder, warn);
  }
}

export const docusaurus: FolderKind = {
  name: 'docusaurus',
  description: 'a Docusaurus site',

  findTelltale({ home, source }) {
    // Many projects keep the site in website/, beside docs/.
    const isBeside = dirname(source) === home && basename(source) === 'docs';
    return firstExisting(home, [...SETTINGS, ...(isBeside ? SETTINGS.map((name) => `website/${name}`) : [])]);
  },

  readRules: (places, warn) => ({
    pages: { dialect: { mdx: true, emojiCodes: true }, addressKeys: { slug: 'folder', id: 'folder' } },
    // A link may give a page's path from the root without a slash.
    links: { byName: true, staticFolder: folderOutside(places, ['static', 'website/static']) },
    folderProperties: Object.fromEntries(categoriesIn(places.source, '', warn)),
  }),
};
