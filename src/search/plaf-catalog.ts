// What --generate-search adds for pages written for Plaf: the whole index in one script.
import { readFileSync } from 'node:fs';
import { Fingerprint } from '../algorithms/fingerprint.js';
import { packageFile } from '../disk/package-files.js';
import { plainTag } from '../languages/language-tags.js';
import { plannedOutput, type Output } from '../output/output.js';
import type { OutputPath } from '../names/paths.js';
import { manifestOf, type SearchIndex } from './build-index.js';
import { shardFile, type CatalogEntry, type ShardKind } from './format.js';
import { languageScriptOf } from './language-scripts.js';
import type { NumberedPage } from './page-numbers.js';
import { BYTE_ORDER_MARK } from './shard.js';
import type { SearchedPage } from './searched-page.js';

export const CATALOG_PATH: OutputPath = 'search/catalog.js';
export const CATALOG_SCRIPT_PATH: OutputPath = 'search/search.js';

const KINDS: ShardKind[] = ['words', 'endings', 'postings', 'pages'];

function entryOf({ title, path, output, tags }: SearchedPage): CatalogEntry {
  return { title, relativePath: path, outputRelativePath: output, tags };
}

export function catalogOutput(searchable: NumberedPage[], index: SearchIndex): Output {
  const entries = searchable.map(({ number, page }) => [number, entryOf(page)]);
  const manifest = JSON.stringify(manifestOf({ ...index, shards: { ...index.shards, text: [] } }));
  const pages = JSON.stringify(Object.fromEntries(entries));
  const opening = `${BYTE_ORDER_MARK}var catalog = {"manifest":${manifest},\n"pages":${pages},\n"files":{\n`;

  const key = new Fingerprint().text(opening).value;
  const make = (): string => {
    const files = KINDS.flatMap((kind) =>
      index.shards[kind].map((shard) => `"${shardFile(kind, shard.label)}":${shard.json()}`),
    );
    return `${opening}${files.join(',\n')}}};\n`;
  };
  return { path: CATALOG_PATH, key, make };
}

/** The engine, after what it needs to know of the site's language. */
export function catalogScriptOutput(lang: string): Output {
  const scripts = [languageScriptOf(plainTag(lang) ?? 'en') ?? [], 'search-catalog'].flat();
  const read = (name: string): string => readFileSync(packageFile(`dist/browser/${name}.js`), 'utf8');
  return plannedOutput(CATALOG_SCRIPT_PATH, scripts, (names) => BYTE_ORDER_MARK + names.map(read).join('\n'));
}
