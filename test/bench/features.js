// What queries, photos and secrets cost, each against the same wiki without them.
import { appendFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { builder } from './builds.js';
import { printRow, race } from './timing.js';
import { writeWiki } from './wiki.js';

const QUERIES = [
  'LIST FROM [[]] SORT file.name',
  'TABLE title, length(file.inlinks) FROM #loka WHERE contains(title, "7") SORT title LIMIT 20',
  'LIST WHERE file.folder = this.file.folder SORT title',
  'TABLE length(rows) FROM #lolo OR #lomir GROUP BY file.folder LIMIT 10',
];
const PHOTOS = 500;

async function printAgainstPlain(bench, label, pages, write) {
  const plain = builder(bench, writeWiki(join(bench.scratch, `plain-${pages}`), pages)).cold;
  const results = await race({ plain, own: builder(bench, write()).cold }, bench.rounds);
  printRow(`Ursa: ${label}`, results.own, results.plain, 'the wiki without');
}

export function measureQueries(bench) {
  const every = Math.max(1, Math.floor(bench.pages / 1000));
  const ending = (page) => {
    const hasQuery = page % every === 0 && page < every * 1000;
    return hasQuery ? `\n\`\`\`dataview\n${QUERIES[(page / every) % QUERIES.length]}\n\`\`\`\n` : '';
  };
  const write = () => writeWiki(join(bench.scratch, 'queries'), bench.pages, { ending });
  return printAgainstPlain(bench, '1,000 queries', bench.pages, write);
}

export function measureSecrets(bench) {
  const ending = (page) =>
    `\n::: secret ${page % 3 ? 'gm' : 'gm party'}\nThe truth about [[/index]], part ${page}.\n:::\n`;
  return printAgainstPlain(bench, '1,000 pages with secrets, two audiences', 1000, () => {
    const wiki = writeWiki(join(bench.scratch, 'secrets'), 1000, { ending });
    writeFileSync(join(wiki, 'config.json'), JSON.stringify({ audiences: { gm: 'one', party: 'two' } }));
    return wiki;
  });
}

/** Soft shapes with a little grain, which compress about as a photo does. */
async function twelveMegapixels(sharp) {
  const noise = (width, height, sigma) => ({
    create: { width, height, channels: 3, background: 'grey', noise: { type: 'gaussian', mean: 128, sigma } },
  });
  const shapes = await sharp(noise(200, 150, 50))
    .png()
    .toBuffer();
  const grain = { input: noise(4000, 3000, 6), blend: 'overlay' };
  return sharp(shapes).resize(4000, 3000).composite([grain]).jpeg({ quality: 88 }).toBuffer();
}

export async function measurePhotos(bench) {
  const photo = await twelveMegapixels((await import('sharp')).default);
  const wiki = writeWiki(join(bench.scratch, 'photos'), 10);
  mkdirSync(join(wiki, 'photos'));
  for (let number = 0; number < PHOTOS; number++) {
    // Bytes after its end make each a different file, which the cache cannot share.
    writeFileSync(join(wiki, `photos/${number}.jpg`), Buffer.concat([photo, Buffer.from(String(number))]));
    appendFileSync(join(wiki, `album-${Math.floor(number / 5)}.md`), `![](photos/${number}.jpg)\n\n`);
  }
  // A file saved in the same instant as a build is always looked at again.
  await sleep(100);
  const { cold, again } = builder(bench, wiki);
  const label = `Ursa: ${PHOTOS} photos of ${(photo.length / 1e6).toFixed(1)} MB`;
  printRow(`${label}, cold`, await cold());
  printRow(`${label}, unchanged`, (await race({ again }, bench.rounds)).again);
}
