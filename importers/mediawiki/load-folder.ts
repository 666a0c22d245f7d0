import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { failureFrom, Refusal, warning, type Problem } from '../../src/problems/problems.js';
import { isLeftover, isSettingsName, isSkippedName, pageFormat } from '../../src/names/file-kinds.js';
import { extensionOf, folderOf, nameOf } from '../../src/names/paths.js';
import { decodeText, decodingDoubt } from '../../src/encoding/decode.js';
import { addSettings, NO_SETTINGS } from '../../src/settings/folder-settings.js';
import { headerAsYaml, splitFrontMatter } from '../../src/settings/front-matter.js';
import { isRestricted } from '../../src/settings/privacy-settings.js';
import { Wiki } from '../../src/wikitext/wiki/wiki.js';
import { walkFiles, relativePathOf } from '../common/walk-files.js';
import { FileTitles } from './file-titles.js';
import { definesTemplate } from './left-out.js';
import type { MediaWikiOptions } from './options.js';
import { EXPECTED_INPUT } from './read-dump.js';
import type { SourcePage, SourceWiki } from './source-wiki.js';
import type { TextStore } from './text-store.js';

type Content = Pick<SourcePage, 'text' | 'fault' | 'frontMatter'>;

export const WALK = { trustsInnerLinks: true, skipsName: isSkippedName, mayLock: isSettingsName };

function isWikitextFile(path: string): boolean {
  if (isSettingsName(nameOf(path))) return false;
  return pageFormat(path) === 'wikitext' || ['.wikitext', '.mw'].includes(extensionOf(path));
}

/** Settings that cannot be read may hold a password too. */
function guardsItsFolder(folder: string, path: string): boolean {
  try {
    const text = decodeText(readFileSync(join(folder, path)));
    const { passwords, unpublished, privacy } = addSettings(NO_SETTINGS, nameOf(path), text);
    return passwords !== undefined || unpublished || isRestricted(privacy);
  } catch {
    return true;
  }
}

/** Front matter is carried over, since it may hold a password. */
function readContent(folder: string, path: string, store: TextStore, problems: Problem[]): Content {
  try {
    const bytes = readFileSync(join(folder, path));
    const text = decodeText(bytes);
    const doubt = decodingDoubt(bytes, text);
    if (doubt) problems.push(warning(path, doubt.plainMessage, doubt.line));
    const frontMatter = splitFrontMatter(text);
    const { body, properties } = frontMatter;
    const header = headerAsYaml(frontMatter);
    const keys = Object.keys(properties).map((key) => key.toLowerCase());
    return { text: store.keep(body), frontMatter: header ? { header, keys } : undefined };
  } catch (error) {
    problems.push(failureFrom(path, error, 'it was left out'));
    return { text: () => '', fault: 'could not be read' };
  }
}

export function loadFolder(options: MediaWikiOptions, store: TextStore): SourceWiki {
  const { input: folder, interwiki, onProgress } = options;
  const wiki = new Wiki({ interwiki });
  const problems: Problem[] = [];
  const walk = { ...WALK, followSymlinks: options.followSymlinks };
  const files = walkFiles(folder, walk, problems)
    .map(relativePathOf)
    .filter((path) => !isLeftover(nameOf(path)));
  const paths = files.filter(isWikitextFile);
  if (paths.length === 0) {
    const dump = files.find((path) => /\.xml(?:\.gz|\.bz2)?$/i.test(path));
    throw new Refusal(
      `${folder} holds no wikitext files. ${dump ? `Did you mean ${join(folder, dump)}?` : EXPECTED_INPUT}`,
    );
  }

  const guardedFolders = files
    .filter((path) => isSettingsName(nameOf(path)) && guardsItsFolder(folder, path))
    .map(folderOf);
  // The root's settings hold for all pages alike, so its folder does not count.
  const isGuarded = (path: string): boolean =>
    guardedFolders.some((guarded) => path.startsWith(`${guarded}/`));
  const fileTitles = new FileTitles(wiki, isGuarded);
  const contents = paths.map((path, done) => {
    const content = readContent(folder, path, store, problems);
    const text = content.text();
    fileTitles.learn(path, text, definesTemplate(text));
    onProgress?.({ label: 'files read', done, total: paths.length });
    return [path, content] as const;
  });

  const titles = fileTitles.titles(paths);
  const pages = new Map<string, SourcePage>();
  for (const [path, content] of contents) {
    const { folders, name } = titles.get(path) ?? { folders: [], name: path };
    const usual = [...folders, name].join('/');
    // `Foo.txt` and `Foo.wiki` are two pages.
    const source = pages.has(usual) ? path : usual;
    const mayBePrivate = content.frontMatter !== undefined || isGuarded(path);
    pages.set(source, {
      ...content,
      source,
      mayBePrivate,
      title: wiki.titleOf(name),
      origin: { path, folders },
    });
  }
  return { wiki, pages, otherFiles: files.filter((path) => !isWikitextFile(path)), isFolder: true, problems };
}
