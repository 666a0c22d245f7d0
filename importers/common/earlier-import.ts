// What an earlier import left in a folder, and what the user has made of it since.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decodeText } from '../../src/encoding/decode.js';
import { splitFrontMatter } from '../../src/settings/front-matter.js';
import { isRestricted, readPrivacy } from '../../src/settings/privacy-settings.js';
import { REPORT_FILE, type ImportReport } from './report.js';

/** The pages of the import that was made into this folder before. */
export function earlierPages(folder: string): ImportReport['pages'] {
  try {
    return [...(JSON.parse(readFileSync(join(folder, REPORT_FILE), 'utf8')) as ImportReport).pages];
  } catch {
    return [];
  }
}

/** Front matter that cannot be read withholds its page too. */
export function wasPrivate(path: string): boolean {
  if (!path.endsWith('.md') || !existsSync(path)) return false;
  try {
    const { passwords, properties } = splitFrontMatter(decodeText(readFileSync(path)));
    return passwords !== undefined || isRestricted(readPrivacy(properties));
  } catch {
    return true;
  }
}
