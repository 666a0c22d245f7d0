// Small wikis for tests: on disk as PmWiki stores them, or in memory.
import { join } from 'node:path';
import { importPmWiki } from '../../../importers/pmwiki/import-pmwiki.js';
import { openWiki } from '../../../importers/pmwiki/open-wiki.js';
import { DEFAULT_CONFIG } from '../../../importers/pmwiki/store/site-config.js';
import { PmWiki } from '../../../importers/pmwiki/wiki.js';
import { readFiles, tempFolder } from '../../support/files.js';

const encode = (value) => String(value).replace(/[%\n<]/g, (sign) => encodeURIComponent(sign).toLowerCase());

/** `page` is its text, or its keys. */
export function pageFile(page) {
  const keys = typeof page === 'string' ? { text: page } : page;
  const lines = Object.entries(keys).map(([key, value]) => `${key}=${encode(value)}\n`);
  return `version=pmwiki-2.3.27 ordered=1 urlencoded=1\n${lines.join('')}`;
}

/** A PmWiki folder, `pmwiki`, inside the folder that is returned. A Buffer is written as it is. */
export function wikiFolder(pages, otherFiles = {}) {
  const files = [
    ...Object.entries(pages).map(([name, page]) => [
      `wiki.d/${name}`,
      Buffer.isBuffer(page) ? page : pageFile(page),
    ]),
    ...Object.entries(otherFiles),
  ];
  return tempFolder(Object.fromEntries(files.map(([path, content]) => [`pmwiki/${path}`, content])));
}

export async function importFolder(folder, options = {}) {
  const output = join(folder, 'notes');
  const result = await importPmWiki({ input: join(folder, 'pmwiki'), output, ...options });
  return { ...result, folder, output, files: options.dryRun ? {} : readFiles(output) };
}

export function importWiki(pages, { files, ...options } = {}) {
  return importFolder(wikiFolder(pages, files), options);
}

/** A wiki with no disk. */
export function openCase(texts, uploads, options, config = {}) {
  const pages = new Map(Object.entries(texts).map(([name, text]) => [name, { name, text }]));
  const wiki = new PmWiki({ pages, damaged: new Set() }, { ...DEFAULT_CONFIG, ...config });
  const found = uploads.map((key) => ({ path: Buffer.from(key), segments: key.split('/') }));
  return openWiki(wiki, found, { oldUrl: 'https://wiki.example.org/', ...options });
}

/** The Markdown of `Main.Case`. */
export async function convertCase(texts, uploads = []) {
  const { converter } = await openCase(texts, uploads, { allPages: 'PmWiki.Variables' in texts });
  return converter.convert(converter.site.wiki.pages.get('Main.Case'), 'page').markdown;
}
