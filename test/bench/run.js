// npm run bench -- [measure...] [options]. docs/performance.md explains it.
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { measureBuilds, measureMainThread, measureScale, measureShapes, measureSmall } from './builds.js';
import { measurePhotos, measureQueries, measureSecrets } from './features.js';
import { findPeers, versionOf } from './peers.js';
import { measureCrawl, measureImport } from './tools.js';
import { writeWiki } from './wiki.js';

const MEASURES = {
  build: measureBuilds,
  threads: measureMainThread,
  small: measureSmall,
  scale: measureScale,
  shapes: measureShapes,
  queries: measureQueries,
  photos: measurePhotos,
  secrets: measureSecrets,
  crawl: measureCrawl,
  import: measureImport,
};

const text = { type: 'string' };
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { peers: text, wiki: text, 'tenfold-wiki': text, dump: text, pages: text, rounds: text },
});
const unknown = positionals.find((name) => !(name in MEASURES));
if (unknown)
  throw new Error(`There is no measure "${unknown}". Choose from: ${Object.keys(MEASURES).join(', ')}.`);

const peers = findPeers(values.peers && resolve(values.peers));
console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0].model}`);
const versions = Object.entries(peers).map(
  ([name, program]) => `${name} ${program ? versionOf(name, program) : 'skipped'}`,
);
console.log(`${versions.join(', ')}\n`);

const scratch = mkdtempSync(join(tmpdir(), 'ursa-bench-'));

/** The benchmark edits pages, so it works on a copy of any wiki that it is given. */
function copyOf(wiki, name) {
  if (wiki) cpSync(wiki, join(scratch, name), { recursive: true });
  return wiki && join(scratch, name);
}

try {
  const pages = Number(values.pages ?? 7222);
  const bench = {
    scratch,
    peers,
    pages,
    rounds: Number(values.rounds ?? 3),
    memoryFile: join(scratch, 'memory'),
    wiki: copyOf(values.wiki, 'wiki') ?? writeWiki(join(scratch, 'wiki'), pages),
    tenfoldWiki: copyOf(values['tenfold-wiki'], 'tenfold'),
    dump: values.dump,
  };
  for (const name of positionals.length > 0 ? positionals : Object.keys(MEASURES))
    await MEASURES[name](bench);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
