// Notices when a build makes public a page that the last one kept private, though the page is unchanged.
import { readFileSync } from 'node:fs';
import { once } from '../algorithms/memoize.js';
import type { CacheFolder } from '../cache/cache-folder.js';
import type { ParsedTexts } from '../cache/page-store.js';
import { isHandWrittenPage } from '../names/file-kinds.js';
import type { SourcePath } from '../names/paths.js';
import type { Fate } from '../privacy/fate.js';
import { CONFIG_NAME } from '../privacy/filters.js';
import { encodeLastBuild, lastBuildName, readLastBuild, type LastBuild } from '../privacy/last-builds.js';
import { warning, type Problem } from '../problems/problems.js';
import { contentHash, type SourceFile } from '../source/source-file.js';
import type { Decisions } from './decide-site.js';
import type { Inputs } from './inputs.js';

function isPrivate(fate: Fate | undefined): boolean {
  return fate === undefined || fate.kind === 'locked' || fate.kind === 'withheld';
}

function hashOfFile({ location }: SourceFile): number {
  try {
    return contentHash(readFileSync(location));
  } catch {
    return 0;
  }
}

/** Adding or removing an audience can hand every secret without a name to other readers. */
function changeOfFirstAudience(was: string | undefined, is: string | undefined): Problem[] {
  if (was === undefined || is === undefined || was === is) return [];
  const message = `secrets that name no audience now go to "${is}", which stands first; in the last build they went to "${was}"`;
  return [{ ...warning(CONFIG_NAME, message), isExposure: true }];
}

/** Compares with the last build to this output, and then records this one in its place. */
export function findExposedPages(
  inputs: Inputs,
  { fates }: Decisions,
  texts: ParsedTexts,
  cache: CacheFolder,
): Problem[] {
  const { source, output, encoding } = inputs.settings;
  const { filters, listFiles } = inputs;
  const pages = inputs.tree.texts.concat(inputs.tree.files.filter(({ path }) => isHandWrittenPage(path)));
  const byPath = once(() => new Map(pages.map((file) => [file.path, file])));
  const hashOf = (file: SourceFile): number =>
    isHandWrittenPage(file.path) ? hashOfFile(file) : texts.page(file.path).hash;
  const last = readLastBuild(source, lastBuildName(output));
  const before = last?.privatePages ?? [];
  const firstAudience = inputs.audiences.first;
  const secretsIn = (path: SourcePath): number =>
    isHandWrittenPage(path) ? 0 : (texts.page(path).facts.secrets?.length ?? 0);
  const exposed = before.filter(([path, hash, , secrets = Infinity]) => {
    const file = isPrivate(fates.get(path)) ? undefined : byPath().get(path);
    return file && hashOf(file) === hash && secretsIn(path) < secrets;
  });

  const privatePages: LastBuild['privatePages'] = [];
  for (const file of pages) {
    const { path } = file;
    const fate = fates.get(path);
    if (fate && isPrivate(fate) && !fate.isFault) privatePages.push([path, hashOf(file), fate.reason]);
    else if (!isPrivate(fate) && secretsIn(path) > 0)
      privatePages.push([path, hashOf(file), 'has more secrets', secretsIn(path)]);
  }
  cache.writePlain(
    lastBuildName(output),
    encodeLastBuild({ output, filters, listFiles, encoding, firstAudience, privatePages }),
  );

  const ofPages = exposed.map(([path, , reason]): Problem => {
    const was = reason.replace(/^is\b/, 'was').replace(/^has\b/, 'had');
    const message = `this page is now PUBLIC, though it has not changed; in the last build it ${was}`;
    return { ...warning(path, message), isExposure: true };
  });
  return [...changeOfFirstAudience(last?.firstAudience, firstAudience), ...ofPages];
}
