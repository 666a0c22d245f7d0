// The measures of `ursa generate` and `ursa serve`.
import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { timeReload, withServer } from './live-server.js';
import { prepareEleventy, prepareHugo, prepareZola } from './peers.js';
import { median, printRow, race, timeCommand, URSA } from './timing.js';
import { writeHugePage, writeWiki } from './wiki.js';

/** Long enough for the search index and the cache to be saved, as they would be between a writer's saves. */
const PAUSE_BETWEEN_SAVES_MS = 1500;

function remove(...paths) {
  for (const path of paths) rmSync(path, { recursive: true, force: true });
}

export function builder({ memoryFile }, source) {
  const output = `${source}-site`;
  const again = () => timeCommand([process.execPath, URSA, source, '-o', output], { memoryFile });
  const cold = () => {
    remove(output, join(source, '.ursa'));
    return again();
  };
  return { cold, again, output };
}

function peerBuilds({ wiki, peers, scratch, memoryFile }) {
  const hugoFolder = peers.hugo && prepareHugo(wiki, join(scratch, 'hugo'));
  const eleventyFolder = peers.eleventy && prepareEleventy(wiki, join(scratch, 'eleventy'));
  const hugo = () => {
    remove(join(hugoFolder, 'public'));
    return timeCommand([peers.hugo, '--quiet'], { cwd: hugoFolder, memoryFile });
  };
  const hugoThenPagefind = async () => {
    const first = await hugo();
    const second = await timeCommand([peers.pagefind, '--site', 'public'], { cwd: hugoFolder });
    return { seconds: first.seconds + second.seconds };
  };
  const eleventy = () => {
    remove(join(eleventyFolder, '_site'));
    return timeCommand([peers.eleventy, '--quiet'], { cwd: eleventyFolder, memoryFile });
  };
  const zola = (search) => {
    const folder = prepareZola(wiki, join(scratch, `zola-${search}`), search);
    return () => {
      remove(join(folder, 'public'));
      return timeCommand([peers.zola, 'build'], { cwd: folder, memoryFile });
    };
  };
  return {
    zola: peers.zola && zola(false),
    zolaWithSearch: peers.zola && zola(true),
    hugo: peers.hugo && hugo,
    hugoThenPagefind: peers.hugo && peers.pagefind && hugoThenPagefind,
    eleventy: peers.eleventy && eleventy,
  };
}

export async function measureBuilds(bench) {
  const { cold, again, output } = builder(bench, bench.wiki);
  const pages = readdirSync(bench.wiki, { recursive: true })
    .filter((path) => path.endsWith('.md'))
    .sort();
  let edits = 0;
  const nextPage = () => pages[(++edits * 997) % pages.length];
  const change = (rewrite) => () => {
    const file = join(bench.wiki, nextPage());
    writeFileSync(file, rewrite(readFileSync(file, 'utf8')));
  };
  const changes = {
    'new words': change((text) => `${text}\nEdit number ${edits}.\n`),
    'a new heading and link': change(
      (text) => `${text}\n## Edit ${edits}\n\n[More](/${pages[edits % pages.length]})\n`,
    ),
    'a new title': change((text) => text.replace('title: ', `title: Edit ${edits} `)),
    'a new page': () => writeFileSync(join(bench.wiki, `${nextPage().slice(0, -3)}-${edits}.md`), '# New\n'),
  };
  const forEachChange = (measure) =>
    Object.fromEntries(Object.entries(changes).map(([what, edit]) => [what, () => measure(edit)]));
  const buildAfter = (edit) => {
    edit();
    return again();
  };
  const results = await race(
    { ...peerBuilds(bench), cold, again, ...forEachChange(buildAfter) },
    bench.rounds,
  );
  const saves = await withServer(bench.wiki, output, (url) => {
    const save = (edit) => sleep(PAUSE_BETWEEN_SAVES_MS).then(() => timeReload(url, edit));
    return race(forEachChange(save), bench.rounds * 2 + 1);
  });

  printRow(`Hugo, no search (${pages.length} pages)`, results.hugo);
  printRow('Hugo, then Pagefind', results.hugoThenPagefind, results.hugo, 'Hugo');
  printRow('Zola, no search', results.zola, results.hugo, 'Hugo');
  printRow('Zola, with search', results.zolaWithSearch, results.hugo, 'Hugo');
  printRow('Eleventy, no search', results.eleventy, results.hugo, 'Hugo');
  printRow('Ursa: cold build', results.cold, results.hugo, 'Hugo');
  printRow('Ursa: nothing changed', results.again, results.hugo, 'Hugo');
  for (const what in changes) printRow(`Ursa: built after ${what}`, results[what], results.hugo, 'Hugo');
  for (const what in changes) printRow(`Ursa: reload after ${what}`, saves[what], results.hugo, 'Hugo');
}

/** More cores cannot shorten this share of a cold build. */
export async function measureMainThread({ wiki, scratch, rounds }) {
  const [output, shareFile] = [join(scratch, 'share-site'), join(scratch, 'share')];
  const command = [process.execPath, '--require', join(import.meta.dirname, 'main-thread.cjs'), URSA];
  const shares = [];
  for (let round = 0; round < rounds; round++) {
    remove(output, join(wiki, '.ursa'));
    await timeCommand([...command, wiki, '-o', output], { env: { ...process.env, SHARE_FILE: shareFile } });
    shares.push(Number(readFileSync(shareFile, 'utf8')));
  }
  const files = readdirSync(output, { recursive: true, withFileTypes: true }).filter((entry) =>
    entry.isFile(),
  );
  console.log(
    `Ursa: only the main thread can do ${Math.round(median(shares) * 100)}% of a cold build's work`,
  );
  console.log(`Ursa: the site has ${files.length} files`);
}

export async function measureScale(bench) {
  const tenfold = bench.tenfoldWiki ?? writeWiki(join(bench.scratch, 'tenfold'), bench.pages * 10);
  const { base, large } = await race(
    { base: builder(bench, bench.wiki).cold, large: builder(bench, tenfold).cold },
    bench.rounds,
  );
  printRow('Ursa: ten times the pages', large, base, 'our cold build');
}

export async function measureSmall(bench) {
  const { cold } = builder(bench, writeWiki(join(bench.scratch, 'small'), 10));
  const { node, small } = await race(
    { node: () => timeCommand([process.execPath, '-e', '0']), small: cold },
    bench.rounds * 5,
  );
  printRow('node -e 0', node);
  printRow('Ursa: 10 pages, cold', small, node, 'node -e 0');
}

/** Shapes in which a cost that grows with the square of something would show. */
export async function measureShapes(bench) {
  const at = (name) => join(bench.scratch, name);
  const shapes = {
    '20,000 pages in one folder': () => writeWiki(at('flat'), 20_000, { perFolder: Infinity }),
    'every page links to one': () => writeWiki(at('hub'), bench.pages, { ending: () => '\n[[/index]]\n' }),
    'one 5 MB page': () => writeHugePage(at('huge'), 5_000_000),
    '1,000 locked pages': () =>
      writeWiki(at('locked'), 1000, { header: (page) => `password: word ${page % 3}\n` }),
  };
  for (const [label, write] of Object.entries(shapes)) {
    printRow(`Ursa: ${label}`, (await race({ cold: builder(bench, write()).cold }, bench.rounds)).cold);
  }

  const gallery = writeWiki(at('gallery'), 10);
  for (let picture = 0; picture < 1000; picture++)
    writeFileSync(join(gallery, `${picture}.jpg`), randomBytes(1_000_000));
  // A file saved in the same instant as a build is always looked at again.
  await sleep(100);
  const { cold, again } = builder(bench, gallery);
  await cold();
  printRow('Ursa: 1 GB of pictures, nothing changed', (await race({ again }, bench.rounds)).again);
}
