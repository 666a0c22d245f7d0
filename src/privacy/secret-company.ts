// What is not marked as secret, but would give a secret away: a redirect to it, and what lies beside it.
import { furnitureKind, isHandWrittenPage } from '../names/file-kinds.js';
import { folderOf, foldersAbove, nameOf, type SourcePath } from '../names/paths.js';
import type { Link } from '../page/parsed-page.js';
import type { LinkRules } from '../resolve/link-rules.js';
import { LinkResolver } from '../resolve/resolver.js';
import { isPublished, isShown, withheld, type Fate } from './fate.js';
import {
  anyUses,
  finderAmong,
  usesOfTexts,
  withTheirSecrets,
  type JudgedFile,
  type JudgedText,
  type Secrets,
} from './who-uses.js';
import type { Policy } from './policy.js';

const SECRET_REDIRECT: Fate = { kind: 'withheld', reason: 'forwards to a secret page', isSecret: true };

/** A redirect is another name of its page. */
export function withSecretRedirects(texts: JudgedText[], rules: LinkRules): JudgedText[] {
  const secret = new Set(texts.filter(({ fate }) => fate.isSecret).map(({ path }) => path));
  if (secret.size === 0) return texts;
  const redirects = texts.filter((text) => text.facts.settings.redirect && isPublished(text));
  if (redirects.length === 0) return texts;

  const pages = texts.map(({ path, facts }) => ({ source: path, aliases: facts.settings.aliases }));
  const resolver = new LinkResolver({ pages, files: [], folders: [], generated: [], rules });
  const leadingTo = new Map<SourcePath | undefined, SourcePath[]>();
  for (const { path, facts } of redirects) {
    const link = facts.settings.redirect as Link;
    const target =
      resolver.resolve(link, path).target ?? resolver.resolve({ ...link, kind: 'wikilink' }, path).target;
    leadingTo.set(target?.source, [...(leadingTo.get(target?.source) ?? []), path]);
  }
  // A set visits what is added to it on the way, and so chains are followed.
  for (const path of secret) for (const earlier of leadingTo.get(path) ?? []) secret.add(earlier);
  return texts.map((text) =>
    secret.has(text.path) && isPublished(text) ? { ...text, fate: SECRET_REDIRECT } : text,
  );
}

/** Tells whether a file lies in or below a folder that has secret pages and no other. */
export function amongSecretPages(texts: JudgedText[], files: JudgedFile[]): (path: SourcePath) => boolean {
  const folders = new Set(texts.filter(({ fate }) => fate.isSecret).map(({ path }) => folderOf(path)));
  if (folders.size === 0) return () => false;
  const pages = [
    ...texts
      .filter(isPublished)
      .map(({ path }) => path)
      .filter((path) => !furnitureKind(path)),
    ...files
      .filter(isPublished)
      .map(({ file }) => file.path)
      .filter(isHandWrittenPage),
  ];
  for (const folder of ['', ...pages.flatMap(foldersAbove)]) folders.delete(folder);
  return (path) => foldersAbove(path).some((folder) => folders.has(folder));
}

const UNLOCKABLE =
  'only locked or secret text links to it, and hand-written HTML cannot be locked, so it is not published';

function usedOnlyUnderLock(
  files: JudgedFile[],
  texts: JudgedText[],
  policy: Policy,
  secrets: Secrets,
): SourcePath[] {
  const closed = texts.filter(({ fate }) => fate.isSecret || fate.kind === 'locked');
  const guarded = [...closed, ...withTheirSecrets(texts, secrets)];
  if (guarded.length === 0) return [];
  const finder = finderAmong(texts, files, policy, true);
  const openly = anyUses(
    texts.filter(({ fate }) => isShown(fate)),
    files.filter(isPublished),
    finder,
  );
  return [...usesOfTexts(guarded, finder).keys()].filter((path) => !openly.has(path));
}

/** Withholds hand-written pages that only locked or secret text leads to. A folder's own page is reached without a link. */
export function withoutGuardedPages(
  files: JudgedFile[],
  texts: JudgedText[],
  policy: Policy,
  secrets: Secrets,
): JudgedFile[] {
  const published = files.filter(isPublished).map(({ file }) => file.path);
  const pages = new Set(
    published.filter((path) => isHandWrittenPage(path) && !/^index\./i.test(nameOf(path))),
  );
  if (pages.size === 0) return files;
  const { publicFates } = secrets;
  const guarded = new Set(
    publicFates
      ? [...pages].filter((path) => publicFates.get(path)?.warning === UNLOCKABLE)
      : usedOnlyUnderLock(files, texts, policy, secrets).filter((path) => pages.has(path)),
  );
  return files.map((judged) =>
    guarded.has(judged.file.path) ? { ...judged, fate: withheld('cannot be locked', UNLOCKABLE) } : judged,
  );
}
