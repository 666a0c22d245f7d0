import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { FolderKind } from './flavor.js';
import { firstExisting, pathBetween, readText, settingIn } from './tool-files.js';

const CONTENTS = 'SUMMARY.md';
const CHAPTER = /^\s*(?:[-*+]|\d+\.)?\s*\[.*\]\(.*\)\s*$/;
/** Titles of parts, rules and comments. */
const NEITHER = /^\s*(?:#|-{3,}|<!--|$)/;

/** Anyone may call a page SUMMARY.md. A book's is a list of links. */
function isContents(text: string): boolean {
  const lines = text.split('\n').filter((line) => !NEITHER.test(line));
  return lines.length > 0 && lines.filter((line) => CHAPTER.test(line)).length >= lines.length * 0.8;
}

function chaptersFolder(home: string): string {
  const hasSettings = firstExisting(home, ['book.toml']) !== undefined;
  return hasSettings ? join(home, settingIn(readText(home, 'book.toml'), 'src') ?? 'src') : home;
}

export const mdbook: FolderKind = {
  name: 'mdbook',
  description: 'an mdBook',

  findTelltale({ home, source }) {
    if (home !== source) return undefined;
    if (readdirSync(home).includes(CONTENTS) && isContents(readText(home, CONTENTS))) return CONTENTS;
    return firstExisting(home, ['book.toml']);
  },

  readRules({ home, source }) {
    const settings = readText(home, 'book.toml') || readText(dirname(home), 'book.toml');
    return {
      pages: {
        dialect: { book: true },
        contentsPage: pathBetween(source, join(chaptersFolder(home), CONTENTS)),
      },
      links: {},
      siteName: settingIn(settings, 'title'),
    };
  },
};
