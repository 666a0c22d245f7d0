import {
  furnitureKind,
  isHostFile,
  isLeftover,
  isSettingsCopy,
  isSettingsName,
  isSkippedName,
  pageFormat,
} from '../../names/file-kinds.js';
import { extensionOf, nameOf, type SourcePath } from '../../names/paths.js';

/** What a build does with a file: `furniture` is a menu, header or footer, and `private` is passed over. */
export type Role = 'page' | 'furniture' | 'file' | 'private';

const NEVER_COPIED = ['.handlebars', '.hbs', '.mdx'];

export function roleOf(path: SourcePath): Role {
  if (isHostFile(path)) return 'file';
  const name = nameOf(path);
  if (isSkippedName(name) || isSettingsName(name) || isLeftover(name) || isSettingsCopy(name))
    return 'private';
  if (NEVER_COPIED.includes(extensionOf(name))) return 'private';
  if (!pageFormat(path)) return 'file';
  return furnitureKind(path) ? 'furniture' : 'page';
}
