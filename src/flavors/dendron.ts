import { join } from 'node:path';
import type { FolderKind } from './flavor.js';
import { firstExisting, readText, settingIn } from './tool-files.js';

const MARK = 'dendron.yml';

export const dendron: FolderKind = {
  name: 'dendron',
  description: 'a Dendron workspace',
  findMark: ({ home }) => firstExisting(home, [MARK]),

  readRules: ({ home }) => ({
    pages: { dialect: { wikilinkTarget: 'right', noteVariables: true, anyTaskMark: true } },
    links: {
      byName: true,
      showsTitles: true,
      frontPage: settingIn(readText(home, MARK), 'siteIndex') ?? 'root',
    },
  }),

  findClosed: (folder, has) => (has(MARK) ? [[join(folder, MARK), "is Dendron's settings"]] : []),
};
