import { join } from 'node:path';
import type { FolderKind } from './flavor.js';
import { firstExisting, folderOutside, readText, settingIn } from './tool-files.js';

const SETTINGS_FILES = ['zola.toml', 'config.toml'];

function readSettings(home: string): string {
  return readText(home, firstExisting(home, SETTINGS_FILES) ?? 'config.toml');
}

export const zola: FolderKind = {
  name: 'zola',
  description: 'a Zola site',

  findTelltale({ home, source }) {
    const isContent = source === join(home, 'content') && settingIn(readSettings(home), 'base_url');
    return isContent ? firstExisting(home, SETTINGS_FILES) : undefined;
  },

  readRules: ({ home, source }) => ({
    pages: {
      dialect: { shortcodes: true, emojiCodes: settingIn(readSettings(home), 'render_emoji') === 'true' },
      addressKeys: { path: 'root', aliases: 'root' },
    },
    links: {
      rootPaths: ['@'],
      pagesAreFolders: true,
      staticFolder: folderOutside({ home, source }, ['static']),
    },
    siteName: settingIn(readSettings(home), 'title'),
  }),
};
