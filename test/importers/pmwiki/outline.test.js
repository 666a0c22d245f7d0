import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { planParts } from '../../../importers/pmwiki/write/zip.js';
import { readFiles, writeFiles } from '../../support/files.js';
import { importFolder, wikiFolder } from './wiki.js';

test('with --shared-attachments, the uploads lie in one folder', async () => {
  const text = `(:title Käse:)[[#top]]%red%See%% [[Shop/Prices#late]], [[Nowhere]], [[!Food]] and '^x^'.
%width=20px%Attach:plot.png [[Attach:grüne liste.pdf|list]]
||wide ||||
||a ||b ||`;
  const folder = wikiFolder(
    { 'Main.HomePage': text, 'Shop.Prices': 'Two coins.', 'Attachments.Rules': 'None.' },
    { 'uploads/Main/plot.png': 'picture', 'uploads/Main/grüne liste.pdf': '' },
  );
  const zip = join(folder, 'wiki.zip');
  const { files } = await importFolder(folder, { target: 'outline', zip, sharedAttachments: true });
  delete files['.import/report.json'];
  expect(files).toEqual({
    'Attachments pages/Rules.md': '# Rules\n\nNone.\n',
    'Main/HomePage.md': `# Käse

See [Prices#late](../Shop/Prices.md), Nowhere, Food and x.

![](../attachments/Main/plot.png) [list](../attachments/Main/gr%C3%BCne%20liste.pdf)

|      |     |
| ---- | --- |
| wide |     |
| a    | b   |
`,
    'Shop/Prices.md': '# Prices\n\nTwo coins.\n',
    'attachments/Main/grüne liste.pdf': '',
    'attachments/Main/plot.png': 'picture',
  });
  const entries = Object.entries(unzipSync(readFileSync(zip)));
  expect(Object.fromEntries(entries.map(([name, bytes]) => [name, Buffer.from(bytes).toString()]))).toEqual(
    files,
  );
  await expect(importFolder(folder, { target: 'outline', zip, output: undefined })).rejects.toThrow(
    /wiki.zip exists/,
  );
});

test('links and uploads have the shapes that Outline resolves', async () => {
  const folder = wikiFolder(
    {
      'Main.HomePage': `[[Oak"tip"|tree]] [[Oak|#]] [[Oak|Attach:a.png]] [[Oak|'''big''' tree]] Attach:notes.md`,
      'Main.Oak': '[@a <<b>> c@]',
      'Shop.Prices': 'Attach:Main./a.png',
    },
    { 'uploads/Main/a.png': 'picture', 'uploads/Main/notes.md': 'notes' },
  );
  const { files, report } = await importFolder(folder, { target: 'outline' });
  expect(files['Main/HomePage.md'].replace(/\/[\da-f]{12}\//g, '/ID/')).toBe(
    '# HomePage\n\n[tree](./Oak.md) [(1)](./Oak.md) ![](uploads/ID/a.png) [Oak](./Oak.md) [big tree](./Oak.md) [Attach:notes.md](uploads/ID/notes.md.txt)\n',
  );
  for (const page of ['Main/HomePage.md', 'Shop/Prices.md']) {
    const [, path] = /!\[\]\((.*?)\)/.exec(files[page]);
    expect(files[posix.join(page, '..', path)]).toBe('picture');
  }
  expect(report.notes).toContainEqual(
    expect.objectContaining({ source: 'Main.Oak', kind: 'outline-placeholder' }),
  );
});

test('--zip-size splits the zip, and names a part that is too large even so', async () => {
  const folder = wikiFolder(
    { 'A.Page': 'Attach:a.png', 'B.Page': 'Attach:b.png', 'C.Page': 'Attach:c.png' },
    {
      'uploads/A/a.png': 'x'.repeat(2000),
      'uploads/B/b.png': 'x'.repeat(2000),
      'uploads/C/c.png': 'x'.repeat(5000),
    },
  );
  const options = { target: 'outline', zip: join(folder, 'wiki.zip') };
  await expect(importFolder(folder, { ...options, zipSize: '250' })).rejects.toThrow('such as 250MB');
  const { problems } = await importFolder(folder, { ...options, zipSize: '3 kB' });
  const fits = [1, 2, 3].map((number) => readFileSync(join(folder, `wiki-${number}.zip`)).length <= 3000);
  expect(fits).toEqual([true, true, false]);
  expect(problems).toMatchObject([
    { file: join(folder, 'wiki-3.zip'), message: expect.stringContaining('C/Page.md') },
  ]);
});

test('--overwrite keeps the file that a zip replaces, unless the two are equal', async () => {
  const folder = wikiFolder({ 'Main.HomePage': 'Hello.' });
  writeFiles(folder, { 'wiki.zip': 'holiday photos' });
  const options = { target: 'outline', zip: join(folder, 'wiki.zip'), overwrite: true };
  expect((await importFolder(folder, options)).problems).toMatchObject([
    { file: options.zip, message: expect.stringContaining('.trash') },
  ]);
  expect((await importFolder(folder, options)).problems).toEqual([]);
  expect(Object.values(readFiles(join(folder, '.trash')))).toEqual(['holiday photos']);
  expect(unzipSync(readFileSync(options.zip))).toHaveProperty(['Main/HomePage.md']);
});

test('a zip is split by group, and a page always has its uploads with it', () => {
  const sizes = { a1: 1, a2: 1, shared: 4, b1: 1, c1: 4, d1: 1, d2: 1, big1: 7, big2: 7 };
  const bundles = ['A a1 shared', 'A a2', 'B b1 shared', 'C c1 shared', 'D d1 big1', 'D d2 big2']
    .map((line) => line.split(' '))
    .map(([group, ...files]) => ({ group, files }));
  expect(planParts(bundles, (file) => sizes[file], 10)).toEqual([
    ['a1', 'a2', 'b1', 'shared'],
    ['c1', 'shared'],
    ['big1', 'd1'],
    ['big2', 'd2'],
  ]);
});
