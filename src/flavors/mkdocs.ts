import type Ignore from 'ignore';
import { existsSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { isWithin } from '../disk/containment.js';
import { requireLater } from '../disk/package-files.js';
import { isExternal } from '../names/paths.js';
import { describeError, Refusal } from '../problems/problems.js';
import { isMapping } from '../settings/properties.js';
import { parseYamlAsTyped } from '../settings/yaml.js';
import type { Closed } from '../source/scan.js';
import type { FolderKind, MenuItem, Places } from './flavor.js';
import { firstExisting, pathBetween, readText, settingIn } from './tool-files.js';

const SETTINGS_FILES = ['mkdocs.yml', 'mkdocs.yaml'];

function readSettings(home: string): { name: string; text: string; docs: string } {
  const name = firstExisting(home, SETTINGS_FILES) ?? 'mkdocs.yml';
  const text = readText(home, name);
  return { name, text, docs: resolve(home, settingIn(text, 'docs_dir') ?? 'docs') };
}

/** One key is read apart, since the rest of the file often has Python's tags, which no other reader takes. */
function valueOf(text: string, key: string): unknown {
  const lines = new RegExp(String.raw`^${key}:.*(?:\n(?:[ \t#-].*|$))*`, 'm').exec(text)?.[0];
  const [document] = parseYamlAsTyped(lines ?? '');
  return isMapping(document) ? document[key] : undefined;
}

/** What MkDocs itself would not publish, by patterns like those of .gitignore. */
function excludedDocs(home: string): Closed[] {
  const { name, text, docs } = readSettings(home);
  return ['exclude_docs', 'draft_docs'].flatMap((key) => {
    if (!text.includes(`${key}:`) || !existsSync(docs)) return [];
    let patterns: string[];
    try {
      patterns = [valueOf(text, key) ?? []].flat().flatMap((value) => String(value).split('\n'));
    } catch (error) {
      throw new Refusal(`${join(home, name)}: "${key}" cannot be read: ${describeError(error)}`);
    }
    const matcher = (requireLater('ignore') as typeof Ignore)().add(
      patterns.map((line) => line.replace(/\s+#.*/, '')),
    );
    const paths = readdirSync(docs, { recursive: true, encoding: 'utf8' }).filter((path) =>
      matcher.ignores(path),
    );
    return paths.map((path): Closed => [join(docs, path), `is kept back by "${key}" in ${name}`]);
  });
}

/** An entry is a path, or a label with a path or with further entries. */
function menuItems(entries: unknown, placeOf: (path: string) => string): MenuItem[] {
  return [entries].flat().flatMap((entry): MenuItem[] => {
    if (typeof entry === 'string') return [{ target: placeOf(entry), children: [] }];
    if (!isMapping(entry)) return [];
    return Object.entries(entry).map(([label, value]) => {
      if (typeof value === 'string') return { label, target: placeOf(value), children: [] };
      const children = menuItems(value, placeOf);
      // A section that opens with an index page is that page.
      const isIndex = !children[0]?.label && /(?:^|\/)(?:index|README)\.md$/.test(children[0]?.target ?? '');
      return { label, target: isIndex ? children.shift()?.target : undefined, children };
    });
  });
}

function readMenu(text: string, docs: string, { source }: Places): MenuItem[] {
  const placeOf = (path: string): string => (isExternal(path) ? path : pathBetween(source, join(docs, path)));
  return menuItems(valueOf(text, 'nav'), placeOf);
}

export const mkdocs: FolderKind = {
  name: 'mkdocs',
  description: 'an MkDocs site',

  findTelltale({ home, source }) {
    const telltale = firstExisting(home, SETTINGS_FILES);
    return telltale && (home === source || isWithin(readSettings(home).docs, source)) ? telltale : undefined;
  },

  readRules(places, warn) {
    const { name, text, docs } = readSettings(places.home);
    const file = pathBetween(places.source, join(places.home, name));
    let items: MenuItem[] = [];
    try {
      // The menu of the whole site is of no use to a part of it.
      if (isWithin(places.source, docs)) items = readMenu(text, docs, places);
    } catch (error) {
      warn(file, `"nav" is not used for the menu: ${describeError(error)}`);
    }
    if (/^\s+auto_append:/m.test(text)) warn(file, 'the files of "auto_append" are not added to the pages');
    return {
      pages: { dialect: { python: true, emojiCodes: true } },
      links: { pagesAreFolders: true },
      siteName: settingIn(text, 'site_name'),
      menu: items.length > 0 ? { file, items } : undefined,
    };
  },

  findClosed(folder, has) {
    const settings = SETTINGS_FILES.filter(has).map((name): Closed => [
      join(folder, name),
      "is MkDocs's settings",
    ]);
    return settings.length > 0 ? [...settings, ...excludedDocs(folder)] : [];
  },
};
