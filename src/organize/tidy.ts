// Gives every file and folder the name that an importer would have given it.
import { assignPaths, folderFor, type NameRequest } from '../names/unique-paths.js';
import {
  FOLDER_PAGE_NAMES,
  isFolderScript,
  isFolderStyle,
  isHostFile,
  mediaKind,
} from '../names/file-kinds.js';
import {
  extensionOf,
  folderOf,
  foldersAbove,
  joinPath,
  nameOf,
  withoutExtension,
  type SourcePath,
} from '../names/paths.js';
import { friendlyName } from '../names/friendly-names.js';
import { repairMojibake } from '../encoding/mojibake.js';
import { sniffExtension } from '../disk/sniff-extension.js';
import { changeFolder, type ChangeOptions, type ChangeResult } from './change.js';
import type { Entry, Inventory } from './engine/inventory.js';
import type { Workspace } from './engine/layout.js';
import type { ChangeRequest } from './engine/relocation.js';
import { roleOf } from './engine/roles.js';
import { pathsKeptForTools } from './engine/tool-names.js';

export interface TidyOptions extends ChangeOptions {
  source: string;
}

interface Wish extends NameRequest {
  /** The ending of the new name. For pages, `extension` is that of their output, where they could clash. */
  ending: string;
  isKept?: boolean;
}

/** `Map 1.5` has a dot, but no extension. */
const REAL_EXTENSION = /^\.(?=.*[a-z])[a-z\d]{1,11}$/;
/** Scripts name each other in ways that we cannot rewrite, so `jquery.min.js` stays. */
const SAFE_FILE_NAME = /^[a-z\d]+(?:[.-][a-z\d]+)*\.(?:[cm]?js|css|json|map|wasm|gz|bz2|xz)$/;

function keptWish({ path, type }: Entry): Wish {
  const ending = type === 'folder' ? '' : nameOf(path).slice(withoutExtension(nameOf(path)).length);
  const specialName = nameOf(path).slice(0, nameOf(path).length - ending.length);
  const extension = type !== 'folder' && roleOf(path) === 'page' ? '.html' : ending;
  return { source: path, segments: [], specialName, extension, ending, isKept: true };
}

function folderWish(entry: Entry): Wish {
  const name = repairMojibake(nameOf(entry.path));
  if (friendlyName(name) === nameOf(entry.path)) return keptWish(entry);
  const segments = [folderOf(entry.path) === '' ? folderFor([name]) : name];
  return { source: entry.path, segments, extension: '', ending: '' };
}

async function imageExtension(entry: Entry, inventory: Inventory): Promise<string | undefined> {
  const extension = await sniffExtension(inventory.locate(entry)).catch(() => undefined);
  return mediaKind(`a${extension}`) === 'image' || extension === '.tif' ? extension : undefined;
}

async function fileWish(entry: Entry, inventory: Inventory): Promise<Wish> {
  const { path } = entry;
  const role = roleOf(path);
  const hasFixedName =
    isHostFile(path) || isFolderStyle(path) || isFolderScript(path) || SAFE_FILE_NAME.test(nameOf(path));
  if (entry.type !== 'file' || role === 'private' || role === 'furniture' || hasFixedName)
    return keptWish(entry);

  const name = repairMojibake(nameOf(path));
  const hasExtension = REAL_EXTENSION.test(extensionOf(name));
  const ending = hasExtension ? extensionOf(name) : await imageExtension(entry, inventory);
  // Hosts give a meaning to such names as CNAME and _redirects.
  if (ending === undefined) return keptWish(entry);

  const stem = hasExtension ? withoutExtension(name) : name;
  if (friendlyName(stem) + ending === nameOf(path)) return keptWish(entry);
  const extension = role === 'page' ? '.html' : ending;
  const isFolderPage = extension === '.html' && FOLDER_PAGE_NAMES.includes(stem.toLowerCase());
  if (isFolderPage && stem.toLowerCase() + ending === nameOf(path)) return keptWish(entry);
  return {
    source: path,
    segments: isFolderPage ? [] : [stem],
    specialName: isFolderPage ? stem.toLowerCase() : undefined,
    extension,
    ending,
  };
}

/** A name that stays is never taken by another, even where the assignment would share it out otherwise. */
function newNames(wishes: Wish[]): Map<SourcePath, string> {
  const keptKeys = new Map(
    wishes
      .filter(({ isKept }) => isKept)
      .map((wish) => [`${wish.specialName}${wish.extension}`.toUpperCase(), wish]),
  );
  const changing = wishes.filter(({ isKept }) => !isKept);
  const assigned = assignPaths([...keptKeys.values(), ...changing]);
  return new Map(
    changing.map(({ source, extension = '', ending }) => {
      const name = assigned.get(source) ?? nameOf(source);
      return [source, name.slice(0, name.length - extension.length) + ending];
    }),
  );
}

async function requestFor({ inventory, layout }: Workspace): Promise<ChangeRequest> {
  // Settings and flags name these, and what they keep private would be published if they went missing.
  const { toolFolders, listFiles } = layout.surroundings;
  const forTools = pathsKeptForTools(layout).map((path) => path.toLowerCase());
  const fixed = new Set(
    [...toolFolders.keys(), ...listFiles, ...forTools].flatMap((path) => [path, ...foldersAbove(path)]),
  );
  const wishesByFolder = new Map<SourcePath, Wish[]>();
  for (const entry of inventory.entries.values()) {
    const wishes = wishesByFolder.get(folderOf(entry.path)) ?? [];
    if (fixed.has(entry.path.toLowerCase())) wishes.push(keptWish(entry));
    else wishes.push(entry.type === 'folder' ? folderWish(entry) : await fileWish(entry, inventory));
    wishesByFolder.set(folderOf(entry.path), wishes);
  }

  const moves = new Map<SourcePath, SourcePath>();
  for (const [folder, wishes] of wishesByFolder) {
    const names = newNames(wishes);
    for (const { source } of wishes) {
      const to = joinPath(moves.get(folder) ?? folder, names.get(source) ?? nameOf(source));
      if (to !== source) moves.set(source, to);
    }
  }
  return { moves, keepTitles: true };
}

/** Makes all names URL-friendly, and rewrites the links. */
export function tidy(options: TidyOptions): Promise<ChangeResult> {
  return changeFolder(options.source, 'tidy', options, requestFor);
}
