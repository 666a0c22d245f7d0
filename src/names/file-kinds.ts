// What a file's name means to the generator.
import { extensionOf, nameOf, withoutExtension } from './paths.js';

export type PageFormat = 'markdown' | 'wikitext' | 'yaml' | 'canvas' | 'base';

/** In the order in which a link without an extension tries them. */
export const PAGE_FORMATS: ReadonlyMap<string, PageFormat> = new Map([
  ['.md', 'markdown'],
  ['.txt', 'wikitext'],
  ['.yml', 'yaml'],
  ['.yaml', 'yaml'],
  ['.markdown', 'markdown'],
  ['.wiki', 'wikitext'],
  ['.mediawiki', 'wikitext'],
]);

/** These keep their ending, as in Obsidian, so `People.base` can stand beside `People.md`. */
const FORMATS_NAMED_WHOLE = new Map<string, PageFormat>([
  ['.canvas', 'canvas'],
  ['.base', 'base'],
]);

/** Names that make a page its folder's own, best first. The folder's name comes after these, and then README. */
export const FOLDER_PAGE_NAMES = ['index', '_index', 'home', '_home'];

/** At the root, best first. */
export const FAVICON_NAMES = ['favicon.svg', 'favicon.png', 'favicon.ico'];

/** The classes that place a picture. */
export const PLACEMENTS = ['left', 'right', 'center'];

/** Text that is shown around pages instead of being one. */
export type Furniture = 'menu' | 'header' | 'footer' | 'site-footer';

/** Another tool's names for the same, without their endings. */
export type FurnitureNames = Record<string, Furniture>;

const HOST_FILES = new Set(['robots.txt', 'ads.txt', 'humans.txt', 'llms.txt', '.nojekyll', 'CNAME']);
const STYLE_NAMES = new Set(['style.css', 'style-ursa.css', '_style.css']);
const SCRIPT_NAMES = new Set(['script.js', '_script.js']);
const SYSTEM_NAMES = new Set(['thumbs.db', 'desktop.ini', 'transformmetadata.js']);
const BACKUP_ENDING = /(?:~|\.(?:bak|backup|orig|rej|old|sw[nop]|te?mp|save|crswap))$/i;
/** `a.md.1`, `a.md.tmp.4711`, `config.json.copy`: whatever the ending, it may hold a private text. */
const SOURCE_COPY = /(?:\.(?:md|markdown|txt|ya?ml|wiki|mediawiki)|^config\.json)[._]/i;
/** "config (1).json", "config - Copy.json", "Copy of config.json", "config.sync-conflict-….json". */
const SETTINGS_COPY =
  /^(?:copy of config|config(?: .*|[-_.]?(?:\d+|copy|old|backup|bak|sync-conflict.*)))\.json$/i;

const MEDIA_EXTENSIONS = {
  image: ['.png', '.jpg', '.jpeg', '.gif', '.svg', '.webp', '.avif', '.bmp', '.ico', '.apng'],
  audio: ['.mp3', '.wav', '.ogg', '.oga', '.m4a', '.flac', '.opus', '.3gp', '.aac'],
  video: ['.mp4', '.webm', '.ogv', '.mov', '.mkv', '.m4v'],
  pdf: ['.pdf'],
};
export type MediaKind = keyof typeof MEDIA_EXTENSIONS;

export function mediaKind(path: string): MediaKind | undefined {
  const extension = extensionOf(path);
  const kinds = Object.keys(MEDIA_EXTENSIONS) as MediaKind[];
  return kinds.find((kind) => MEDIA_EXTENSIONS[kind].includes(extension));
}

/** Files for the web host, copied as they are from the root. */
export function isHostFile(path: string): boolean {
  return HOST_FILES.has(path) || path.startsWith('.well-known/');
}

export function pageFormat(path: string): PageFormat | undefined {
  const extension = extensionOf(path);
  return isHostFile(path) ? undefined : (PAGE_FORMATS.get(extension) ?? FORMATS_NAMED_WHOLE.get(extension));
}

export function isCanvasOrBase(path: string): boolean {
  return FORMATS_NAMED_WHOLE.has(extensionOf(path));
}

/** What a page goes by, in links and in its address. */
export function pageStem(path: string): string {
  return isCanvasOrBase(path) ? path : withoutExtension(path);
}

export function furnitureKind(path: string, further: FurnitureNames = {}): Furniture | undefined {
  const format = pageFormat(path);
  if (format !== 'markdown' && format !== 'wikitext') return undefined;
  const name = withoutExtension(nameOf(path));
  if (Object.hasOwn(further, name)) return further[name];
  if (name === 'menu' || name === '_menu') return 'menu';
  if (name === '_header') return 'header';
  if (name === '_footer') return 'footer';
  return withoutExtension(path) === 'footer' ? 'site-footer' : undefined;
}

export function isHandWrittenPage(path: string): boolean {
  return ['.html', '.htm'].includes(extensionOf(path));
}

export function isFolderStyle(path: string): boolean {
  return STYLE_NAMES.has(nameOf(path));
}

export function isFolderScript(path: string): boolean {
  return SCRIPT_NAMES.has(nameOf(path));
}

/** Also with the .txt that Notepad adds to a name: as a page, the file would show its password. */
export function isSettingsName(name: string): boolean {
  return /^(?:config\.json|\.plaf)(?:\.txt)?$/i.test(name);
}

export function isSettingsCopy(name: string): boolean {
  return SETTINGS_COPY.test(name);
}

/** What editors and systems leave behind. It is never published. */
export function isLeftover(name: string): boolean {
  if (BACKUP_ENDING.test(name) || SYSTEM_NAMES.has(name.toLowerCase())) return true;
  if (name.startsWith('~$') || (name.startsWith('#') && name.endsWith('#'))) return true;
  return SOURCE_COPY.test(name) && !PAGE_FORMATS.has(extensionOf(name)) && !mediaKind(name);
}

/** Files and folders that are passed over whole. */
export function isSkippedName(name: string): boolean {
  return name.startsWith('.') || name === 'node_modules' || name === '_templates';
}
