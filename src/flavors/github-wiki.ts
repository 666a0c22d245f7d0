import { readdirSync } from 'node:fs';
import { basename } from 'node:path';
import type { FolderKind } from './flavor.js';

/** The letter case counts, on every system: `_footer.md` is Ursa's own. */
const SIDEBAR_OR_FOOTER = /^_(?:Sidebar|Footer)\.(?:md|markdown|mediawiki|wiki)$/;

export const githubWiki: FolderKind = {
  name: 'github-wiki',
  description: 'a GitHub wiki',

  findTelltale({ home, source }) {
    if (home !== source) return undefined;
    const names = readdirSync(home).sort();
    // A wiki's repository is cloned as project.wiki.
    const isClone = basename(home).endsWith('.wiki') && names.includes('Home.md');
    return names.findLast((name) => SIDEBAR_OR_FOOTER.test(name)) ?? (isClone ? 'Home.md' : undefined);
  },

  readRules: () => ({
    pages: {
      dialect: { wikilinkTarget: 'right', emojiCodes: true, mathBlocks: true },
      furniture: { _Sidebar: 'menu', _Footer: 'footer' },
      fileNames: 'hyphens',
    },
    links: { byName: true },
  }),
};
