import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readFiles } from '../support/files.js';
import { buildSite } from '../support/site.js';

const FILES = {
  'config.json': '{ "audiences": { "gm": "red herring" } }',
  'a.md': 'Open.\n\n::: secret\nHidden.\n:::\n',
  'b.md': '---\npassword: red herring\n---\nLocked.',
};

test('a machine without the cache makes the same ciphertext, given the salt', async () => {
  const site = await buildSite(FILES);
  const published = readFiles(site.output);
  const pasted = readFileSync(join(site.source, '.ursa/salt'), 'utf8');

  site.remove('.ursa');
  expect((await site.run(['notes', '-o', 'fresh'], { URSA_SALT: pasted })).code).toBe(0);
  expect(readFiles(join(site.folder, 'fresh'))).toEqual(published);

  site.remove('.ursa');
  await site.build();
  expect(site.read('b.html')).not.toBe(published['b.html']);
});

test('any words in config.json serve as the salt', async () => {
  const site = await buildSite({ ...FILES, 'config.json': '{ "salt": "pinch of" }' });
  const locked = site.read('b.html');
  site.remove('.ursa');
  expect((await site.build()).read('b.html')).toBe(locked);
});
