// The fates of copied files. They say nothing themselves, so it matters who uses them.
import { once } from '../algorithms/memoize.js';
import { isHandWrittenPage, isHostFile } from '../names/file-kinds.js';
import type { SourcePath } from '../names/paths.js';
import type { SourceTree } from '../source/scan.js';
import type { SourceFile } from '../source/source-file.js';
import { isPublished, isShown, withheld, type Fate } from './fate.js';
import {
  anyUses,
  finderAmong,
  usesOfFolders,
  usesOfHandWrittenPages,
  usesOfTexts,
  withTheirSecrets,
  type JudgedFile,
  type JudgedText,
  type Secrets,
} from './who-uses.js';
import type { Policy } from './policy.js';
import { amongSecretPages, withoutGuardedPages } from './secret-company.js';

/** A browser must hold such a file several times over to decrypt it. */
const LARGEST_LOCKED_MB = 25;

function lockedFile({ size }: SourceFile, reason: string, isOpened: boolean): Fate {
  if (size <= LARGEST_LOCKED_MB * 1_000_000) return { kind: 'locked', reason, isOpened };
  const warning = `not published: only locked or secret text uses it, and a file over ${LARGEST_LOCKED_MB} MB cannot be locked`;
  return withheld('is too large to be locked', warning);
}

/** `byPlace` come with the fates that their places give them. */
export function decideFiles(
  byPlace: JudgedFile[],
  texts: JudgedText[],
  tree: SourceTree,
  policy: Policy,
  secrets: Secrets,
): JudgedFile[] {
  const files = withoutGuardedPages(byPlace, texts, policy, secrets);
  const [candidates, publishedTexts] = [files.filter(isPublished), texts.filter(isPublished)];
  if (candidates.length === 0) return files;
  const finder = finderAmong(publishedTexts, candidates, policy);
  const openTexts = publishedTexts.filter(({ fate }) => isShown(fate));
  const lockedTexts = publishedTexts.filter(({ fate }) => !isShown(fate));
  const isAmongSecrets = amongSecretPages(texts, files);
  const openly = new Map([
    ...usesOfTexts(openTexts, finder),
    ...usesOfFolders(
      publishedTexts.filter(({ path }) => !isAmongSecrets(path)),
      candidates,
      tree,
      finder,
    ),
  ]);
  const underLock = usesOfTexts(lockedTexts, finder);

  const isUnpublished = (judged: { fate: Fate }): boolean => !isPublished(judged);
  const unpublished = anyUses(
    [...texts.filter(({ fate }) => !isShown(fate)), ...withTheirSecrets(texts, secrets)],
    files.filter(isUnpublished),
    finderAmong(texts, files, policy),
  );
  // Reading every hand-written page is worth it only where it can save a file.
  const maybeOpenly = once(() => anyUses(openTexts, candidates, finder));
  const byHand = once(() => usesOfHandWrittenPages(candidates, finder));

  const usedUnderLock = ({ file, fate }: JudgedFile, lockedUser: SourcePath): Fate => {
    const handWritten = byHand().get(file.path);
    // A hand-written page brings no file out of a locked folder, or past a filter.
    if (handWritten && !policy.unusedFile(file.path)) return fate;
    const locked = lockedFile(file, `is used only by locked pages, such as ${lockedUser}`, false);
    if (!handWritten || locked.warning) return locked;
    return { ...locked, warning: `it is locked with ${lockedUser}, so ${handWritten} cannot show it` };
  };
  const byUse = ({ file, fate }: JudgedFile): Fate => {
    const { path } = file;
    if (fate.kind === 'withheld' || openly.has(path) || isHostFile(path) || isHandWrittenPage(path))
      return fate;
    const lockedUser = underLock.get(path);
    if (lockedUser) return usedUnderLock({ file, fate }, lockedUser);
    const user = unpublished.get(path);
    if ((user || isAmongSecrets(path)) && !maybeOpenly().has(path)) {
      return withheld(
        user
          ? `is used only by pages that are not public, such as ${user}`
          : 'lies among secret pages, and no published page uses it',
      );
    }
    return policy.unusedFile(path) ?? fate;
  };
  return files.map((judged) => {
    const { file } = judged;
    const fate = byUse(judged);
    const forPublic = secrets.publicFates?.get(file.path);
    const isSealed = isShown(fate) && forPublic && !isShown(forPublic);
    return { file, fate: isSealed ? lockedFile(file, 'is not for the public', true) : fate };
  });
}
