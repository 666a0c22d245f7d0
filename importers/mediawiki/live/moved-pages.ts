// A page that the user has locked or hidden in its file must not come out under the new name that the wiki gives it.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { warning, type Problem } from '../../../src/problems/problems.js';
import type { PendingPage } from '../../common/driver.js';
import { earlierPages, wasPrivate } from '../../common/earlier-import.js';
import type { Backup, DownloadState, ListedPage } from './backup/backup.js';
import { LineFile } from './backup/line-file.js';

type PrivateFiles = NonNullable<DownloadState['privateFiles']>;

/** Call it before a download replaces the backup's list of pages. Adds the files that are private now. */
export function withPrivateFiles(
  known: PrivateFiles = {},
  backup: Backup,
  root: string,
): PrivateFiles | undefined {
  const ids = new Map(LineFile.read<ListedPage>(backup.pagesFile).map(({ title, id }) => [title, id]));
  const files = { ...known };
  for (const { source, file } of earlierPages(root)) {
    const id = ids.get(source);
    if (id !== undefined && wasPrivate(join(root, file))) files[id] = [...new Set(files[id]).add(file)];
  }
  return Object.keys(files).length > 0 ? files : undefined;
}

export function withoutExposed(
  pages: PendingPage[],
  { privateFiles = {} }: DownloadState,
  backup: Backup,
  root: string,
  problems: Problem[],
): PendingPage[] {
  if (Object.keys(privateFiles).length === 0) return pages;
  const ids = new Map(LineFile.read<ListedPage>(backup.pagesFile).map(({ title, id }) => [title, id]));
  return pages.map((page) => {
    const former = privateFiles[ids.get(page.source) ?? 0]?.find((file) => wasPrivate(join(root, file)));
    if (former === undefined || existsSync(join(root, page.file))) return page;
    const message = `you locked or hid this page, which the wiki now calls ${page.source}; that is left out until you rename this file to ${page.file}`;
    problems.push(warning(former, message));
    return { ...page, convert: () => ({ leftOut: 'moved, and private under its old name' }) };
  });
}
