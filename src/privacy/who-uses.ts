// Who uses each copied file: texts, folders, style sheets and hand-written pages.
import { FAVICON_NAMES, isFolderScript, isFolderStyle, isHandWrittenPage } from '../names/file-kinds.js';
import { folderOf, foldersAbove, joinPath, type SourcePath } from '../names/paths.js';
import type { Facts } from '../page/parsed-page.js';
import { textProperty } from '../settings/properties.js';
import type { SourceTree } from '../source/scan.js';
import type { SourceFile } from '../source/source-file.js';
import type { Fate } from './fate.js';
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

/** Each used file, with one of its users. */
type Uses = Map<SourcePath, SourcePath>;

function note(uses: Uses, files: SourcePath[], user: SourcePath): void {
  for (const file of files) if (!uses.has(file)) uses.set(file, user);
}

export function finderAmong(
  texts: JudgedText[],
  files: JudgedFile[],
  { input }: Policy,
  withPages = false,
): FileFinder {
  const pages = texts.map(({ path, facts }) => ({ source: path, aliases: facts.settings.aliases }));
  return new FileFinder(
    { pages, files: files.map(({ file }) => file.path), rules: input.flavor.links },
    withPages,
  );
}

export function usesOfTexts(texts: JudgedText[], finder: FileFinder): Uses {
  const uses: Uses = new Map();
  for (const { path, facts } of texts) note(uses, finder.filesAmong(facts.links, path), path);
  return uses;
}

/** Favicons, and the styles, scripts and icons of folders that have a published page in or below them. */
export function usesOfFolders(
  texts: JudgedText[],
  files: JudgedFile[],
  tree: SourceTree,
  finder: FileFinder,
): Uses {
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

/** What hand-written pages show, themselves or through their style sheets. */
export function usesOfHandWrittenPages(files: JudgedFile[], finder: FileFinder): Uses {
  const byPath = new Map(files.map(({ file }) => [file.path, file]));
  const uses: Uses = new Map([...byPath.keys()].filter(isHandWrittenPage).map((path) => [path, path]));
  // A map visits what is added to it on the way, and so imports are followed.
  for (const [path, page] of uses) {
    const file = byPath.get(path);
    if (file) note(uses, finder.filesAmong(referencesIn(file), path), page);
  }
  return uses;
}

/** All that might be meant: links, front matter, and the URLs in style sheets and hand-written pages. */
export function anyUses(texts: JudgedText[], files: JudgedFile[], finder: FileFinder): Uses {
  const uses = usesOfTexts(texts, finder);
  for (const { path, facts } of texts) note(uses, finder.filesAmong(mentionsIn(facts), path), path);
  for (const { file } of files) note(uses, finder.filesAmong(referencesIn(file), file.path), file.path);
  return uses;
}

export function withTheirSecrets(texts: JudgedText[], { wholeFacts }: Secrets): JudgedText[] {
  return texts.flatMap((text) =>
    text.facts.secrets ? { ...text, facts: wholeFacts?.get(text.path) ?? text.facts } : [],
  );
}
