// Finds the uploaded files, and says where each one will be.
import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { isWithin, realLocation } from '../../src/disk/containment.js';
import { Refusal } from '../../src/problems/problems.js';
import {
  isFolderScript,
  isFolderStyle,
  isHostFile,
  isSettingsName,
  pageFormat,
} from '../../src/names/file-kinds.js';
import { decodeUrlPart, folderOf, joinPath, nameOf, withoutExtension } from '../../src/names/paths.js';
import { friendlyName } from '../../src/names/friendly-names.js';
import { repairMojibake } from '../../src/encoding/mojibake.js';
import { normalizeSpaces, upperFirst } from '../../src/wikitext/wiki/wiki.js';
import {
  expectedAttachmentPath,
  planAttachments,
  type Attachment,
  type Upload,
} from '../common/attachments.js';
import { walkFiles, relativePathOf } from '../common/walk-files.js';
import { readable } from './file-titles.js';
import { WALK } from './load-folder.js';
import type { MediaWikiOptions } from './options.js';
import type { SourcePage, SourceWiki } from './source-wiki.js';

const IMAGE_FOLDER = 'img';
/** MediaWiki's own folders: scaled copies, earlier versions, what was deleted, and work files. */
const NOT_CURRENT = new Set([
  'thumb',
  'archive',
  'deleted',
  'temp',
  'tmp',
  'lockdir',
  'transcoded',
  'math',
  'timeline',
  'cache',
]);
/** What MediaWiki, and the tools that download a wiki, put among the uploads. */
const GUARD_FILE = /^(?:README|index\.html)$|\.(?:php|desc)$/;

function wikiName(name: string): string {
  return upperFirst(normalizeSpaces(repairMojibake(decodeUrlPart(name))));
}

/** In a folder that was a site already, a config.json may hide pages, and other pages are linked by name. */
function hasMeaning(file: string): boolean {
  return (
    isSettingsName(nameOf(file)) ||
    isFolderStyle(file) ||
    isFolderScript(file) ||
    isHostFile(file) ||
    pageFormat(file) !== undefined
  );
}

/** Two folders may get one URL-friendly name, and then only one's settings would hold. */
function checkSettingsHold(attachments: Iterable<Attachment>): void {
  for (const { source, file, keepsName } of attachments) {
    if (!keepsName || !isSettingsName(nameOf(source)) || isSettingsName(nameOf(file))) continue;
    throw new Refusal(
      `${folderOf(source)} and another folder with settings would both become ${folderOf(file)}. Rename one.`,
    );
  }
}

function uploadsIn(folder: string, { problems }: SourceWiki, followSymlinks?: boolean): Upload[] {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    throw new Refusal(`${folder} is not a folder. --images takes the wiki's folder of uploads.`);
  }
  if (existsSync(join(folder, 'LocalSettings.php'))) {
    throw new Refusal(`${folder} is the whole wiki, with its passwords. Name ${join(folder, 'images')}.`);
  }
  const skipsFolder = (segments: string[]): boolean => NOT_CURRENT.has(segments.at(-1)?.toLowerCase() ?? '');
  const paths = walkFiles(folder, { ...WALK, followSymlinks, skipsFolder }, problems).map(relativePathOf);
  return paths
    .filter((path) => !GUARD_FILE.test(nameOf(path)) && !isSettingsName(nameOf(path)))
    .map((path) => ({
      source: `File:${path}`,
      path: join(folder, path),
      segments: [IMAGE_FOLDER, wikiName(nameOf(path))],
    }));
}

/** A file that --images gave as well is taken from there. */
function withEmbedded(given: Upload[], { embeddedFiles = new Map<string, string>() }: SourceWiki): Upload[] {
  const givenNames = new Set(given.map(({ segments }) => segments.at(-1)));
  const embedded = [...embeddedFiles]
    .filter(([name]) => !givenNames.has(wikiName(name)) && !GUARD_FILE.test(name) && !isSettingsName(name))
    .map(([name, path]) => ({ source: `File:${name}`, path, segments: [IMAGE_FOLDER, wikiName(name)] }));
  return [...given, ...embedded];
}

export class Uploads {
  /** What is to be copied. */
  readonly attachments: Map<string, Attachment>;
  /** The paths of all files in the output that are no pages. */
  readonly files: string[];
  private readonly byName = new Map<string, Attachment[]>();
  private readonly onMissing: SourceWiki['onMissingFile'];

  private constructor(attachments: Map<string, Attachment>, unmoved: Attachment[], source: SourceWiki) {
    this.onMissing = source.onMissingFile;
    this.attachments = attachments;
    this.files = [...unmoved, ...attachments.values()].map(({ file }) => file);
    for (const attachment of [...unmoved, ...attachments.values()]) {
      const name = wikiName(attachment.segments.at(-1) ?? '');
      for (const key of [name, `~${friendlyName(name)}`]) {
        const namesakes = this.byName.get(key) ?? [];
        this.byName.set(key, namesakes);
        namesakes.push(attachment);
      }
    }
  }

  /** A folder's other files keep their place in its layout; in place, they are not touched at all. */
  static async find(source: SourceWiki, options: MediaWikiOptions): Promise<Uploads> {
    const { input, images, inPlace, followSymlinks } = options;
    const given = withEmbedded(images === undefined ? [] : uploadsIn(images, source, followSymlinks), source);
    const isAmongImages = (path: string): boolean =>
      images !== undefined && isWithin(realLocation(images), realLocation(path));
    const own = source.otherFiles
      .map((file) => ({
        source: file,
        path: join(input, file),
        // Spelled as for pages, so that settings stay in the folder of the pages that they lock.
        segments: [...file.split('/').slice(0, -1).map(readable), nameOf(file)],
        file,
        keepsName: hasMeaning(file),
      }))
      .filter(({ path }) => !isAmongImages(path));
    const attachments = await planAttachments(inPlace ? given : [...own, ...given]);
    checkSettingsHold(attachments.values());
    return new Uploads(attachments, inPlace ? own : [], source);
  }

  /** The file that a page means by this name; the one nearest to the page if there are several. */
  fileFor(written: string, from: SourcePage): string | undefined {
    const name = wikiName(nameOf(written));
    if (!this.byName.has(name)) this.onMissing?.(written);
    // An upload may have lost its extension.
    const keys = [name, `~${friendlyName(name)}`, `~${friendlyName(withoutExtension(name))}`];
    const candidates = keys.map((key) => this.byName.get(key)).find(Boolean) ?? [];
    const folder = folderOf(from.origin?.path ?? '');
    const isNear = ({ source }: Attachment): boolean =>
      [folder, joinPath(folder, IMAGE_FOLDER)].includes(folderOf(source));
    return (candidates.find(isNear) ?? candidates[0])?.file;
  }

  /** Where a file that was not found is looked for. */
  expectedFile(name: string, from: SourcePage): string {
    return expectedAttachmentPath([...(from.origin?.folders ?? []), IMAGE_FOLDER, name]);
  }
}
