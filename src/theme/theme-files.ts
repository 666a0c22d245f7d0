// Finds the files of the built-in theme, the user's meta folder and Plaf's .plaf folder.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { packageFile } from '../disk/package-files.js';
import { isLeftover, isSettingsName, isSkippedName, pageFormat } from '../names/file-kinds.js';
import { extensionOf, joinPath, nameOf, withoutExtension, type OutputPath } from '../names/paths.js';
import { describeFile, listFolder, type Location, type SourceFile } from '../source/source-file.js';
import { BASE_SHEET, BLOCKS_SHEET, WHOLE_SHEET } from './theme-sheets.js';

export interface ThemeLocations {
  source: string;
  meta?: string;
  template?: string;
  templateFolder?: string;
}

export interface ThemeFile extends SourceFile {
  isBuiltIn: boolean;
}

/** In each map the user's file has replaced the built-in one of its name. */
export interface ThemeFiles {
  templates: Map<string, ThemeFile>;
  partials: Map<string, ThemeFile>;
  helpers: Map<string, ThemeFile>;
  /** What is copied to the output. */
  statics: Map<OutputPath, ThemeFile>;
  /** Those of `statics` that every page links, the built-in ones first. */
  styles: OutputPath[];
  /** All that lies in the folder of plugins. */
  plugins: ThemeFile[];
}

export const HANDLEBARS_EXTENSIONS = ['.handlebars', '.hbs'];
export const THEME_FOLDERS = ['templates', 'partials', 'helpers', 'shared', 'styles', 'plugins'];

/** Themes are shallow; the limit ends a loop of symbolic links. */
const DEEPEST_FOLDER = 12;

function filesBelow(folder: Location, isBuiltIn: boolean, path = ''): ThemeFile[] {
  const stats = (location: Location): ReturnType<typeof statSync> => {
    try {
      return statSync(location);
    } catch {
      return undefined;
    }
  };
  if (!stats(folder)?.isDirectory() || path.split('/').length > DEEPEST_FOLDER) return [];
  return listFolder(folder).flatMap(({ name, location }) => {
    const isForHost = path === '' && ['.well-known', '.nojekyll'].includes(name);
    if ((isSkippedName(name) && !isForHost) || isLeftover(name)) return [];
    if (stats(location)?.isFile()) return [{ ...describeFile(joinPath(path, name), location), isBuiltIn }];
    return filesBelow(location, isBuiltIn, joinPath(path, name));
  });
}

function isHandlebars(file: ThemeFile): boolean {
  return HANDLEBARS_EXTENSIONS.includes(extensionOf(file.path));
}

function addStatic(theme: ThemeFiles, output: OutputPath, file: ThemeFile): void {
  const isSource =
    pageFormat(file.path) === 'markdown' || isHandlebars(file) || isSettingsName(nameOf(file.path));
  if (!isSource) theme.statics.set(output, file);
}

function addCode(theme: ThemeFiles, [top, ...rest]: string[], file: ThemeFile): void {
  const name = withoutExtension(rest.join('/'));
  if (top === 'partials' && isHandlebars(file)) theme.partials.set(name, file);
  if (top === 'helpers' && /\.[cm]?js$/.test(file.path)) theme.helpers.set(name, file);
}

/** In a copy of the built-in theme, ursa.css imports the sheets of ursa/ in their order. */
function isLinkedStyle({ path }: ThemeFile): boolean {
  return extensionOf(path) === '.css' && !path.startsWith('ursa/');
}

function addMetaFolder(theme: ThemeFiles, folder: string, isBuiltIn: boolean): void {
  for (const top of THEME_FOLDERS) {
    if (isBuiltIn && top === 'styles') continue;
    for (const file of filesBelow(join(folder, top), isBuiltIn)) {
      const [first = '', ...rest] = file.path.split('/');
      addCode(theme, [top, first, ...rest], file);
      if (top === 'shared' || top === 'styles') addStatic(theme, `public/${file.path}`, file);
      if (top === 'styles' && isLinkedStyle(file)) theme.styles.push(`public/${file.path}`);
      if (top === 'plugins') theme.plugins.push(file);
      if (top !== 'templates') continue;
      if (isHandlebars(file)) theme.templates.set(withoutExtension(file.path), file);
      else if (rest.join('/') === 'index.html')
        theme.templates.set(first === 'default-template' ? 'default' : first, file);
      else if (rest.length > 0) addStatic(theme, `public/${rest.join('/')}`, file);
    }
  }
}

/** The sheets of meta/styles are joined when the package is built, so that a page asks for few. */
function addBuiltInStyles(theme: ThemeFiles): void {
  for (const name of [WHOLE_SHEET, BASE_SHEET, BLOCKS_SHEET]) {
    const file = describeFile(name, packageFile(`dist/browser/${name}`));
    theme.statics.set(`public/${name}`, { ...file, isBuiltIn: true });
  }
  theme.styles.push(`public/${WHOLE_SHEET}`);
}

function addPlafFolder(theme: ThemeFiles, folder: string): void {
  for (const file of filesBelow(folder, false)) {
    const [top, ...rest] = file.path.split('/');
    addCode(theme, file.path.split('/'), file);
    if (top === 'resources') addStatic(theme, rest.join('/'), file);
    else if (top !== 'partials' && isHandlebars(file)) theme.templates.set(withoutExtension(file.path), file);
  }
}

export function builtInTheme(): ThemeFiles {
  const theme: ThemeFiles = {
    templates: new Map(),
    partials: new Map(),
    helpers: new Map(),
    statics: new Map(),
    styles: [],
    plugins: [],
  };
  addMetaFolder(theme, packageFile('meta'), true);
  addBuiltInStyles(theme);
  return theme;
}

export function findThemeFiles({ source, meta, template, templateFolder }: ThemeLocations): ThemeFiles {
  const theme = builtInTheme();
  if (meta) addMetaFolder(theme, meta, false);
  addPlafFolder(theme, join(source, '.plaf'));
  if (templateFolder) addPlafFolder(theme, templateFolder);
  if (template) theme.templates.set('default', { ...describeFile(template, template), isBuiltIn: false });
  theme.styles = [...new Set(theme.styles)];
  return theme;
}
