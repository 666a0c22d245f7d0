import { basename, dirname } from 'node:path';
import type { FolderKind } from './flavor.js';
import { firstExisting } from './tool-files.js';

const SETTINGS = ['js', 'ts', 'mjs', 'cjs'].map((ending) => `docusaurus.config.${ending}`);

export const docusaurus: FolderKind = {
  name: 'docusaurus',
  description: 'a Docusaurus site',

  findMark({ home, source }) {
    // Many projects keep the site in website/, beside docs/.
    const isBeside = dirname(source) === home && basename(source) === 'docs';
    return firstExisting(home, [...SETTINGS, ...(isBeside ? SETTINGS.map((name) => `website/${name}`) : [])]);
  },

  readRules: () => ({
    pages: { dialect: { mdx: true, emojiCodes: true }, addressKeys: { slug: 'folder', id: 'folder' } },
    // A link may give a page's path from the root without a slash.
    links: { byName: true },
  }),
};
