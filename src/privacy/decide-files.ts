// The fates of copied files. They say nothing themselves, so it matters who uses them.
import {
  FAVICON_NAMES,
  isFolderScript,
  isFolderStyle,
  isHandWrittenPage,
  isHostFile,
} from '../names/file-kinds.js';
import { folderOf, foldersAbove, joinPath, type SourcePath } from '../names/paths.js';
import type { Facts } from '../page/parsed-page.js';
import { textProperty } from '../settings/properties.js';
import type { SourceTree } from '../source/scan.js';
import type { SourceFile } from '../source/source-file.js';
import { isShown, withheld, type Fate } from './fate.js';
import { FileFinder, mentionsIn, referencesIn, settingReferences } from './file-uses.js';
import { CONFIG_NAME } from './filters.js';
import type { Policy } from './policy.js';

export interface JudgedText {
  path: SourcePath;
  facts: Facts;
  fate: Fate;
}

export interface JudgedFile {
  file: SourceFile;
  fate: Fate;
}

export interface Secrets {
  /** Each text's facts with all its secrets, whose files this reader may not get. */
  wholeFacts?: ReadonlyMap<SourcePath, Facts>;
  /** For any other reader than the public: what the public gets. A file beyond that is encrypted. */
  publicFates?: ReadonlyMap<SourcePath, Fate>;
}

/** A browser must hold such a file several times over to decrypt it. */
const LARGEST_LOCKED_MB = 25;

/** Each used file, with one of its users. */
type Uses = Map<SourcePath, SourcePath>;

function isPublished({ fate }: { fate: Fate }): boolean {
  return fate.kind !== 'withheld';
}

function note(uses: Uses, files: SourcePath[], user: SourcePath): void {
  for (const file of files) if (!uses.has(file)) uses.set(file, user);
}

function finderAmong(texts: JudgedText[], files: JudgedFile[], { input }: Policy): FileFinder {
  const pages = texts.map(({ path, facts }) => ({ source: path, aliases: facts.settings.aliases }));
  return new FileFinder({ pages, files: files.map(({ file }) => file.path), rules: input.flavor.links });
}

function usesOfTexts(texts: JudgedText[], finder: FileFinder): Uses {
  const uses: Uses = new Map();
  for (const { path, facts } of texts) note(uses, finder.filesAmong(facts.links, path), path);
  return uses;
}

/** Favicons, and the styles, scripts and icons of folders that have a published page in or below them. */
function usesOfFolders(texts: JudgedText[], files: JudgedFile[], tree: SourceTree, finder: FileFinder): Uses {
  const pages = [
    ...texts.map(({ path }) => path),
    ...files.map(({ file }) => file.path).filter(isHandWrittenPage),
  ];
  const holders = new Set(pages.map(folderOf));
  const folders = new Set(['', ...holders, ...[...holders].flatMap(foldersAbove)]);

  const uses: Uses = new Map(FAVICON_NAMES.map((name) => [name, name]));
  for (const { file } of files) {
    const { path } = file;
    if ((isFolderStyle(path) || isFolderScript(path)) && folders.has(folderOf(path)))
      note(uses, [path, ...finder.filesAmong(referencesIn(file), path)], path);
  }
  for (const [folder, { properties }] of tree.settings) {
    const icon = folders.has(folder) ? textProperty(properties, 'icon') : undefined;
    const config = joinPath(folder, CONFIG_NAME);
    if (icon) note(uses, finder.filesAmong(settingReferences(icon), config).slice(0, 1), config);
  }
  return uses;
}

/** All that might be meant: links, front matter, and the URLs in style sheets and hand-written pages. */
function anyUses(texts: JudgedText[], files: JudgedFile[], finder: FileFinder): Uses {
  const uses = usesOfTexts(texts, finder);
  for (const { path, facts } of texts) note(uses, finder.filesAmong(mentionsIn(facts), path), path);
  for (const { file } of files) note(uses, finder.filesAmong(referencesIn(file), file.path), file.path);
  return uses;
}

function lockedFile({ size }: SourceFile, reason: string, isOpened: boolean): Fate {
  if (size <= LARGEST_LOCKED_MB * 1_000_000) return { kind: 'locked', reason, isOpened };
  const warning = `not published: only locked or secret text uses it, and a file over ${LARGEST_LOCKED_MB} MB cannot be locked`;
  return withheld('is too large to be locked', warning);
}

function withTheirSecrets(texts: JudgedText[], { wholeFacts }: Secrets): JudgedText[] {
  return texts.flatMap((text) =>
    text.facts.secrets ? { ...text, facts: wholeFacts?.get(text.path) ?? text.facts } : [],
  );
}

/** `files` come with the fates that their places give them. */
export function decideFiles(
  files: JudgedFile[],
  texts: JudgedText[],
  tree: SourceTree,
  policy: Policy,
  secrets: Secrets,
): JudgedFile[] {
  const [candidates, publishedTexts] = [files.filter(isPublished), texts.filter(isPublished)];
  if (candidates.length === 0) return files;
  const finder = finderAmong(publishedTexts, candidates, policy);
  const openTexts = publishedTexts.filter(({ fate }) => isShown(fate));
  const lockedTexts = publishedTexts.filter(({ fate }) => !isShown(fate));
  const openly = new Map([
    ...usesOfTexts(openTexts, finder),
    ...usesOfFolders(publishedTexts, candidates, tree, finder),
  ]);
  const underLock = usesOfTexts(lockedTexts, finder);

  const isUnpublished = (judged: { fate: Fate }): boolean => !isPublished(judged);
  const unpublished = anyUses(
    [...texts.filter(isUnpublished), ...withTheirSecrets(texts, secrets)],
    files.filter(isUnpublished),
    finderAmong(texts, files, policy),
  );
  // Reading every hand-written page is worth it only where it can save a file.
  const maybeOpenly = unpublished.size > 0 ? anyUses(openTexts, candidates, finder) : openly;

  const byUse = ({ file, fate }: JudgedFile): Fate => {
    const { path } = file;
    if (fate.kind === 'withheld' || openly.has(path) || isHostFile(path) || isHandWrittenPage(path))
      return fate;
    const lockedUser = underLock.get(path);
    if (lockedUser) return lockedFile(file, `is used only by locked pages, such as ${lockedUser}`, false);
    const user = maybeOpenly.has(path) ? undefined : unpublished.get(path);
    if (user) return withheld(`is used only by pages that are not published, such as ${user}`);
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
