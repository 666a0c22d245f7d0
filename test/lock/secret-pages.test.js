import { expect, test } from 'vitest';
import { buildSite } from '../support/site.js';
import { openSealed } from '../support/vault.js';

test('a page that is secret as a whole says for whom', async () => {
  const site = await buildSite({
    'config.json': '{ "audiences": { "gm": "one", "party": "two" } }',
    'open.md': 'Open.',
    'plot.md': '---\nsecret: gm party\n---\nA plot.',
    'den/config.json': '{ "secret": "gm" }',
    'den/map.md': 'A map.',
  });
  const labelsFor = (password) => {
    const files = new Map(openSealed(site.output, [password]));
    return ['plot.html', 'den/map.html'].map((path) => /data-audience="(.*?)"/.exec(files.get(path))?.[1]);
  };
  expect(labelsFor('one')).toEqual(['gm', 'gm']);
  expect(labelsFor('two')).toEqual(['party', undefined]);
  expect(site.filesHolding('data-audience="')).toEqual([]);
});
