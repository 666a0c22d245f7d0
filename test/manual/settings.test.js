// docs/settings.md against the source: it must list what the code reads, and nothing else.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { FOLDER_KEYS, SITE_KEYS } from '../../src/settings/config-keys.ts';
import { plainKey } from '../../src/settings/properties.ts';
import { PROJECT } from '../support/cli.js';

const read = (path) => readFileSync(join(PROJECT, path), 'utf8');
const captures = (text, pattern) => Array.from(text.matchAll(pattern), ([, captured]) => captured);
const distinct = (keys) => [...new Set(keys.map(plainKey))].sort();

const SOURCES = ['src', 'importers']
  .flatMap((top) => readdirSync(join(PROJECT, top), { recursive: true }).map((path) => `${top}/${path}`))
  .filter((path) => path.endsWith('.ts'))
  .map((path) => [path.replaceAll('\\', '/'), read(path)]);

/** The last argument but a fallback is the key. */
const KEY_READ =
  /(?<!function )\b(?:(?:text|flag|list)Property|property|switchIn|configuredList)\((?:[^,()]|\([^;]*?\))+,\s*([^,)]+)/g;

/** These read another tool's files, or whichever key a page names. */
const NOT_SETTINGS = [
  /^src\/flavors\/(?!recognise)/,
  /^src\/markdown\/dialects\/note-variables/,
  /^src\/organize\/classify\//,
  /^src\/settings\/properties/,
];

/** Where a file does not spell its keys out in the call, this finds the list that they come from. */
const KEY_LISTS = {
  'src/flavors/recognise.ts': [],
  'src/page/page-settings.ts': [/ORDER_KEYS = (\[.*?\])/s, /ADDRESS_KEYS: \w+ = (\{.*?\})/s],
  'src/privacy/filters.ts': [/const list = (\[.*?\])/s],
  'src/settings/dates.ts': [/CHANGE_KEYS = (\[.*?\])/s],
  'src/settings/site-features.ts': [/FEATURES = (\[.*?\])/s],
  'src/views/social-picture.ts': [/KEYS = (\[.*?\])/s],
};

function keysInList(text) {
  return text.startsWith('{') ? captures(text, /(\w+):/g) : captures(text, /'([^']+)'/g);
}

function keysReadBy(path, text) {
  const keys = captures(text, KEY_READ);
  const spelled = keys.filter((key) => key.startsWith("'")).map((key) => key.slice(1, -1));
  if (spelled.length < keys.length) expect(Object.keys(KEY_LISTS), 'say where its keys are').toContain(path);
  return [...spelled, ...(KEY_LISTS[path] ?? []).flatMap((list) => keysInList(list.exec(text)[1]))];
}

function keysInCode() {
  const ours = SOURCES.filter(([path]) => !NOT_SETTINGS.some((pattern) => pattern.test(path)));
  const everything = SOURCES.map(([, text]) => text).join('\n');
  const [password] = captures(read('src/settings/properties.ts'), /PASSWORD_KEY = .*\*(\w+)s\?/g);
  return [
    ...ours.flatMap(([path, text]) => keysReadBy(path, text)),
    ...captures(ours.map(([, text]) => text).join('\n'), /\.properties\.(\w+)\b(?!\()/g),
    ...captures(everything, /addressKeys: (\{.*?\})/g).flatMap(keysInList),
    ...captures(read('src/settings/privacy-settings.ts'), /\['(\w+)', \{ yes:/g),
    password,
    `${password}s`,
  ];
}

/** The names in the first column of the tables under a heading. */
function listedUnder(heading) {
  const section = read('docs/settings.md')
    .split(/^## /m)
    .find((part) => part.startsWith(`${heading}\n`));
  return captures(section, /^\| (`.*?) \|/gm).flatMap((cell) => captures(cell, /`([\w-]+)[^`]*`/g));
}

test('it lists the keys that the code reads', () => {
  const listed = ['The site', 'A folder', 'A page'].flatMap(listedUnder);
  expect(distinct(listed)).toEqual(distinct(keysInCode()));
});

test('the keys of config.json are those that a mistyped one is compared with', () => {
  expect(listedUnder('The site').sort()).toEqual([...SITE_KEYS].sort());
  expect(listedUnder('A folder').sort()).toEqual([...FOLDER_KEYS].sort());
});

test('it lists the environment variables that the code reads', () => {
  const chokidar = read('node_modules/chokidar/index.js');
  const inCode = [
    ...SOURCES.flatMap(([, text]) => captures(text, /\b(?:process\.env|environment)\.([A-Z][A-Z_]+)/g)),
    ...SOURCES.flatMap(([, text]) => captures(text, /'(URSA_[A-Z_]+)'/g)),
    ...captures(chokidar, /process\.env\.(CHOKIDAR_USEPOLLING)/g),
  ];
  expect(listedUnder('The environment').sort()).toEqual([...new Set(inCode)].sort());
});
