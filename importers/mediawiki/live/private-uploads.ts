// The credits page must not name a file that the site keeps from that page's readers.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { listFates } from '../../../src/build/list-fates.js';
import { packageFile } from '../../../src/disk/package-files.js';
import { nameOf } from '../../../src/names/paths.js';
import type { FateKind } from '../../../src/privacy/fate.js';
import { Refusal, warning, type Problem } from '../../../src/problems/problems.js';
import { normalizeSpaces } from '../../../src/wikitext/wiki/wiki.js';
import type { Attachment } from '../../common/attachments.js';
import type { KeptUpload } from './backup/backup.js';

/** What a build of the folder would publish. Nothing is written, and no plugin runs. */
async function fatesIn(root: string): Promise<Map<string, FateKind>> {
  const output = join(root, '.import', 'site');
  const { files } = await listFates({ source: root, output, meta: packageFile('meta'), search: false });
  return new Map(files.map(({ file, fate }) => [file, fate]));
}

function uploadName({ source }: Attachment): string {
  return normalizeSpaces(nameOf(source.replace(/^File:/, '')));
}

/** Call it once the pages and the uploads are in `root`. */
export async function withoutPrivateUploads(
  uploads: KeptUpload[],
  attachments: ReadonlyMap<string, Attachment>,
  root: string,
  creditsFile: string,
  problems: Problem[],
): Promise<KeptUpload[]> {
  if (uploads.length === 0 || !existsSync(root)) return uploads;
  let fates: Map<string, FateKind>;
  try {
    fates = await fatesIn(root);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    problems.push(warning(creditsFile, `it names no file, since any may be private: ${error.message}`));
    return [];
  }
  const isPrivate = ({ file }: Attachment): boolean =>
    fates.get(file) === 'withheld' || (fates.get(file) === 'locked' && fates.get(creditsFile) !== 'locked');
  const privateNames = new Set([...attachments.values()].filter(isPrivate).map(uploadName));
  const credited = uploads.filter(({ name }) => !privateNames.has(name));
  if (credited.length < uploads.length) {
    const count = `${uploads.length - credited.length} of ${uploads.length}`;
    const message = `it leaves out the files that are not public (${count}); credit those where they are shown`;
    problems.push(warning(creditsFile, message));
  }
  return credited;
}
