import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import sharp from 'sharp';
import { expect, test, vi } from 'vitest';
import { serve } from '../../dist/index.js';
import { buildSite, TestSite } from '../support/site.js';
import { photo, pictureTags, plainPicture } from './support.js';

const svg = (attributes, shapes = '<rect width="9" height="9" fill="teal"/>') =>
  `<svg xmlns="http://www.w3.org/2000/svg" ${attributes}>${shapes}</svg>`;

const copiesIn = (site) => site.files().filter((path) => path.startsWith('public/pictures/'));

async function copiesOf(site, page, { srcset }) {
  const paths = srcset.split(', ').map((one) => posix.join(posix.dirname(page), one.split(' ')[0]));
  return Promise.all(paths.map((path) => sharp(readFileSync(join(site.output, path))).metadata()));
}

test('a picture gets the size that its author did not give it, and waits its turn below the first screen', async () => {
  const site = await buildSite({
    'a b.png': await plainPicture(400, 100).png().toBuffer(),
    'shape.svg': svg('viewBox="0 0 30 10"'),
    'points.svg': Buffer.from(`\ufeff${svg('width="30pt" viewBox="0 0 2 1"')}`, 'utf16le').swap16(),
    'old.txt': '[[File:a b.png|80px]]',
    'index.md': [
      '![](a%20b.png) ![[a b.png|200]] ![](a%20b.png){height=50} ![](a%20b.png){width=9 height=9}',
      '![](a%20b.png){height=2em} ![](shape.svg) ![](points.svg) ![](https://example.org/a.png)',
      '<img alt="a > b" loading="eager" src="a%20b.png?1" />',
      '`<img src="a%20b.png">`',
    ].join('\n\n'),
  });
  const shown = ({ width, height, loading, 'data-sized': sized }) => [width, height, loading, sized].join();
  expect(pictureTags(site.article('index.html')).map(shown)).toEqual([
    '400,100,,',
    '200,50,,',
    '200,50,lazy,',
    '9,9,lazy,',
    '400,100,lazy,by-height',
    '30,10,lazy,fill',
    '40,20,lazy,',
    ',,,',
    '400,100,eager,',
  ]);
  expect(pictureTags(site.article('old.html'))).toMatchObject([{ width: '80', height: '20' }]);
  expect([site.messages, copiesIn(site)]).toEqual([[], []]);
});

test('a drawing in black ink is marked, so that the dark theme can put paper behind it', async () => {
  const drawings = {
    'current.svg': svg('', '<circle r="7" fill="none" stroke="currentColor"/>'),
    'unpainted.svg': svg('', '<path d="M0 0h9v9z"/>'),
    'grey.svg': svg('', '<path style="stroke: #333; fill: rgb(0, 0, 0)"/>'),
    'teal.svg': svg(''),
    'own-colour.svg': svg('color="gold"', '<path fill="currentColor"/>'),
    'adapts.svg': svg('', '<style>@media (prefers-color-scheme: dark) { path { filter: invert() } }</style>'),
  };
  const text = Object.keys(drawings).map((name) => `![[${name}]]`);
  const site = await buildSite({ ...drawings, 'index.md': text.join(' ') });
  const inked = pictureTags(site.article('index.html')).filter((tag) => 'data-ink' in tag);
  expect(inked.map(({ src }) => src)).toEqual(['current.svg', 'unpainted.svg', 'grey.svg']);
});

test('large pictures get upright copies that keep frames and transparency, and are made once', async () => {
  const frames = await Promise.all(
    ['red', 'blue'].map((colour) => plainPicture(1700, 20, colour).png().toBuffer()),
  );
  const site = await buildSite({
    'tall.jpg': await photo('jpeg', 100, 1800),
    'glass.png': await plainPicture(1700, 30, '#00808080').png().toBuffer(),
    'blink.gif': await sharp(frames, { join: { animated: true } })
      .gif({ effort: 1 })
      .toBuffer(),
    'unshown.png': await plainPicture(1800, 10).png().toBuffer(),
    'trip/day.md': '![[tall.jpg|200]] ![[glass.png]] ![[blink.gif]] [big](../unshown.png)',
  });
  const tags = pictureTags(site.article('trip/day.html'));
  expect(tags[0]).toMatchObject({
    src: '../tall.jpg',
    height: '11',
    sizes: '(max-width: 222px) 90vw, 200px',
  });
  const [tall, glass, blink] = await Promise.all(tags.map((tag) => copiesOf(site, 'trip/day.html', tag)));
  expect(tall.map(({ width, height, exif, xmp }) => [width, height, exif ?? xmp])).toEqual([
    [600, 33, undefined],
    [1200, 67, undefined],
    [1600, 89, undefined],
  ]);
  expect([glass[0].hasAlpha, blink[0].pages, copiesIn(site).length]).toEqual([true, 2, 9]);

  const cache = join(site.source, '.ursa');
  const cached = () => readdirSync(cache).filter((name) => name.startsWith('picture-'));
  const times = () => cached().map((name) => statSync(join(cache, name)).mtimeMs);
  const before = times();
  site.rename('tall.jpg', 'trip/tall.jpg');
  await site.build();
  expect(times()).toEqual(before);

  // A damaged cache must not reach another output.
  for (const name of cached()) writeFileSync(join(cache, name), 'x');
  const other = join(site.folder, 'other');
  await site.build({ output: other });
  for (const path of copiesIn(site)) expect(readFileSync(join(other, path), 'utf8')).toBe(site.read(path));

  site.write({ 'trip/day.md': '---\ndraft: true\n---\n![[tall.jpg]]', 'index.md': '![[glass.png]]' });
  site.remove('blink.gif');
  await site.build();
  expect([copiesIn(site).length, cached().length]).toEqual([3, 6]);
  site.write({ 'config.json': '{ "smallerPictures": false }' });
  await site.build();
  expect(copiesIn(site)).toEqual([]);
  expect(pictureTags(site.article('index.html'))[0]).not.toHaveProperty('srcset');
});

test('a heavy picture is never enlarged', async () => {
  const noise = { type: 'gaussian', mean: 128, sigma: 40 };
  const grain = await sharp({ create: { width: 300, height: 300, channels: 3, noise } })
    .png()
    .toBuffer();
  const site = await buildSite({ 'grain.png': grain, 'index.md': '![[grain.png]]' });
  const copies = await copiesOf(site, 'index.html', pictureTags(site.article('index.html'))[0]);
  expect(copies.map(({ width }) => width)).toEqual([300]);
});

test('a damaged or enormous picture gets a warning and is copied', async () => {
  const whole = await plainPicture(1700, 200).png().toBuffer();
  const vast = Buffer.from(whole);
  vast.writeUInt32BE(900_000, 20);
  const files = {
    'cut.png': whole.subarray(0, 200),
    'lfs.jpg': 'version https://git-lfs.github.com/spec/v1',
    'vast.png': vast,
  };
  const site = await buildSite({ ...files, 'index.md': '![[cut.png]] ![[lfs.jpg]] ![[vast.png]]' });
  expect(site.messages).toEqual([
    'cut.png: the picture is damaged; it is copied as it is',
    'lfs.jpg: it only points to a picture in Git LFS (run "git lfs pull"); it is copied as it is',
    'vast.png: at 1700 x 900000 pixels, the picture is too large to be made smaller; it is copied as it is',
  ]);
  expect(site.article('index.html')).not.toContain('srcset');
  for (const name in files) expect(readFileSync(join(site.output, name))).toEqual(Buffer.from(files[name]));
});

test('without sharp, a build says so once and goes on', async () => {
  const [one, two] = await Promise.all([1700, 1800].map((width) => plainPicture(width, 9).png().toBuffer()));
  const site = new TestSite({ 'one.png': one, 'two.png': two, 'index.md': '![[one.png]] ![[two.png]]' });
  const hidesSharp = site.writeBeside({
    'no-sharp.cjs': `const Module = require('node:module');
      const { require: load } = Module.prototype;
      Module.prototype.require = function (name) { return load.call(this, name === 'sharp' ? 'not-there' : name); };`,
  });
  const { code, stderr } = await site.run(['notes'], { NODE_OPTIONS: `--require "${hidesSharp}"` });
  expect([code, stderr.match(/sharp is not installed/g).length]).toEqual([0, 1]);
  expect(pictureTags(site.article('index.html'))[0]).toEqual({
    src: 'one.png',
    alt: 'one',
    width: '1700',
    height: '9',
    'data-sized': '',
  });
});

test('a preview shows the original first, and the copies when they are ready', async () => {
  const site = new TestSite({
    'wide.png': await plainPicture(1700, 9).png().toBuffer(),
    'index.md': '![[wide.png]]',
  });
  const copyCounts = [];
  const onBuild = () => copyCounts.push(copiesIn(site).length);
  const server = await serve({ source: site.source, output: site.output, port: 0, onBuild });
  try {
    await vi.waitFor(() => expect(copyCounts.at(-1)).toBe(3), { timeout: 20_000 });
    expect(copyCounts[0]).toBe(0);
    expect(await (await fetch(server.url)).text()).toContain('srcset=');
  } finally {
    await server.close();
  }
});
