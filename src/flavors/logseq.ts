import { join } from 'node:path';
import { decodeUrlPart, followPath } from '../names/paths.js';
import type { Closed } from '../source/scan.js';
import type { FolderKind } from './flavor.js';
import { firstExisting, readText } from './tool-files.js';

const SETTINGS = 'logseq/config.edn';
/** A folder of notes about Logseq has none of these. */
const TELLTALES = [SETTINGS, 'logseq/bak', 'logseq/version-files'];
const FRONT_PAGE = /:default-home\s*\{[^}]*:page\s+"([^"]+)"/;
const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

function readSettings(home: string): string {
  return readText(home, SETTINGS).replace(/^\s*;.*/gm, '');
}

function ordinal(day: number): string {
  const isTeen = day >= 11 && day <= 13;
  return `${day}${(!isTeen && ['th', 'st', 'nd', 'rd'][day % 10]) || 'th'}`;
}

/** `Sea___North` is the page Sea/North, and the journal `2031_03_01` is "Mar 1st, 2031". */
export function logseqTitle(fileName: string): string {
  const [, year, month, day] = /^(\d{4})_(\d\d)_(\d\d)$/.exec(fileName) ?? [];
  const monthName = MONTHS[Number(month) - 1];
  if (monthName) return `${monthName} ${ordinal(Number(day))}, ${year}`;
  return decodeUrlPart(fileName.replaceAll('___', '/'));
}

export const logseq: FolderKind = {
  name: 'logseq',
  description: 'a Logseq graph',
  findTelltale: ({ home }) => firstExisting(home, TELLTALES),

  readRules: ({ home }) => ({
    pages: {
      dialect: {
        outliner: true,
        lineBreaks: true,
        anyTaskMark: true,
        wikilinkTarget: 'left',
        pluginBlocks: true,
      },
      fileNames: 'logseq',
      propertyLines: true,
      showsProperties: true,
    },
    unreadPages: ['.org'],
    links: { byName: true, hasUnwrittenPages: true, frontPage: FRONT_PAGE.exec(readSettings(home))?.[1] },
  }),

  findClosed(folder, has) {
    if (!has('logseq') || !firstExisting(folder, TELLTALES)) return [];
    const listed = /:hidden\s*\[([^\]]*)\]/.exec(readSettings(folder))?.[1] ?? '';
    const hidden = Array.from(listed.matchAll(/"([^"]+)"/g), ([, path = '']) => followPath('', path) ?? '');
    return [
      [join(folder, 'logseq'), "is among Logseq's settings and backups"],
      ...hidden.filter(Boolean).map((path): Closed => [join(folder, path), `is hidden by ${SETTINGS}`]),
    ];
  },
};
